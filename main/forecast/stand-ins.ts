// Models for places that have too few sales of their own.
import type { Moments } from '../model/moments';
import type { Fit } from './fit';
import type { Series } from './series';
import { EVEN_WEEK } from './weekdays';

/** A figure that nothing can check is taken to be about 30% out. */
const UNCHECKED_ERROR = 0.09;
/** A new item sells, as a rule, between half and twice what its likeness does. */
const NEW_ITEM_ERROR = 0.25;
/** The likeness counts for as much as this many days of the new item's own sales. */
const BORROWED_DAYS = 14;
/** After half a year on sale an item goes by its own history. */
const NEW_FOR_DAYS = 182;

/** Steady demand, for the planner's own figures to be laid over. */
export function unfitted({ mean, variance }: Moments): Fit {
  const counted = variance >= mean / 2;
  const scatter = mean > 0 ? Math.max(0, variance - (counted ? mean : 0)) / mean ** 2 : 0;
  const none = { sharedLasting: 0, sharedPassing: 0, ownPassing: 0 };
  return {
    weekdays: EVEN_WEEK,
    baseline: () => mean,
    season: () => 1,
    spread: () => ({ ...none, ownLasting: UNCHECKED_ERROR, scatter, counted }),
  };
}

/** Another item's model, scaled to the new item's sales so far. Undefined once it is no longer new. */
export function borrowed(likeness: Fit, own: Series | undefined, asOf: number): Fit | undefined {
  let [sold, expected, days, prior] = [0, 0, 0, 0];
  const launch = own?.values.findIndex((value) => value > 0) ?? -1;
  for (let at = launch; own && at >= 0 && at < own.values.length; at++) {
    if (own.open[at] === 0) continue;
    sold += own.values[at];
    for (let day = own.bounds[at]; day < own.bounds[at + 1]; day++, days++) {
      expected += own.open[at] * likeness.baseline(day);
    }
  }
  if (days >= NEW_FOR_DAYS) return undefined;
  for (let day = 0; day < BORROWED_DAYS; day++) prior += likeness.baseline(asOf + day);
  // Chance alone moves a count of a few units too much for it to set the scale.
  prior = Math.max(prior, 1 / NEW_ITEM_ERROR);
  const scale = (sold + prior) / (expected + prior);
  return {
    ...likeness,
    baseline: (day) => scale * likeness.baseline(day),
    spread(day) {
      const spread = likeness.spread(day);
      const unsure = (NEW_ITEM_ERROR * prior) / (expected + prior);
      return { ...spread, sharedLasting: spread.sharedLasting + unsure };
    },
  };
}
