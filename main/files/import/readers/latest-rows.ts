import { today } from '../../../model/calendar';
import { mostly } from '../layout/clues';
import { parseDate } from '../layout/date-text';
import { isNumber } from '../layout/header';
import { spaced } from '../layout/signals';
import type { Table } from '../layout/table';
import { dateReader } from './dates';
import { PairMap } from './findings';

/** For each row, when it came to hold: by a date, or by a numbered week or period. */
function timeReader(table: Table, rows: number[]): [number, (row: number) => number] | undefined {
  const words = table.header.labels.map(spaced);
  const free = table
    .columns('ignore')
    .filter((k) => !/\b(?:to|end\w*|until|bis|expir\w*)\b/.test(words[k]));
  const dates = free.find((k) =>
    mostly(table.sample(k), (text) => !isNumber(text) && parseDate(text)),
  );
  if (dates !== undefined) {
    const dateAt = dateReader(table, rows, [dates]);
    // A price that is still to come counts only where there is no other.
    const rank = (day = 0): number => (day > today() ? -day : day);
    return [dates, (row) => rank(dateAt(row, dates)?.day)];
  }
  const numbers = free.filter(
    (k) =>
      /\b(?:date|wk|week|month|period|year|yr)\b/.test(words[k]) && table.sample(k).every(isNumber),
  );
  return numbers.length === 1
    ? [numbers[0], (row) => Number(table.text(row, numbers[0])) || 0]
    : undefined;
}

/** Of a history of prices or other values, the rows that hold now. */
export function latestRows(table: Table, rows: number[]): number[] {
  const [item, facility] = table.columnOfEach('item', 'facility');
  const entries = new PairMap<{ latest: number }>();
  const entryAt = (row: number): { latest: number } =>
    entries.ensure(table.key(row, item), table.key(row, facility), () => ({ latest: -Infinity }));
  // Bins and batches have dates too, and their stock is added up.
  if (table.has('onHand') || new Set(rows.map(entryAt)).size === rows.length) return rows;
  const [column, timeAt] = timeReader(table, rows) ?? [];
  if (column === undefined || !timeAt) return rows;
  for (const row of rows) entryAt(row).latest = Math.max(entryAt(row).latest, timeAt(row));
  table.notes.add(
    `Of several rows for the same thing, the latest by ${table.label(column)} is used.`,
  );
  return rows.filter((row) => {
    const isLatest = timeAt(row) === entryAt(row).latest;
    if (!isLatest) table.skip(row, 'not the latest');
    return isLatest;
  });
}
