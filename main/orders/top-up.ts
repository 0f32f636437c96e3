// A supplier's minimum order value, applied to each place that it delivers to.
import { groupBy } from '../forecast/series';
import { orderSize } from '../model/order-rules';
import type { Scenario } from '../model/scenario';
import { sum } from '../model/series-checks';
import type { Line, Minimum, Place } from './answer';
import { valueOf } from './exhibit';
import type { Morning } from './morning';
import { mayOrder, ruleToday } from './places';

/** Stock bought earlier than this would cost more to hold than most small-order charges. */
const MOST_DAYS_EARLY = 28;

/** The order that a place would make next, if that is soon and it can be made today. */
export function nextOrder(morning: Morning, site: number, place: Place): Line | undefined {
  const { stock, line, reorderPoint, kind, unitCost } = place;
  if (!stock || stock.isStale || line || kind !== 'purchase' || !unitCost) return undefined;
  const dueIn = morning.daysToSell(site, stock.level - reorderPoint) ?? Infinity;
  if (dueIn > MOST_DAYS_EARLY || !mayOrder(morning, place)) return undefined;
  const stocking = morning.model.sites[site];
  const quantity = Math.ceil(orderSize(stocking, ruleToday(morning, site), reorderPoint));
  const cover = morning.daysToSell(site, stock.level + quantity) ?? Infinity;
  if (quantity === 0 || cover > (stocking.maxCoverDays ?? Infinity)) return undefined;
  const arrives = morning.after(morning.leadDays(site));
  return { quantity, proposed: quantity, arrives, cause: 'top-up', dueIn };
}

/** Gives places their `next` order, soonest first, where that lifts a delivery to its minimum. */
export function topUp(
  scenario: Scenario,
  places: readonly Place[],
  next: ReadonlyMap<Place, Line>,
): Minimum[] {
  const least = new Map(scenario.facilities.map(({ id, minOrderValue }) => [id, minOrderValue]));
  const deliveries = groupBy(places, ({ kind, supplier, facility }) =>
    kind === 'purchase' && least.get(supplier) ? JSON.stringify([supplier, facility]) : undefined,
  );
  return deliveries.flatMap((members): Minimum | [] => {
    const [{ supplier, facility }] = members;
    const minimum = least.get(supplier) ?? 0;
    const values = members
      .filter(({ line }) => line?.quantity)
      .map((place) => valueOf(place, place.line));
    if (values.length === 0) return [];
    const value = sum(values.map((amount) => amount ?? 0));
    const delivery = { supplier, facility, minimum, value };
    const reaches = (total: number): boolean => total >= minimum * (1 - 1e-12);
    if (reaches(value)) return { ...delivery, state: 'reached' };
    if (values.includes(undefined)) return { ...delivery, state: 'unknown' };

    const dueIn = (place: Place): number => next.get(place)?.dueIn ?? 0;
    const soonest = members.filter((place) => next.has(place)).sort((a, b) => dueIn(a) - dueIn(b));
    let total = value;
    const last = soonest.findIndex((place) =>
      reaches((total += valueOf(place, next.get(place)) ?? 0)),
    );
    if (last < 0) return { ...delivery, state: 'short' };
    for (const place of soonest.slice(0, last + 1)) place.line = next.get(place);
    return { ...delivery, value: total, state: 'topped-up' };
  });
}
