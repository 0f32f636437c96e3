/** What the files that `import` reads are usually called. It goes by their content. */
const spreadsheetExtensions = ['xlsx', 'csv', 'tsv', 'xlsm', 'xls', 'ods', 'parquet'];

/** What the app offers to import, and takes when it is dropped. */
export const tableExtensions = [...spreadsheetExtensions, 'txt'];

/** Whether the name cannot be meant for a scenario. */
export const isSpreadsheetName = (name: string): boolean =>
  spreadsheetExtensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
