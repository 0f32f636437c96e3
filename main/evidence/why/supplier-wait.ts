import type { ItemModel } from '../../model/item-model';
import { leadTimeValues } from '../../model/moments';
import type { Plan } from '../../model/plan';
import { Stopped } from '../../simulate/simulator';
import { tracer } from '../../simulate/trace';
import { clamp } from '../../optimize/statistics';

/** Facility-days to trace. */
const WORK = 2e6;

/** For k = 0, 1, ...: how many of its first k evenings a shipment is expected to be on the way. */
function eveningsUnderWay(leadTimes: number[]): number[] {
  const longest = leadTimes.reduce((a, b) => Math.max(a, b));
  const arriving = new Float64Array(longest + 1);
  for (const days of leadTimes) arriving[days] += 1 / leadTimes.length;
  const evenings = [0];
  for (let k = 0, stillOut = 1; k < longest; stillOut -= arriving[++k]) {
    evenings.push(evenings[k] + stillOut);
  }
  return evenings;
}

/**
 * For each site, the days that the average unit ordered waits before its supplier sends it.
 * By Little's law: the unit-evenings on order, less those that the same orders would have spent
 * on the road if sent at once, over the units ordered.
 */
export function supplierWaits(model: ItemModel, plan: Plan, stop?: Int32Array): number[] {
  const { sites, simulation } = model;
  const { warmupDays } = simulation;
  if (sites.every(({ parent }) => parent < 0)) return sites.map(() => 0);
  const days = warmupDays + simulation.days;
  // The same days and draws, with the warm-up in view: its orders are still open afterwards.
  const rowsOf = tracer({ ...model, simulation: { ...simulation, warmupDays: 0, days } }, plan);
  const indexOf = new Map(sites.map(({ id }, index) => [id, index]));
  const underWay = sites.map(({ leadTime }) => eveningsUnderWay(leadTimeValues(leadTime)));
  const onRoad = (site: number, k: number): number =>
    underWay[site][clamp(k, 0, underWay[site].length - 1)];
  const zeros = (): Float64Array => new Float64Array(sites.length);
  const [waited, units] = [zeros(), zeros()];

  const replications = clamp(Math.round(WORK / (sites.length * days)), 8, 1000);
  for (let replication = 0; replication < replications; replication++) {
    if (stop?.[0]) throw new Stopped();
    const [onOrder, extra, owed] = [zeros(), zeros(), zeros()];
    for (const { day, facility, ordered, received, backlog } of rowsOf(replication)) {
      const site = indexOf.get(facility) ?? 0;
      onOrder[site] += ordered - received;
      extra[site] -= ordered * (onRoad(site, days + 1 - day) - onRoad(site, warmupDays + 1 - day));
      if (day <= warmupDays) continue;
      extra[site] += onOrder[site];
      owed[site] += backlog;
      units[site] += ordered;
    }
    // Where the supplier never owed anything, `extra` is only the chance in the lead times.
    sites.forEach(({ parent }, site) => owed[parent] > 0 && (waited[site] += extra[site]));
  }
  return sites.map((_, site) => (units[site] > 0 ? Math.max(0, waited[site] / units[site]) : 0));
}
