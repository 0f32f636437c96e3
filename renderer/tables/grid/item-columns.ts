import type { Item } from '../../../main/model/scenario';
import type { GridColumn } from './grid';

/** In pixels: a wide capital letter, a cell's padding, and the bounds of the column. */
const [LETTER, PADDING, NARROWEST, WIDEST] = [9, 20, 72, 240];

/** Gives the frozen column the room that the codes need, and drops `name` if no item has one. */
export function fittedToItems<T extends GridColumn>(columns: T[], items: readonly Item[]): T[] {
  const letters = items.reduce((most, { id }) => Math.max(most, id.length), 0);
  const width = Math.min(WIDEST, Math.max(NARROWEST, LETTER * letters + PADDING));
  const isNamed = items.some(({ name }) => name);
  return columns
    .filter(({ key }) => isNamed || key !== 'name')
    .map((column) => (column.frozen ? { ...column, width } : column));
}
