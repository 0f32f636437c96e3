import type { ItemModel, Site } from '../../model/item-model';
import type { ItemResult } from '../../model/result';

export const DEFAULT_TARGETS = [0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.98, 0.99, 0.995];

/** The curve moves the targets that customers feel. A locked facility could not follow. */
export const followsCurve = ({
  demand,
  locked,
}: Pick<Partial<Site>, 'demand' | 'locked'>): boolean => demand !== undefined && !locked;

export function withTarget(model: ItemModel, serviceTarget: number): ItemModel {
  const sites = model.sites.map((site) => (followsCurve(site) ? { ...site, serviceTarget } : site));
  return { ...model, sites };
}

/**
 * `results` are by rising target. A plan that meets a higher target meets a lower one too, so it
 * stands in wherever the search for the lower one did worse.
 */
export function bestForEachTarget(results: ItemResult[]): ItemResult[] {
  const best = [...results];
  for (let at = best.length - 2; at >= 0; at--) {
    const [own, higher] = [best[at], best[at + 1]];
    if (!higher.feasible || (own.feasible && own.cost.total <= higher.cost.total)) continue;
    const facilities = higher.facilities.map((facility, site) => ({
      ...facility,
      serviceTarget: own.facilities[site].serviceTarget,
    }));
    best[at] = { ...higher, facilities };
  }
  return best;
}
