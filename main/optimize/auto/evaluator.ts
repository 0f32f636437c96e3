import type { Estimates } from '../../simulate/estimates';
import { getQ, getR, putQ, putR, type PackedPlan } from '../../simulate/packed-plan';
import type { Sample } from '../../simulate/simulator';
import type { Refitter, RefitSettings } from '../refit';
import type { Search } from '../search';
import { tuning } from '../tuning';

export interface Scores {
  plans: PackedPlan[];
  /** Good until the next evaluation. */
  estimates: Estimates;
  /** The cost of a site and all below it at the required service; lower is better. */
  merit(row: number, site: number): number;
  total(row: number): number;
}

/**
 * Scores plans branch by branch. Branches barely affect one another, so one simulated plan tries
 * a change in every branch at once, and the best of each can be put together.
 */
export class Evaluator {
  /**
   * By site, the top of the branch that answers for it: itself, or its supplier's scope if it is an
   * only child, whose orders are then most of what the supplier's costs depend on.
   */
  readonly scope: number[] = [];

  constructor(
    readonly search: Search,
    readonly refitter: Refitter,
  ) {
    const { parent, children, topDown } = search.space.tree;
    for (const site of topDown) {
      this.scope[site] = children[parent[site]]?.length === 1 ? this.scope[parent[site]] : site;
    }
  }

  /** Refits the plans in place, on a given sample or on so many fresh replications. */
  evaluate(plans: PackedPlan[], replications: number | Sample, settings: RefitSettings): Scores {
    const { parent, topDown, levels } = this.search.space.tree;
    const sample =
      typeof replications === 'number' ? this.search.freshSample(replications) : replications;
    const { estimates, merits } = this.refitter.refit(plans, sample, settings);
    const count = topDown.length;
    for (let first = 0; first < merits.length; first += count) {
      for (let turn = count - 1; turn >= levels[0].length; turn--) {
        merits[first + parent[topDown[turn]]] += merits[first + topDown[turn]];
      }
    }
    const prices = this.orderPrices(estimates, plans.length);
    for (let row = 0, at = 0; row < plans.length; row++) {
      for (let site = 0; site < count; site++, at++) {
        merits[at] += prices[site] * estimates.orders(row, site);
      }
    }
    const merit = (row: number, site: number): number => merits[row * count + site];
    const total = (row: number): number => levels[0].reduce((sum, top) => sum + merit(row, top), 0);
    return { plans, estimates, merit, total };
  }

  /** By site, what one more order from it adds to the order costs of the warehouses above. */
  private orderPrices(estimates: Estimates, rows: number): Float64Array {
    const { space, model } = this.search;
    const prices = new Float64Array(model.sites.length);
    // Only a branch below the top can change basin without seeing what that costs its suppliers.
    if (space.tree.levels.length < 3) return prices;
    const idleShare = (site: number): number => {
      let orders = 0;
      for (let row = 0; row < rows; row += 4) orders += estimates.orders(row, site);
      return Math.max(1e-6, 1 - orders / Math.ceil(rows / 4) / model.simulation.days);
    };
    for (const site of space.tree.topDown) {
      const children = space.tree.children[site];
      if (children.length === 0) continue;
      const idle = children.map(idleShare);
      const allIdle = idle.reduce((product, share) => product * share);
      // 1 where it orders on every day that a child does; a buyer of batches is hardly affected.
      const crossDocking =
        allIdle < 1
          ? Math.min(1, (1 - idleShare(site)) / (1 - allIdle)) ** tuning.basins.crossDockPower
          : 0;
      const cost = crossDocking * (model.sites[site].orderCost + prices[site]);
      children.forEach((child, index) => (prices[child] = (cost * allIdle) / idle[index]));
    }
    return prices;
  }

  /** The sites of a branch, by depth below its top. */
  layers(top: number): number[][] {
    const { children } = this.search.space.tree;
    const layers: number[][] = [];
    for (let layer = [top]; layer.length > 0; layer = layer.flatMap((site) => children[site])) {
      layers.push(layer);
    }
    return layers;
  }

  copyBranch(from: PackedPlan, to: PackedPlan, top: number): void {
    for (const site of this.layers(top).flat()) {
      putR(to, site, getR(from, site));
      putQ(to, site, getQ(from, site));
    }
  }

  /** A copy of `plan` in which each of these branches comes from the plan that did best there. */
  bestOfEach(plan: PackedPlan, { plans, merit }: Scores, tops: readonly number[]): PackedPlan {
    const merged = plan.slice();
    for (const top of tops) {
      const [winner] = ranking(plans.length, (row) => merit(row, top));
      this.copyBranch(plans[winner], merged, top);
    }
    return merged;
  }
}

/** Rows from the lowest merit to the highest; the earlier row wins a tie. */
export function ranking(rows: number, merit: (row: number) => number): number[] {
  const merits = Array.from({ length: rows }, (_, row) => merit(row));
  return merits.map((_, row) => row).sort((a, b) => merits[a] - merits[b]);
}
