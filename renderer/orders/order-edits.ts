import type { Facility } from '../../main/model/facility-schema';
import { orderRange } from '../../main/model/plan';
import type { Scenario } from '../../main/model/scenario';
import { orderEditsSchema } from '../../main/model/worklist-schema';
import type { Place } from '../../main/orders/answer';
import type { Numbers } from '../../main/present/numbers';
import { parseValue, specOf } from '../document/value-spec';

type At = Pick<Place, 'item' | 'facility'>;

export const keyOf = ({ item, facility }: At): string => JSON.stringify([item, facility]);

const quantitySpec = specOf(orderEditsSchema.shape.lines.element.shape.quantity);

/** Undefined for an empty text. Throws a `Refusal`. */
export const readQuantity = (text: string): number | undefined =>
  parseValue(quantitySpec, text) as number | undefined;

/** Sets or removes one place's quantity. The edits of another day are dropped. */
export function withOrderEdit(
  scenario: Scenario,
  date: string,
  at: At,
  quantity?: number,
): Scenario {
  const { orderEdits, ...rest } = scenario;
  const before = orderEdits?.date === date ? orderEdits.lines : [];
  const own = before.find((line) => keyOf(line) === keyOf(at));
  if (own?.quantity === quantity) return scenario;
  const lines = before.filter((line) => line !== own);
  if (quantity !== undefined) lines.push({ item: at.item, facility: at.facility, quantity });
  return lines.length > 0 ? { ...rest, orderEdits: { date, lines } } : rest;
}

/** What the supplier may object to. The planner knows best, so the quantity still stands. */
export function quantityRemark(
  quantity: number,
  rules: Pick<Facility, 'minOrder' | 'maxOrder' | 'packSize'>,
  { number }: Numbers,
): string {
  if (quantity === 0) return '';
  const { minOrder = 0, maxOrder = Infinity } = rules;
  const { min, max, step } = orderRange(rules);
  const below = quantity - (quantity % step);
  const nearest = [below, below + step]
    .filter((size) => size >= min && size <= max)
    .map((size) => number(size));
  const advice = nearest.length > 0 ? `: try ${nearest.join(' or ')}` : '';
  return [
    quantity < minOrder && `Below the minimum order of ${number(minOrder)}.`,
    quantity > maxOrder && `Above the maximum order of ${number(maxOrder)}.`,
    quantity !== below && `Not whole packs of ${number(step)}${advice}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
