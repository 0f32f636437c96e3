// Where a plan meets or passes a maximum cover, for a result's reasons and notes.
import { dayOfIso, isoDate } from '../model/calendar';
import { coverCaps } from '../model/cover';
import type { ItemModel } from '../model/item-model';
import { orderRange, ruleOn, type Plan } from '../model/plan';
import type { Note } from '../model/result';

export interface CappedWeek {
  /** Under a forecast. */
  from?: string;
  /** The cap on R + Q, and what the plan leaves of it. */
  limit: number;
  room: number;
}

/** By site, the counted weeks. There are none without a cap, and one where demand is steady. */
export function cappedWeeks(model: ItemModel, plan: Plan): CappedWeek[][] {
  const { timeline, simulation } = model;
  return coverCaps(model, timeline ? Math.ceil(simulation.days / 7) : 1).map((caps = [], site) =>
    (plan[site].noStock ? [] : caps).map((limit, week) => {
      const from = timeline && isoDate(dayOfIso(timeline.asOf) + 7 * week);
      const { reorderPoint, orderQuantity } = from ? ruleOn(plan[site], from) : plan[site];
      return { ...(from && { from }), limit, room: limit - reorderPoint - orderQuantity };
    }),
  );
}

/** A site's first week above its cap, and whether even the smallest rule would be. */
function excesses(model: ItemModel, plan: Plan): (CappedWeek & { at: number; forced: boolean })[] {
  const leastR = +(model.rules.trigger === 'on-hand');
  return cappedWeeks(model, plan).flatMap((weeks, at) => {
    const least = leastR + orderRange(model.sites[at]).min;
    const above = weeks.filter(({ room }) => room < 0);
    const avoidable = above.find(({ limit, room }) => limit - room > least);
    return above.length > 0 ? { ...(avoidable ?? above[0]), at, forced: !avoidable } : [];
  });
}

/** Whether the plan holds no more than its caps, or than the smallest order, at every open site. */
export const keepsCover = (model: ItemModel, plan: Plan): boolean =>
  excesses(model, plan).every(({ at, forced }) => forced || model.sites[at].locked);

/** At most one note for each cause: it names the first site, and counts the others. */
export function coverNotes(model: ItemModel, plan: Plan): Note[] {
  const all = excesses(model, plan);
  return [true, false].flatMap((isForced): Note[] => {
    const [first, ...others] = all.filter(({ forced }) => forced === isForced);
    if (!first) return [];
    const { at, from, limit, room } = first;
    const { id: facility, maxCoverDays: days = 0 } = model.sites[at];
    const code = isForced ? 'cover-below-min-order' : 'above-cover';
    const figures = { days, limit, stock: limit - room, others: others.length };
    return [{ code, facility, ...(from && { from }), ...figures }];
  });
}
