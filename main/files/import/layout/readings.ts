// Rival ways to read a table, each with what it would give and the choices that bring it about.
import type { Role, TableChoices } from '../../../model/import-choices';
import type { Answer } from '../../../model/import-report';
import { Question } from '../question';
import { columnLetter, counted, listed } from '../wording';
import { columnsNamed } from './clues';
import { roughValue } from './signals';
import type { Table } from './table';

export type Roles = [column: number, role: Role][];

/** A header that is awkward to type in a command goes by its letter. */
export function columnChoices(table: Table, roles: Roles): TableChoices['columns'] {
  return roles.map(([column, role]) => {
    const label = table.header.labels[column];
    const isPlain = /^[\p{L}\d][\p{L}\d _.()/-]*$/u.test(label);
    const isOwn = isPlain && columnsNamed(table, label).length === 1;
    return { column: isOwn ? label : columnLetter(column), role };
  });
}

const parts: Partial<Record<Role, string>> = {
  item: 'the item',
  facility: 'the place',
  quantity: 'the units sold',
};

function totalsOf(table: Table, roles: Roles, kind: 'sales' | 'dates-down'): string {
  const columnOf = (role: Role): number =>
    roles.find(([, own]) => own === role)?.[0] ?? table.column(role);
  const [item, facility, quantity] = [columnOf('item'), columnOf('facility'), columnOf('quantity')];
  const series = roles.flatMap(([column, role]) => (role === 'figures' ? column : []));
  const figures = kind === 'sales' ? [quantity] : series;
  const [items, places] = [new Set<string>(), new Set<string>()];
  let units = 0;
  for (let k = 0; k < table.rowCount; k++) {
    const row = table.header.firstDataRow + k;
    items.add(table.text(row, item));
    places.add(table.text(row, facility));
    for (const column of figures) units += column < 0 ? 1 : roughValue(table.text(row, column)) || 0;
  }
  const size = (codes: Set<string>): number => Math.max(1, codes.size - +codes.has(''));
  const what = counted(kind === 'sales' ? size(items) : series.length, 'item');
  return `${what} at ${counted(size(places), 'place')}, ${counted(units, 'unit')}`;
}

/** The table as sales lines. */
export function asLines(table: Table, roles: Roles): Answer {
  const isCounted = !table.has('quantity') && !roles.some(([, role]) => role === 'quantity');
  const said = roles.flatMap(([k, role]) => (parts[role] ? `${table.label(k)} is ${parts[role]}` : []));
  const how = listed([...said, ...(isCounted ? ['each row is one unit'] : [])]) || 'add them up';
  return {
    value: roles.find(([, role]) => role === 'quantity')?.[1] ?? roles[0]?.[1] ?? 'quantity',
    label: `${how[0].toUpperCase()}${how.slice(1)}: ${totalsOf(table, roles, 'sales')}`,
    choices: {
      kind: 'sales',
      columns: columnChoices(table, roles),
      ...(isCounted && { eachRow: 'one-unit' }),
    },
  };
}

/** The table with a column for each series. */
export function asWide(table: Table, figures: number[], place?: number): Answer {
  const keys: Roles = place === undefined ? [] : [[place, 'facility']];
  const series = figures.filter((k) => k !== place);
  const totals = totalsOf(table, [...keys, ...series.map((k): Roles[0] => [k, 'figures'])], 'dates-down');
  return {
    value: 'figures',
    label: `Each of ${listed(series.map((k) => table.label(k)), 3)} is an item: ${totals}`,
    choices: { kind: 'dates-down', columns: columnChoices(table, keys) },
  };
}

export const leftOut: Answer = {
  value: 'ignore',
  label: 'Leave the table out',
  choices: { kind: 'skip' },
};

export function askWhich(table: Table, doubt: string, answers: Answer[]): never {
  throw new Question(`${table.name}: ${doubt}`, 'columns', table.name, answers);
}
