// An answer in words and tables, made once for the command line, the app and the report.
import type { Verdict } from './verdicts';

export type Cell = string | Verdict;

export interface TextTable {
  title?: string;
  header: string[];
  /** The first cell names the row, and the rest are figures. */
  rows: Cell[][];
  /** Later columns that hold words too. */
  wordColumns?: number[];
}

export interface Exhibit {
  /** Where the answer passes judgement. Its sentence comes before all else. */
  verdict?: Verdict & { sentence: string };
  headline: string;
  tables: TextTable[];
  notes: string[];
}

export const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text);

/** Rows past this are left to `--json`: a table is for reading. */
const MOST_ROWS = 50;

/** All rows in their order, or where there are too many, those that matter most. */
export function shortlist<T>(
  title: string,
  rows: readonly T[],
  weight: (row: T) => number,
  which: string,
): { title: string; shown: readonly T[] } {
  if (rows.length <= MOST_ROWS) return { title, shown: rows };
  const shown = rows.toSorted((a, b) => weight(b) - weight(a)).slice(0, MOST_ROWS);
  return { title: `${title}: the ${MOST_ROWS} of ${rows.length} ${which}`, shown };
}
