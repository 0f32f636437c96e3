// The parts of a plan file that only a plan from a forecast has.
import { dayOfIso, isoDate } from '../../model/calendar';
import type { ReorderRule } from '../../model/facility-schema';
import type { ScheduleRow } from '../../model/result';
import { flagOf } from './layout/signals';
import type { Table } from './layout/table';
import { dateReader } from './readers/dates';

type Field = keyof ReorderRule;

const LATER_WEEK = /^(?:(reorder.point|r)|order.quantity|q).from.(.*\d.*)$/i;
const NO_STOCK = /^no.(?:more.)?stock$/i;
const FROM = /^(?:valid.)?from$/i;

/** The importer's guesses would take these for a second R or Q, or for dated figures. */
export const isScheduleLabel = (label: string): boolean =>
  [LATER_WEEK, NO_STOCK, FROM].some((pattern) => pattern.test(label));

const columnMatching = ({ header }: Table, pattern: RegExp): number =>
  header.labels.findIndex((label) => pattern.test(label));

/** Columns such as `reorder_point_from_2025-03-03`, in the order of their dates. */
export function laterWeeks(table: Table): { from: string; field: Field; column: number }[] {
  const found = table.header.labels.flatMap((label, column) => {
    const [, isPoint, from] = LATER_WEEK.exec(label) ?? [];
    if (!from) return [];
    if (!/^\d{4}-\d\d-\d\d$/.test(from) || !dayOfIso(from) || isoDate(dayOfIso(from)) !== from)
      table.fail(table.header.row, column, 'the header must end in a date such as 2025-03-24.');
    return {
      from,
      field: isPoint ? ('reorderPoint' as const) : ('orderQuantity' as const),
      column,
    };
  });
  return found.sort((a, b) => a.from.localeCompare(b.from));
}

/** A first R and Q, and later figures that each hold until the next. */
export function scheduleOf(
  first: ReorderRule,
  later: { from: string; field: Field; value: number }[],
): ScheduleRow[] {
  // Nothing comes before the first row, so any earlier date will do for it.
  const schedule = [{ ...first, from: isoDate(dayOfIso(later[0].from) - 7) }];
  for (const { from, field, value } of later) {
    const last = schedule[schedule.length - 1];
    if (last.from === from) last[field] = value;
    else schedule.push({ ...last, from, [field]: value });
  }
  return schedule;
}

export function noStockReader(table: Table): (row: number) => boolean {
  const column = columnMatching(table, NO_STOCK);
  return (row) => {
    const text = table.text(row, column);
    return (
      text !== '' && (flagOf(text) ?? table.refuse(row, column, 'is neither yes nor no.')) === 1
    );
  };
}

/** The day from which each of these rows holds. Undefined if the table has no such column. */
export function startReader(table: Table, rows: number[]): ((row: number) => string) | undefined {
  const column = columnMatching(table, FROM);
  if (column < 0) return undefined;
  const dateAt = dateReader(table, rows, [column]);
  return (row) => isoDate((dateAt(row, column) ?? table.refuse(row, column, 'is not a date.')).day);
}
