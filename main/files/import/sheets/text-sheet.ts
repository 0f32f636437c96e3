import Papa from 'papaparse';
import type { TableChoices } from '../../../model/import-choices';
import { InputError } from '../../../model/input-error';
import { decodeTable } from './code-page';
import { CellStore, type Cell, type OnProgress, type Sheet } from './sheet';

// In order of preference: a comma is the one most likely to be part of a value.
const delimiters = { tab: '\t', semicolon: ';', bar: '|', comma: ',' };

/** The separator that gives the most rows of one width. Titles above the table do not mislead it. */
function guessDelimiter(text: string): string {
  const head = text.slice(0, 500_000).replaceAll('\r', '');
  const scores = Object.values(delimiters).map((delimiter) => {
    const { data } = Papa.parse<string[]>(head, { delimiter, newline: '\n', preview: 200 });
    const rowsOfWidth = new Map<number, number>();
    const split = data.filter(({ length }) => length > 1);
    for (const { length } of split) rowsOfWidth.set(length, (rowsOfWidth.get(length) ?? 0) + 1);
    return split.length + Math.max(0, ...rowsOfWidth.values());
  });
  const best = Math.max(...scores);
  return Object.values(delimiters)[scores.findIndex((score) => score >= 0.9 * best)];
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export function readTextSheet(
  bytes: Buffer,
  fileName: string,
  choices: Pick<TableChoices, 'encoding' | 'delimiter'>,
  onProgress: OnProgress,
): Sheet {
  const decoded = decodeTable(bytes, fileName, choices.encoding);
  const { notes, codePage } = decoded;
  let { text } = decoded;
  // Rewriting the line ends of a large file takes more memory than the file itself.
  const newline = /\r(?!\n)|(?<!\r)\n/.test(text) ? '\n' : '\r\n';
  if (newline === '\n') text = text.replace(/\r\n?/g, '\n');
  if (
    /^\s*(?:<[?!a-z]|[{[]\s*["{]|%PDF)/i.test(text.slice(0, 200)) &&
    !/^.*[,;\t].*\r?\n.*[,;\t]/.test(text.slice(0, 2000))
  ) {
    throw new InputError(`${fileName}: is not a table. Save it as CSV or as an xlsx workbook.`);
  }
  const store = new CellStore(fileName);
  store.check('rows', countLines(text));

  const declared = /^"?sep=(.)"?[,;\t]*(?=\r?\n)/i.exec(text);
  if (declared) text = text.slice(declared[0].length);
  const delimiter = choices.delimiter
    ? delimiters[choices.delimiter]
    : (declared?.[1] ?? guessDelimiter(text));
  // Typed by hand as `a, "b, c"`: a quote counts only straight after the separator.
  const [, ...later] = /^.+/m.exec(text.slice(0, 100_000))?.[0].split(delimiter) ?? [];
  if (later.length > 0 && later.every((cell) => cell.startsWith(' '))) {
    text = text.replaceAll(`${delimiter} "`, `${delimiter}"`);
  }

  const rows: Cell[][] = [];
  Papa.parse<string[]>(text, {
    delimiter,
    newline,
    // The fast mode splits the whole text into lines first, which doubles the memory.
    fastMode: false,
    step({ data, errors, meta }) {
      if (errors.length > 0 && data.some((cell) => cell.includes('\n'))) {
        const cause = 'a quotation mark is opened and not closed, so later rows would be lost.';
        throw new InputError(`${fileName}, row ${rows.length + 1}: ${cause}`);
      }
      store.add(
        rows,
        data.map((cell, column) => store.share(cell, column)),
      );
      if (rows.length % 20_000 === 0) onProgress(meta.cursor / text.length);
    },
  });
  return { name: fileName, fileName, delimiter, rows, notes, codePage };
}
