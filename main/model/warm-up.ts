// A replication starts with free stock and nothing on order. This file says how long that shows.
import type { Facility } from './facility-schema';
import { limits } from './limits';
import type { Rules, SimulationSettings } from './settings-schema';
import { buildTree } from './tree';
import { longestOrderGap, orderCalendar } from './weekdays';

// The parts of an `ItemModel` that matter here. It cannot be imported, since it is made with this.
type Site = Facility & Required<Pick<Facility, 'leadTime' | 'reviewDays'>> & { parent: number };
type Network = { sites: Site[]; rules: Rules };
type Run = Network & { simulation: SimulationSettings; warmupIsStated?: true };

/** Version 1 files without a warm-up were run with this one, and short networks still are. */
const LEAST_WARMUP_DAYS = 60;
/** A period with this many reviews is within a tenth of the long run's share of late days. */
const ENOUGH_REVIEWS = 10;

/** For each site, the longest lead times and waits to order from the source to it, added up. */
export function daysFromSource(
  sites: Site[],
  extraDays: (index: number) => number = () => 0,
): number[] {
  const days: number[] = [];
  for (const index of buildTree(sites).topDown) {
    const { leadTime, parent } = sites[index];
    const all = 'values' in leadTime ? leadTime.values : [leadTime.max];
    const longest = all.reduce((a, b) => Math.max(a, b), 1);
    days[index] = longest + longestOrderGap(sites[index]) + extraDays(index) + (days[parent] ?? 0);
  }
  return days;
}

/**
 * Under these rules orders answer to demand alone, and each site starts at a random point of its
 * order cycle. So the start is forgotten as soon as the first orders have come all the way down.
 */
function forgetsStart({ rules }: Network): boolean {
  const { trigger, unmetDemand, shipping } = rules;
  return trigger === 'position' && unmetDemand === 'backorder' && shipping === 'partial';
}

function settlingDays(network: Network): number {
  const days = daysFromSource(network.sites).reduce((a, b) => Math.max(a, b), 0);
  // Otherwise the first deliveries shape the next orders, which take as long again.
  return forgetsStart(network) ? days : 2 * days;
}

export function automaticWarmup(network: Network): number {
  return Math.min(limits.days, Math.max(LEAST_WARMUP_DAYS, settlingDays(network)));
}

/** Whether the counted days may differ from the long run. Replayed demand has no long run. */
export function needsLongRunCheck(model: Run): boolean {
  const { sites, simulation } = model;
  if (sites.some(({ demand }) => demand?.kind === 'replay')) return false;
  const isTypical = (site: Site): boolean => {
    const { cycleDays } = orderCalendar(site);
    const hasEnoughReviews = cycleDays === 1 || ENOUGH_REVIEWS * cycleDays <= simulation.days;
    return site.initialStock === undefined && hasEnoughReviews;
  };
  const isSettled = forgetsStart(model) && simulation.warmupDays >= settlingDays(model);
  // The cleared share is a mean of each period's own share, so it varies with the period's length.
  return !(isSettled && model.rules.serviceMeasure === 'fill-rate' && sites.every(isTypical));
}

/** Whether the scenario says how the run starts. It is then obeyed, whatever the long run holds. */
export function hasStatedStart({ sites, warmupIsStated }: Run): boolean {
  return !!warmupIsStated || sites.some(({ initialStock }) => initialStock !== undefined);
}
