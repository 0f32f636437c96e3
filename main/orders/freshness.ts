// The day that orders are for, and the dates of the figures that they rest on.
import { endOfSales, historiesOf } from '../forecast/histories';
import { dayOfIso, isoDate, today } from '../model/calendar';
import { facilitiesFor, itemsOf } from '../model/item-model';
import type { Scenario } from '../model/scenario';

/** These are known before any item has a plan. */
export interface Freshness {
  /** The scenario's own date. Failing that, the later of the day after the last sales and the newest count. */
  asOf: string;
  /** The last day of the newest sales. */
  salesUntil?: string;
  /** The oldest and the newest count. */
  counted?: { from: string; to: string };
}

export function freshnessOf(scenario: Scenario): Freshness {
  const end = endOfSales(historiesOf(scenario));
  const dates = itemsOf(scenario).flatMap((item) =>
    facilitiesFor(scenario, item).flatMap(({ stock, supplier }) =>
      stock && supplier !== undefined ? stock.date : [],
    ),
  );
  const days = [...new Set(dates)].sort();
  const counted = days.length > 0 ? { from: days[0], to: days[days.length - 1] } : undefined;
  const latest = Math.max(
    scenario.forecast?.enabled ? end : -Infinity,
    counted ? dayOfIso(counted.to) : -Infinity,
  );
  return {
    asOf: scenario.forecast?.asOf ?? isoDate(Number.isFinite(latest) ? latest : today()),
    salesUntil: Number.isFinite(end) ? isoDate(end - 1) : undefined,
    counted,
  };
}
