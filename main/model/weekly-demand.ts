import { meanOn, type DatedDemand } from './dated-demand';
import type { ItemModel } from './item-model';
import { demandMoments } from './moments';
import { average } from './series-checks';
import { buildTree, subtreeSums } from './tree';

/** Units a week at each site and all below it. A site without a forecast has its steady demand. */
export function weeklyDemand(
  { sites }: ItemModel,
  daily: (forecast: DatedDemand) => number,
): number[] {
  const own = sites.map(({ forecast, demand }) =>
    forecast ? daily(forecast) : demandMoments(demand).mean,
  );
  return subtreeSums(buildTree(sites), own).map((units) => 7 * units);
}

/** `week` counts from the as-of date. */
export function demandInWeek(model: ItemModel, week: number): number[] {
  return weeklyDemand(model, (forecast) =>
    average([0, 1, 2, 3, 4, 5, 6].map((day) => meanOn(forecast, 7 * week + day))),
  );
}
