// A maximum cover, or shelf life, caps R + Q at the demand of so many days.
import { meanOn } from './dated-demand';
import type { ItemModel, Site } from './item-model';
import { limits } from './limits';
import { demandMoments, orderById } from './moments';
import { buildTree, subtreeSums, type Tree } from './tree';

/** A cap that is whole on paper must not lose a unit to rounding. */
const CRUMB = 1e-6;

/** By site, the forecast demand there and below before each day, where there is any. */
function forecastBefore(sites: Site[], tree: Tree, days: number): (Float64Array | undefined)[] {
  const totals: (Float64Array | undefined)[] = [];
  const totalsAt = (site: number): Float64Array => (totals[site] ??= new Float64Array(days + 1));
  for (const site of tree.topDown.toReversed()) {
    const { forecast, parent } = sites[site];
    for (let day = 0, sum = 0; forecast && day < days; day++) {
      totalsAt(site)[day + 1] += sum += meanOn(forecast, day);
    }
    if (parent >= 0) totals[site]?.forEach((units, day) => (totalsAt(parent)[day] += units));
  }
  return totals;
}

/**
 * By site and week from the as-of date, the most that R + Q may be, where there is a limit. One R
 * and Q serve a whole week, so the day with the least demand ahead of it sets the cap.
 */
export function coverCaps(
  { sites }: Pick<ItemModel, 'sites'>,
  weeks: number,
): (number[] | undefined)[] {
  const longest = sites.reduce((most, site) => Math.max(most, site.maxCoverDays ?? 0), 0);
  if (longest === 0) return sites.map(() => undefined);
  const tree = buildTree(sites, orderById({ sites }));
  const steady = subtreeSums(
    tree,
    sites.map(({ forecast, demand }) => (forecast ? 0 : demandMoments(demand).mean)),
  );
  const before = forecastBefore(sites, tree, 7 * weeks + longest);
  return sites.map(({ maxCoverDays: days }, site) => {
    if (!days) return undefined;
    const totals = before[site];
    const ahead = (day: number): number =>
      days * steady[site] + (totals ? totals[day + days] - totals[day] : 0);
    return Array.from({ length: weeks }, (_, week) => {
      const least = Math.min(...[0, 1, 2, 3, 4, 5, 6].map((day) => ahead(7 * week + day)));
      return Math.min(limits.quantity, Math.floor(least + CRUMB));
    });
  });
}
