import { decimalMarkOf, type DecimalMark } from '../../main/model/number-text';
import type { Edit } from '../document/apply-edits';
import { splitPeriod } from '../document/periods';
import { provenMark } from '../document/value-spec';
import { decimalMark, formatCount } from '../ui/format';
import { columnsOf, rowsOf, type GridColumn, type Range } from './grid/grid';
import { editOf, type Row, type Sheet } from './sheets';

export interface Paste {
  edits: Edit[];
  mark: DecimalMark;
  /** Whatever was left out or could be read in two ways. */
  notes: string[];
}

const squeezed = (text: string): string => text.toLowerCase().replace(/\(.*\)|[^\p{L}\d]/gu, '');
const isBlank = (cells: string[]): boolean => cells.every((text) => text.trim() === '');

/** The columns that a row of headings names, if that is what the row is. */
function headedColumns(
  cells: string[],
  columns: GridColumn[],
): (GridColumn | undefined)[] | undefined {
  const named = cells.map((text) =>
    columns.find(({ key, label }) =>
      [key, label].map(squeezed).includes(squeezed(splitPeriod(text).rest)),
    ),
  );
  const count = named.filter(Boolean).length;
  return count > 0 && 2 * count >= cells.filter((text) => text.trim()).length ? named : undefined;
}

/** As in Excel, a block is repeated over a selection that is a whole multiple of it. */
function tiled(block: string[][], range: Range): string[][] {
  const [height, width] = [rowsOf(range).length, columnsOf(range).length];
  if (height % block.length !== 0 || width % block[0].length !== 0) return block;
  return Array.from({ length: height }, (_, row) =>
    Array.from(
      { length: width },
      (_, column) => block[row % block.length][column % block[0].length] ?? '',
    ),
  );
}

function markFor(texts: string[], notes: string[]): DecimalMark {
  const proven = provenMark(texts);
  const doubtful = proven ? undefined : texts.find((text) => decimalMarkOf(text) === 'ambiguous');
  if (doubtful) {
    const sign = doubtful.includes(',') ? 'comma' : 'point';
    const role = doubtful.includes(decimalMark) ? 'the decimal mark' : 'a thousands separator';
    notes.push(`In ${doubtful.trim()} and the like, the ${sign} was read as ${role}.`);
  }
  return proven ?? decimalMark;
}

/**
 * Turns a pasted block into edits. Headings choose the columns and known codes choose the rows,
 * so a table that was sorted or trimmed in Excel lands where it belongs; the rest goes by position.
 * `shown` lists the sheet's rows in the order on screen.
 */
export function planPaste(block: string[][], sheet: Sheet, shown: number[], range: Range): Paste {
  const separated = block[0].length === 1 ? block[0][0].split(/[,;]/) : [];
  if (block.length > 1 && separated.length > 1 && headedColumns(separated, sheet.columns)) {
    const note =
      'Nothing was pasted: this is the text of a CSV file. Import the file, or copy its cells from Excel.';
    return { edits: [], mark: decimalMark, notes: [note] };
  }
  const notes: string[] = [];
  const [top, left] = [rowsOf(range)[0], columnsOf(range)[0]];
  // A title may stand above the headings: a row with a single text in a wider block.
  const isTitle = (cells: string[]): boolean => cells.filter((text) => text.trim()).length <= 1;
  const headingAt = Math.max(
    0,
    block.findIndex((cells) => !isTitle(cells)),
  );
  const isSingleCell = block.length === 1 && isTitle(block[0]);
  const headed = isSingleCell ? undefined : headedColumns(block[headingAt], sheet.columns);
  const lines = headed ? block.slice(headingAt + 1) : tiled(block, range);
  if (headed && headingAt > 0)
    notes.push(`${formatCount(headingAt, 'row')} left out: above the headings.`);
  const width = lines.reduce((most, cells) => Math.max(most, cells.length), 0);
  const columns = Array.from({ length: width }, (_, at) =>
    headed ? headed[at] : sheet.columns[left + at],
  );
  const homeless = columns.flatMap((column, at) =>
    column || isBlank(lines.map((cells) => cells[at] ?? '')) ? [] : at,
  );
  if (homeless.length > 0) {
    const names = homeless.map((at) => `"${block[headingAt][at] ?? ''}"`).join(', ');
    const cause = headed ? `no column is called ${names}` : 'the table ends before that';
    notes.push(`${formatCount(homeless.length, 'column')} left out: ${cause}.`);
  }

  const keyAt = sheet.keys.map((key) => columns.findIndex((column) => column?.key === key));
  const isKeyed = !keyAt.includes(-1);
  const keyOf = (cells: string[]): string => keyAt.map((at) => cells[at]?.trim()).join('\t');
  const rowKey = (row: Row): string =>
    sheet.keys.map((key) => `${sheet.cell(row, key).value}`.trim()).join('\t');
  const known = new Map<string, Row>();
  for (let index = 0; isKeyed && index < sheet.rowCount; index++)
    known.set(rowKey(sheet.rowAt(index)), sheet.rowAt(index));
  // New codes among known ones are new rows. A block of only new codes types over what is there.
  const goesByCode =
    isKeyed && (headed || !sheet.newPlace || lines.some((cells) => known.has(keyOf(cells))));

  const periods = headed ? block[headingAt].map((text) => splitPeriod(text).period) : [];
  const edits: Edit[] = [];
  const numbers: string[] = [];
  const seen = new Set<string>();
  const leftOut = new Map<string, number>();
  const leaveOut = (cause: string): void => void leftOut.set(cause, (leftOut.get(cause) ?? 0) + 1);
  lines.forEach((cells, line) => {
    const key = keyOf(cells);
    const index = shown[top + line];
    const row = goesByCode ? known.get(key) : index === undefined ? undefined : sheet.rowAt(index);
    if ((isKeyed || !row) && isBlank(cells)) return;
    if (isKeyed && key.trim() === '') return leaveOut('no code');
    if (isKeyed && seen.has(key)) return leaveOut('the same code as a row above');
    if (isKeyed && !known.has(key) && /^(grand |sub)?(total|sum)s?:?$/i.test(key))
      return leaveOut('a total');
    seen.add(key);
    const place = row ? editOf(row, '', '') : isKeyed ? sheet.newPlace?.(key) : undefined;
    if (!place)
      return leaveOut(
        isKeyed ? 'no such item or facility' : 'the table ends before that. New rows need a code',
      );
    cells.forEach((text, at) => {
      const column = columns[at];
      if (column && !column.readonly)
        edits.push({ ...place, field: column.key, text, period: periods[at] });
      if (column?.numeric) numbers.push(text);
    });
  });
  const replaced = edits.filter(
    ({ field, index }) => field === 'id' && index !== undefined && !goesByCode,
  ).length;
  if (replaced > 0)
    notes.push(
      `${formatCount(replaced, 'row')} took a new code. To add rows instead, undo and paste with headings.`,
    );
  for (const [cause, count] of leftOut)
    notes.push(`${formatCount(count, 'row')} left out: ${cause}.`);
  return { edits, mark: markFor(numbers, notes), notes };
}
