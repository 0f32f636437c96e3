import type { Cell } from '../../document/cells';

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 56;

export interface GridColumn {
  key: string;
  label: string;
  unit?: string;
  /** The unit is the user's choice, so a copied heading has to name it. */
  unitVaries?: boolean;
  help?: string;
  width: number;
  numeric?: boolean;
  readonly?: boolean;
  /** Stays in view when scrolling sideways. Only the first columns can. */
  frozen?: boolean;
  /** The column to which any spare width goes. */
  grows?: boolean;
  /** Offered while editing. */
  suggestions?: () => { text: string; note?: string }[];
}

export interface GridCell extends Cell {
  tone?: 'good' | 'warn' | 'bad' | 'muted';
}

export interface Sort {
  key: string;
  descending: boolean;
}

/** From the active cell to the opposite corner. */
export interface Range {
  row: number;
  column: number;
  toRow: number;
  toColumn: number;
}

export const rangeAt = (row: number, column: number): Range => ({
  row,
  column,
  toRow: row,
  toColumn: column,
});

function between(a: number, b: number): number[] {
  return Array.from({ length: Math.abs(a - b) + 1 }, (_, offset) => Math.min(a, b) + offset);
}
export const rowsOf = ({ row, toRow }: Range): number[] => between(row, toRow);
export const columnsOf = ({ column, toColumn }: Range): number[] => between(column, toColumn);

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** Store 2 comes before Store 10, and empty cells come last in both directions. */
export function sortedBy<Row>(rows: Row[], descending: boolean, cellOf: (row: Row) => Cell): Row[] {
  const keyed = rows.map((row) => {
    const cell = cellOf(row);
    return { row, key: typeof cell.value === 'number' ? cell.value : cell.shown };
  });
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === '' || b === '') return Number(a === '') - Number(b === '');
    const order =
      typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`);
    return descending ? -order : order;
  });
  return keyed.map(({ row }) => row);
}

/** Where a navigation key leads from a cell, as in Excel. The result may lie outside the grid. */
export function stepFor(
  event: KeyboardEvent,
  row: number,
  column: number,
  pageRows: number,
): [number, number] | undefined {
  const far = event.ctrlKey || event.metaKey;
  const stride = far ? Infinity : 1;
  const steps: Record<string, [number, number]> = {
    ArrowUp: [-stride, 0],
    ArrowDown: [stride, 0],
    ArrowLeft: [0, -stride],
    ArrowRight: [0, stride],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [far ? -Infinity : 0, -Infinity],
    End: [far ? Infinity : 0, Infinity],
  };
  const step = event.altKey ? undefined : steps[event.key];
  return step && [row + step[0], column + step[1]];
}
