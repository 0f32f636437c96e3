import { parameterRoles } from '../../../model/import-choices';
import type { Table } from '../layout/table';
import { listedQuoted } from '../wording';
import type { Findings, Key } from './findings';
import { ParameterCells } from './parameter-cells';

/** A table with a row for each supplier, and none for the places that order. */
export const isSupplierList = (table: Table): boolean =>
  table.has('minOrderValue') &&
  !table.has('facility') &&
  !table.has('item') &&
  !table.choices.facility;

export function readMinOrderValues(
  table: Table,
  findings: Findings,
  rows: number[],
  keysAt: (row: number) => [Key, Key] = () => [undefined, undefined],
): void {
  const cells = new ParameterCells(table);
  // An item list's vendor column has no role, but it does say whose minimum this is.
  const column = table.has('supplier')
    ? table.column('supplier')
    : table.header.meanings.findIndex(
        (own, k) => own.has('supplier') && table.roles[k] === 'ignore' && !own.has('facility'),
      );
  const unknown = new Set<string>();
  const lines = rows.flatMap((row) => {
    const [value, text] = [cells.minOrderValue(row), table.key(row, column)];
    if (value === undefined) return [];
    const [item, place] = keysAt(row);
    const facility = findings.facilities.find(text) ?? place;
    if (text && facility === undefined) unknown.add(text);
    return text && facility === undefined ? [] : { item, facility, row, value };
  });
  findings.minOrderValues.set(table, lines);
  if (unknown.size > 0)
    table.warnings.push(
      `These suppliers are not in the network, so their minimum order values are not used: ${listedQuoted(unknown)}.`,
    );
  const others = isSupplierList(table) ? table.columns(...parameterRoles) : [];
  for (const other of others) table.roles[other] = 'ignore';
  if (others.length > 0)
    table.warnings.push(
      `A list of suppliers gives only minimum order values. Give ${listedQuoted(others.map((k) => table.header.labels[k]))} by item or by the place that orders.`,
    );
}
