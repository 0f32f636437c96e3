// The multiple-choice knapsack problem: one option for each item, so that the gains reach a need at
// the least price.
import { sum } from '../../model/series-checks';

export interface Option {
  price: number;
  gain: number;
}

/**
 * Other mixes are tried for the items whose choice is closest. Both limits keep that to
 * milliseconds, as it runs in the calling thread; many items leave next to nothing to gain by it.
 */
const CORE_ITEMS = 12;
const MOST_MIXES = 300;

interface Step {
  item: number;
  to: number;
  /** Price for each unit of gain. */
  rate: number;
}

const rateBetween = (from: Option, to: Option): number =>
  (to.price - from.price) / (to.gain - from.gain);

/** Those that no other beats on both counts, by rising price. Of equals the first is kept. */
function unbeaten<T extends Option>(options: readonly T[]): T[] {
  let best = -Infinity;
  return options
    .toSorted((a, b) => a.price - b.price || b.gain - a.gain)
    .filter(({ gain }) => gain > best && ((best = gain), true));
}

/** From the cheapest option on, those along which each further gain is dearer than the last. */
function convexHull(options: readonly Option[]): number[] {
  const hull: Option[] = [];
  for (const option of unbeaten(options)) {
    const bends = ([before, last]: Option[]): boolean =>
      !last || rateBetween(before, last) <= rateBetween(last, option);
    while (!bends(hull.slice(-2))) hull.pop();
    hull.push(option);
  }
  return hull.map((option) => options.indexOf(option));
}

/**
 * The greedy choice overshoots the need, and wastes `rate` times the surplus. An option's regret is
 * how much worse it is than the chosen one when gains are valued at that rate. No mix whose regrets
 * add up to more than the waste can be cheaper, which leaves few to try.
 */
function settleCore(items: Option[][], chosen: number[], rate: number, surplus: number): void {
  const waste = rate * surplus;
  const swaps = items.map((options, item) =>
    options.flatMap((option, to) => {
      const price = option.price - options[chosen[item]].price;
      const gain = option.gain - options[chosen[item]].gain;
      const regret = price - rate * gain;
      return (price !== 0 || gain !== 0) && regret < waste ? { item, to, price, gain, regret } : [];
    }),
  );
  const leastRegret = (own: { regret: number }[]): number => Math.min(...own.map((s) => s.regret));
  const core = swaps
    .filter((own) => own.length > 0)
    .sort((a, b) => leastRegret(a) - leastRegret(b))
    .slice(0, CORE_ITEMS);

  type Mix = Option & { regret: number; last?: { item: number; to: number }; before?: Mix };
  let mixes: Mix[] = [{ price: 0, gain: 0, regret: 0 }];
  for (const own of core) {
    const longer = mixes.flatMap((before) =>
      own
        .filter(({ regret }) => before.regret + regret < waste)
        .map((last) => ({
          price: before.price + last.price,
          gain: before.gain + last.gain,
          regret: before.regret + last.regret,
          last,
          before,
        })),
    );
    mixes = unbeaten([...mixes, ...longer])
      .sort((a, b) => a.regret - b.regret)
      .slice(0, MOST_MIXES);
  }
  const best = unbeaten(mixes).find(({ price, gain }) => price <= 0 && gain >= -surplus);
  for (let mix = best; mix?.last; mix = mix.before) chosen[mix.last.item] = mix.last.to;
}

/**
 * The index of each item's option. Where the need cannot be reached, that of its greatest gain.
 * Exact within the limits above, and otherwise dearer than the best by less than one item's step.
 */
export function allocate(items: Option[][], need: number): number[] {
  const hulls = items.map(convexHull);
  const chosen = hulls.map(([cheapest]) => cheapest);
  const steps = hulls.flatMap((hull, item) =>
    hull.slice(1).map((to, at): Step => ({
      item,
      to,
      rate: rateBetween(items[item][hull[at]], items[item][to]),
    })),
  );
  let gained = sum(chosen.map((at, item) => items[item][at].gain));
  if (gained >= need) return chosen;
  for (const { item, to, rate } of steps.sort((a, b) => a.rate - b.rate)) {
    gained += items[item][to].gain - items[item][chosen[item]].gain;
    chosen[item] = to;
    if (gained < need) continue;
    settleCore(items, chosen, rate, gained - need);
    break;
  }
  return chosen;
}
