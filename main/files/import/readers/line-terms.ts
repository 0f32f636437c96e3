import { InputError } from '../../../model/input-error';
import type { Table } from '../layout/table';
import { isNoValue } from '../sheets/sheet';
import type { Subject } from './dated-figures';
import { PairMap, type Findings } from './findings';
import { ParameterCells } from './parameter-cells';

/** An item's cost and lead time, from its latest sales line. A table of parameters outranks them. */
export function readLineTerms(
  table: Table,
  findings: Findings,
  rows: number[],
  subjectAt: (row: number) => Subject,
): void {
  const cells = new ParameterCells(table);
  for (const column of table.columns('unitCost', 'leadTime')) {
    const role = table.roles[column] as 'unitCost' | 'leadTime';
    const latest = new PairMap<{ row: number; day: number }>();
    for (const row of rows) {
      const text = table.text(row, column);
      if (isNoValue(text) || !/[1-9]/.test(text)) continue;
      const [item, facility, { day }] = subjectAt(row);
      const place = role === 'leadTime' || item === undefined ? facility : undefined;
      const entry = latest.ensure(item, place, () => ({ row, day }));
      if (day >= entry.day) Object.assign(entry, { row, day });
    }
    try {
      for (const [item, facility, { row }] of latest) {
        const isStated = [[item, facility], [item], [undefined, facility]].some(([what, where]) => {
          const earlier = findings.statements.get(what, where);
          return earlier?.values[role] !== undefined && earlier.table.kind !== 'sales';
        });
        if (!isStated) findings.state(item, facility, cells.term(row, role), table, row);
      }
      table.notes.add(`Column ${table.label(column)} was read from each item's latest line.`);
    } catch (error) {
      // The sales are what the table was imported for.
      if (!(error instanceof InputError)) throw error;
      table.warnings.push(
        `The rest of column ${table.label(column)} is not used. ${error.message}`,
      );
    }
  }
}
