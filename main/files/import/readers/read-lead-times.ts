import { limits } from '../../../model/limits';
import { outlierLimit } from '../../../model/series-checks';
import { dateReader } from './dates';
import { Durations, wholeDays } from './durations';
import { describePair, ensure, PairMap, type Findings, type Key } from './findings';
import { Numbers } from './numbers';
import { statusReader } from './status';
import type { Table } from '../layout/table';
import { formatNumber, listed, listedQuoted } from '../wording';

/** Each usable row's lead time in days. */
function readDays(table: Table, rows: number[]): Map<number, number> {
  const [given, ordered, received] = table.columnOfEach('leadTime', 'orderDate', 'receiptDate');
  const durations = new Durations(table, new Numbers(table));
  const dateAt = given < 0 ? dateReader(table, rows, [ordered, received]) : undefined;
  const columns = dateAt ? [ordered, received] : [given];
  const statusAt = statusReader(table);
  const days = new Map<number, number>();

  for (const row of rows) {
    const figures = columns.map((column) =>
      dateAt ? (dateAt(row, column)?.day ?? NaN) : (durations.at(row, column).at(-1) ?? NaN),
    );
    // A remark such as "from stock" stands where there is no value.
    const empty = columns.find(
      (column, k) => Number.isNaN(figures[k]) && /^\D*$|^\p{L}{2}/u.test(table.text(row, column)),
    );
    const value = dateAt ? figures[1] - figures[0] : figures[0];
    if (statusAt(row)?.status === 'cancelled') table.skip(row, 'cancelled');
    else if (empty === received) table.skip(row, 'not yet received');
    else if (empty !== undefined) table.skip(row, { lacks: table.roles[empty] });
    else if (Number.isNaN(value))
      table.cannotRead(row, columns[figures.findIndex(Number.isNaN)], 'unreadable');
    else if (value < 0) table.skip(row, 'received before it was ordered');
    else if (value > limits.leadTimeDays) table.skip(row, { longerThanDays: limits.leadTimeDays });
    else days.set(row, wholeDays(value));
  }
  table.checkUnreadable(rows.length, dateAt ? 'a date' : 'a number of days');
  return days;
}

/** Without a facility column, a supplier's lead times are those of the facilities that order from it. */
function customersOfSuppliers(findings: Findings): Map<Key, Set<string>> {
  const supplierOf = new Map(findings.base.facilities.map(({ id, supplier }) => [id, supplier]));
  for (const [, facility, { values }] of findings.statements) {
    if (facility !== undefined && values.supplier !== undefined)
      supplierOf.set(facility, values.supplier);
  }
  const customers = new Map<Key, Set<string>>();
  for (const [facility, supplier] of supplierOf)
    if (supplier !== undefined) ensure(customers, supplier, () => new Set()).add(facility);
  return customers;
}

export function readLeadTimes(table: Table, findings: Findings): void {
  const [item, facility, supplier] = table.columnOfEach('item', 'facility', 'supplier');
  const days = readDays(table, findings.dataRows(table));
  const rows = [...days.keys()].filter((row) => {
    const isBlank = facility >= 0 && !table.key(row, facility);
    if (isBlank) table.skip(row, { lacks: 'facility' });
    return !isBlank;
  });
  if (rows.length === 0)
    table.fail(table.header.firstDataRow, undefined, 'no row from here on has a usable lead time.');
  const itemAt = findings.keyReader(table, 'item', rows, false);
  const facilityAt = findings.keyReader(table, 'facility', rows, true);
  const customers = customersOfSuppliers(findings);
  const histories = new PairMap<{ row: number; values: number[] }>();
  let only: Key;
  for (const row of rows) {
    const served =
      facilityAt(row) === undefined &&
      customers.get(findings.facilities.find(table.text(row, supplier)));
    const isKeyed = (facilityAt(row) ?? itemAt(row)) !== undefined;
    const places = served || [
      isKeyed ? facilityAt(row) : (only ??= findings.only('facility', table)),
    ];
    for (const place of places)
      histories
        .ensure(itemAt(row), place, () => ({ row, values: [] }))
        .values.push(days.get(row) ?? 0);
  }

  const unusual: string[] = [];
  for (const [itemId, facilityId, { row, values }] of histories) {
    const longest = values.reduce((a, b) => Math.max(a, b));
    if (longest > outlierLimit(values))
      unusual.push(`${longest} days for ${describePair(itemId, facilityId)}`);
    if (values.length > limits.seriesValues)
      table.notes.add(
        `Only the last ${formatNumber(limits.seriesValues)} lead times of a facility are kept.`,
      );
    const leadTime = { values: values.slice(-limits.seriesValues) };
    findings.state(itemId, facilityId, { leadTime }, table, row);
  }
  if (unusual.length > 0)
    table.warnings.push(`Unusually long lead times (outliers) were kept: ${listed(unusual)}.`);
  if (item < 0 && facility >= 0 && findings.items.names.size > 1) {
    table.notes.add(
      `It names no item, so the lead times at ${listedQuoted(new Set(rows.map((row) => String(facilityAt(row)))))} are for all items.`,
    );
  }
}
