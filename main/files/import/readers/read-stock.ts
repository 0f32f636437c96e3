import { isoDate } from '../../../model/calendar';
import { limits } from '../../../model/limits';
import { sum } from '../../../model/series-checks';
import type { OpenOrder } from '../../../model/stock-schema';
import { parseDate } from '../layout/date-text';
import { titlesOf } from '../layout/signals';
import { stockMeaningsOf } from '../layout/stock-words';
import type { Table } from '../layout/table';
import { counted, formatNumber, listed } from '../wording';
import { describePair, PairMap, type Count, type Findings, type StockLine } from './findings';
import { Numbers } from './numbers';
import { ParameterCells } from './parameter-cells';
import { datesIn, keyedRows, unitsAt, type KeyedRows } from './stock-rows';

const unsellable =
  /^(?:blocked|quarantin|damaged|defect|expired|scrap|(?:on)?hold|quality|inspection|gesperrt)/;

/** One row's stock: a bin, a batch, or all that a place has. */
interface Part {
  row: number;
  onHand: number;
  date?: string;
}

/** From a title such as "Stock as at 2026-03-02", if that can be read in only one way. */
function dateInTitle(table: Table): string | undefined {
  const [, text] =
    /\b(?:as (?:of|at)|stichtag):? +(\d[\d./-]{7,9}|\d\d? \p{L}+ \d{4})/iu.exec(
      titlesOf(table)[0],
    ) ?? [];
  const date = text === undefined ? undefined : parseDate(text);
  if (!date) return undefined;
  if ('day' in date) return isoDate(date.day);
  const days = new Set(
    [date['day-first'], date.dotted ? undefined : date['month-first']].flatMap((day) => day ?? []),
  );
  return days.size === 1 ? isoDate([...days][0]) : undefined;
}

/** Whether rows of several dates are counts of the same stock, and not of different bins. */
function repeatsCounts(table: Table, parts: PairMap<Part[]>): boolean {
  const bins = table
    .columns('ignore')
    .filter((k) => stockMeaningsOf(table.header.labels[k]).has('bin'));
  return [...parts].some(([, , own]) => {
    const dates = new Map<string, string | undefined>();
    return own.some(({ row, date }) => {
      const bin = bins.map((column) => table.text(row, column)).join('\0');
      return (dates.has(bin) && dates.get(bin) !== date) || !dates.set(bin, date);
    });
  });
}

function partsOf(
  table: Table,
  findings: Findings,
  numbers: Numbers,
  { rows, itemAt, facilityAt }: KeyedRows,
): PairMap<Part[]> {
  const dateAt = datesIn(table, rows, table.column('countDate'));
  const tableDate = table.choices.countDate ?? dateInTitle(table);
  const columns = table.has('onHand') ? [table.column('onHand')] : table.columns('figures');
  const placeOf = table.has('onHand')
    ? undefined
    : findings.facilities.adopt(
        table,
        columns.map((k) => table.header.labels[k]),
        true,
      );
  const parts = new PairMap<Part[]>();
  for (const row of rows) {
    const filled = columns.filter((column) => {
      const onHand = unitsAt(table, numbers, row, column);
      if (onHand === undefined) return false;
      const facility = placeOf?.get(table.header.labels[column]) ?? facilityAt(row);
      return parts
        .ensure(itemAt(row), facility, () => [])
        .push({ row, onHand, date: dateAt(row) ?? tableDate });
    });
    if (filled.length === 0 && table.kind === 'stock') table.skip(row, { lacks: 'onHand' });
  }
  return parts;
}

/** Batches may have cost different amounts: a unit costs what the stock does on average. */
function unitCostOf(parts: Part[], cells: ParameterCells): number | undefined {
  const priced = parts.flatMap(({ row, onHand }) => {
    const { unitCost } = cells.read(row);
    return unitCost === undefined ? [] : { unitCost, units: Math.max(0, onHand) };
  });
  const units = sum(priced.map((part) => part.units));
  return units > 0
    ? +(sum(priced.map((part) => part.unitCost * part.units)) / units).toPrecision(9)
    : priced[0]?.unitCost;
}

/** The stock columns of any table, with the rows of one item and place added up. */
export function readCounts(table: Table, findings: Findings, keyed: KeyedRows): void {
  const numbers = new Numbers(table);
  const [backlogColumn, openColumn] = table.columnOfEach('backlog', 'openQuantity');
  const dueAt = datesIn(table, keyed.rows, table.column('dueDate'));
  const cells = table.kind === 'stock' && table.has('unitCost') && new ParameterCells(table);
  const all = partsOf(table, findings, numbers, keyed);
  const isHistory = repeatsCounts(table, all);
  const counts: StockLine<Count>[] = [];
  const orders: StockLine<OpenOrder>[] = [];
  const [negative, added]: string[][] = [[], []];
  for (const [item, facility, own] of all) {
    const date = own
      .flatMap((part) => part.date ?? [])
      .sort()
      .at(-1);
    const parts = own.filter((part) => {
      if (isHistory && part.date !== date) table.skip(part.row, 'an earlier count');
      return !isHistory || part.date === date;
    });
    // A report with a row for each order repeats the stock on every one.
    const isRepeated =
      table.has('dueDate') && parts.every(({ onHand }) => onHand === parts[0].onHand);
    const stocked = isRepeated ? parts.slice(0, 1) : parts;
    const total = (units: (part: Part) => number): number =>
      +sum(stocked.map(units)).toPrecision(12);
    const onHand = total((part) => part.onHand);
    // Some systems write what is owed with a minus sign.
    const backlog = total(({ row }) => Math.abs(unitsAt(table, numbers, row, backlogColumn) ?? 0));
    const [{ row }] = parts;
    if (Math.max(onHand, backlog) > limits.quantity)
      table.fail(
        row,
        undefined,
        `the rows of ${describePair(item, facility)} add up to more than the limit of ${formatNumber(limits.quantity)} units.`,
      );
    if (onHand < 0) negative.push(`${describePair(item, facility)} (${formatNumber(onHand)})`);
    if (stocked.length > 1) added.push(describePair(item, facility));
    const value = {
      onHand: Math.max(0, onHand),
      ...(backlog > 0 && { backlog }),
      ...(date && { date }),
    };
    const unitCost = cells ? unitCostOf(parts, cells) : undefined;
    counts.push({ item, facility, row, value: { ...value, unitCost } });
    for (const { row } of openColumn < 0 ? [] : parts) {
      const [quantity, due] = [unitsAt(table, numbers, row, openColumn) ?? 0, dueAt(row)];
      orders.push({ item, facility, row, value: { quantity, ...(due && { due }) } });
    }
  }
  if (added.length > 0)
    table.notes.add(
      `Several rows, such as bins or batches, were added up for ${listed(added, 3)}.`,
    );
  if (negative.length > 0)
    table.warnings.push(
      `${counted(negative.length, 'stock figure')} below zero, taken as none on hand: ${listed(negative, 3)}. A delivery may not have been booked.`,
    );
  findings.counts.set(table, counts);
  if (openColumn >= 0) findings.openOrders.set(table, orders);
}

export function readStock(table: Table, findings: Findings): void {
  readCounts(table, findings, keyedRows(table, findings, unsellable));
}
