import { firstOfMonth, monthOf } from '../../../model/calendar';
import { parameterRoles } from '../../../model/import-choices';
import {
  momentOf,
  NOMINAL_YEAR,
  parseDate,
  periodInHeader,
  weekOf,
  type Moment,
} from '../layout/date-text';
import { dateOrder, settled, undatedNote } from './dates';
import { describePair, PairMap, type Findings, type Key } from './findings';
import { subjectOf } from '../layout/header-words';
import { Numbers } from './numbers';
import { readParameters } from './read-parameters';
import { datedRows } from './read-sales';
import { SalesLines } from './sales-lines';
import { textOf } from '../sheets/sheet';
import { isOtherMeasure } from './status';
import type { Table } from '../layout/table';
import { columnLetter, counted, listed, quoted } from '../wording';

/** Calls `use` for each figure. An empty cell is no figure: before the first one, it is not a zero. */
function readFigures(
  table: Table,
  rows: number[],
  use: (row: number, column: number, value: number) => void,
): void {
  const columns = table.columns('figures');
  const numbers = new Numbers(table);

  let [figures, unknown] = [0, 0];
  for (const row of rows) {
    for (const column of columns) {
      const value = numbers.at(row, column);
      const text = value === undefined ? table.text(row, column) : '';
      // The accounting format shows zero as a dash.
      if (value === undefined && /^[-–—]$/.test(text)) use(row, column, 0);
      else if (value === undefined) unknown += text ? 1 : 0;
      else if (Number.isNaN(value)) table.cannotRead(row, column);
      else use(row, column, value);
      if (value !== undefined) figures++;
    }
  }
  table.checkUnreadable(figures, 'a number');
  if (unknown > 0)
    table.warnings.push(
      `${counted(unknown, 'cell')} such as "n/a" counted as empty: no sales, once the item has been launched.`,
    );
}

function refuseTwins(table: Table, columns: number[], identity: (column: number) => unknown): void {
  const first = new Map<unknown, number>();
  for (const column of columns) {
    const twin = first.get(identity(column));
    if (twin !== undefined) {
      const cause = `columns ${columnLetter(twin)} and ${columnLetter(column)} are both ${table.label(column)}. Rename one, or leave it out.`;
      table.fail(table.header.row, undefined, cause);
    }
    first.set(identity(column), column);
  }
}

function columnDates(table: Table): Map<number, Moment> {
  const { row, periods, labels, undated } = table.header;
  const written = table.columns('figures').map((column) => ({
    row,
    column,
    date: periods.get(column) ?? parseDate(periodInHeader(labels[column])),
  }));
  const order = dateOrder(table, written);
  const dates = new Map<number, Moment>();
  for (const { column, date } of written) {
    const moment = settled(date, order);
    if (!moment) table.fail(row, column, 'the header is not a date, a week or a month.');
    dates.set(column, moment);
  }
  // A period whose header was not understood would otherwise pass for one without sales.
  const among = table
    .columns('ignore')
    .filter((column) => column > written[0].column && column < (written.at(-1)?.column ?? 0));
  const unread = among.find(
    (column) =>
      /\d/.test(labels[column]) &&
      !periods.has(column) &&
      !/total|sum|ytd|fy|\bq[1-4]|\bh[12]|^\d{4}$/i.test(labels[column]),
  );
  if (unread !== undefined && !table.choices.columns?.length)
    table.fail(row, unread, 'the header stands among dates, but is not one.');
  refuseTwins(table, [...dates.keys()], (column) => dates.get(column)?.day);
  if (undated && !table.has('year')) table.notes.add(undatedNote);
  return dates;
}

/** Where the columns are months or weeks without a year, each row may bring its own. */
function inYear(table: Table, row: number, { day, period }: Moment): Moment {
  const column = table.column('year');
  const year = Number(table.text(row, column));
  const months = monthOf(day) - 12 * NOMINAL_YEAR;
  const moment =
    period === 'month'
      ? momentOf(year + Math.floor(months / 12), (months % 12) + 1)
      : period === 'week' && weekOf(year, 1 + (day - firstOfMonth(12 * NOMINAL_YEAR)) / 7);
  return moment || table.refuse(row, column, 'is not a year for these columns.');
}

/** A pivot table writes its outer label only on the first row of each group. */
function fillOuterLabels(table: Table, rows: number[]): void {
  const [outer, inner] = table.columns('item', 'facility');
  if (inner === undefined) return;
  let label = '';
  for (const row of rows) {
    if (table.text(row, outer)) label = table.text(row, outer);
    else if (label && table.text(row, inner)) table.fillIn(row, outer, label);
  }
}

/** Where a series has a row of sales, its rows of forecasts, stock or revenue are left out. */
function withoutOtherMeasures(table: Table, rows: number[]): number[] {
  const labels = table.columns('ignore').filter((column) => !table.header.periods.has(column));
  const keys = table.columns('item', 'facility');
  const seriesOf = (row: number): string => keys.map((column) => table.key(row, column)).join('\0');
  const measureOf = (row: number): string | undefined =>
    labels.map((column) => table.text(row, column)).find(isOtherMeasure);
  if (new Set(rows.map(seriesOf)).size === rows.length) return rows;
  const sold = new Set(rows.filter((row) => !measureOf(row)).map(seriesOf));
  return rows.filter((row) => {
    const measure = sold.has(seriesOf(row)) && measureOf(row);
    if (measure) table.skip(row, { isNoSale: measure });
    return !measure;
  });
}

