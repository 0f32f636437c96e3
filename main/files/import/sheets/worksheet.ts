// What the readers of xlsx, xls and ods workbooks have in common.
import { InputError } from '../../../model/input-error';
import type { Cell, Sheet } from './sheet';

export type Worksheet = Pick<Sheet, 'sheetName' | 'hidden' | 'rows' | 'percentColumns'>;

/** The first column of a range of merged cells, counted from 0. */
export interface Merge {
  top: number;
  bottom: number;
  column: number;
}

/** A label merged over several rows belongs to each of them. */
export function fillMerged(rows: Cell[][], { top, bottom, column }: Merge): void {
  const value = rows[top]?.[column] ?? '';
  if (value === '') return;
  for (let row = top + 1; row <= bottom && row < rows.length; row++) {
    if (rows[row][column] === '') rows[row][column] = value;
    else if (rows[row].length > column) return;
  }
}

/** The worksheets that have any cells. A lone one goes by the name of its file. */
export function sheetsOf(fileName: string, worksheets: Worksheet[]): Sheet[] {
  const filled = worksheets.filter(({ rows }) => rows.length > 0);
  return filled.map((sheet) => ({
    name: filled.length === 1 ? fileName : `${fileName} [${sheet.sheetName}]`,
    fileName,
    ...sheet,
  }));
}

export const passwordError = (fileName: string): InputError =>
  new InputError(`${fileName}: has a password. Save a copy without one, and import that.`);
