import { endOf, historiesOf } from '../forecast/histories';
import { isoDate } from '../model/calendar';
import { facilitiesFor, itemsOf } from '../model/item-model';
import type { Scenario } from '../model/scenario';
import { orderDate } from './morning';

/** The dates that today's orders rest on. They are known before any item has a plan. */
export interface Freshness {
  asOf: string;
  /** The last day of the newest sales. */
  salesUntil?: string;
  /** The oldest and the newest count. */
  counted?: { from: string; to: string };
}

/** The day after the newest sales, or -Infinity. */
export const endOfSales = (scenario: Scenario): number =>
  historiesOf(scenario).reduce((day, { history }) => Math.max(day, endOf(history)), -Infinity);

export function freshnessOf(scenario: Scenario): Freshness {
  const end = endOfSales(scenario);
  const dates = itemsOf(scenario).flatMap((item) =>
    facilitiesFor(scenario, item).flatMap(({ stock, supplier }) =>
      stock && supplier !== undefined ? stock.date : [],
    ),
  );
  const days = [...new Set(dates)].sort();
  return {
    asOf: orderDate(scenario),
    salesUntil: Number.isFinite(end) ? isoDate(end - 1) : undefined,
    counted: days.length > 0 ? { from: days[0], to: days[days.length - 1] } : undefined,
  };
}