/** A row for each series and a column for each period. Other columns may hold parameters. */
export function readDatesAcross(table: Table, findings: Findings): SalesLines {
  const dates = columnDates(table);
  const keys = table.columns('item', 'facility');
  const all = findings.dataRows(table);
  fillOuterLabels(table, all);
  const filled = all.filter((row) => {
    const blank = keys.find((column) => !table.key(row, column));
    const hasFigures = [...dates.keys()].some((column) => textOf(table.cell(row, column)) !== '');
    if (blank !== undefined || !hasFigures)
      table.skip(row, { lacks: blank === undefined ? 'figures' : table.roles[blank] });
    return blank === undefined && hasFigures;
  });
  const rows = withoutOtherMeasures(table, filled);
  const itemAt = findings.keyReader(table, 'item', rows, false);
  const facilityAt = findings.keyReader(table, 'facility', rows, table.has('item'));
  const firstRows = new PairMap<number>();
  const hasYears = table.header.undated && table.has('year');
  const repeats = rows.filter(
    (row) => !hasYears && firstRows.ensure(itemAt(row), facilityAt(row), () => row) !== row,
  );
  if (repeats.length > 0) {
    const names = new Set(repeats.map((row) => describePair(itemAt(row), facilityAt(row))));
    table.warnings.push(`Several rows for one series were added up: ${listed([...names])}.`);
  }
  if (keys.length > 0 && table.columns('supplier', ...parameterRoles).length > 0)
    readParameters(table, findings, rows);
  const sales = new SalesLines(table);
  readFigures(table, rows, (row, column, value) => {
    const date = dates.get(column) as Moment;
    sales.add(itemAt(row), facilityAt(row), hasYears ? inYear(table, row, date) : date, value);
  });
  return sales;
}

/** What the column headers name: items, facilities, or with two parts, both. */
function columnKeys(
  table: Table,
  findings: Findings,
): Map<number, { item?: string; facility?: string }> {
  const { labels, groups } = table.header;
  const columns = table.columns('figures');
  const names = columns.map((column) => labels[column]);
  const placeScore = (texts: string[]): number =>
    texts.filter((text) => findings.known.facility(text) || subjectOf(text) === 'facility').length -
    texts.filter(findings.known.item).length;

  const isGrouped =
    names.some((name) => labels.indexOf(name) !== labels.lastIndexOf(name)) &&
    columns.every((column) => groups[column]);
  const pairs = columns.map((column) =>
    isGrouped ? [groups[column], labels[column]] : labels[column].split(/ ?[@|] ?/),
  );
  refuseTwins(table, columns, (column) =>
    isGrouped ? `${groups[column]}\0${labels[column]}` : labels[column],
  );
  if (
    !table.has('item') &&
    !table.has('facility') &&
    pairs.every((parts) => parts.length === 2 && parts.every(Boolean))
  ) {
    const [outer, inner] = [0, 1].map((part) => placeScore(pairs.map((parts) => parts[part])));
    const place = (table.choices.columnsAre ? table.choices.columnsAre === 'items' : outer > inner)
      ? 0
      : 1;
    table.notes.add(
      `Each column is an item at a facility, such as ${describePair(pairs[0][1 - place], pairs[0][place])}.`,
    );
    const keys = pairs.map((parts) => ({ item: parts[1 - place], facility: parts[place] }));
    return new Map(columns.map((column, k) => [column, keys[k]]));
  }

  const guessed =
    table.has('item') || (!table.has('facility') && placeScore(names) > names.length / 2)
      ? 'facilities'
      : 'items';
  const subject = table.choices.columnsAre ?? guessed;
  table.notes.add(`The columns of figures were read as ${subject}.`);
  const numbered = names.filter((name) => /\.\d$/.test(name) && names.includes(name.slice(0, -2)));
  if (numbered.length > 0) {
    table.warnings.push(
      `Kept apart, though they may be the same: ${listed(numbered.map((name) => `${quoted(name.slice(0, -2))} and ${quoted(name)}`))}.`,
    );
  }
  const key = subject === 'items' ? 'item' : 'facility';
  return new Map(columns.map((column) => [column, { [key]: labels[column] }]));
}

/** A row for each period and a column for each series. */
export function readDatesDown(table: Table, findings: Findings): SalesLines {
  const { rows, dateAt } = datedRows(table, findings);
  const keys = columnKeys(table, findings);
  const readerOf = (what: 'item' | 'facility'): ((row: number, column: number) => Key) => {
    const spellings = [...keys.values()].flatMap((key) => key[what] ?? []);
    if (spellings.length === 0) return findings.keyReader(table, what, rows, what === 'facility');
    const codes = findings[what === 'item' ? 'items' : 'facilities'].adopt(table, spellings, false);
    return (_, column) => codes.get(keys.get(column)?.[what] ?? '');
  };
  const [itemAt, facilityAt] = [readerOf('item'), readerOf('facility')];
  const sales = new SalesLines(table);
  readFigures(table, rows, (row, column, value) =>
    sales.add(itemAt(row, column), facilityAt(row, column), dateAt(row), value),
  );
  return sales;
}
