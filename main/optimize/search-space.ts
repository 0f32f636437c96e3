import type { ItemModel } from '../model/item-model';
import { limits } from '../model/limits';
import { flowMoments, orderById, type Moments } from '../model/moments';
import { nearestAllowed, orderRange, type OrderRange } from '../model/plan';
import { buildTree, type Tree } from '../model/tree';
import { daysFromSource } from '../model/warm-up';
import { getQ, pack, putQ, putR, type PackedPlan } from '../simulate/packed-plan';
import { economicQuantity, formulaPlan, leadTimeDemand } from './formula';
import { clamp } from './statistics';
import { tuning } from './tuning';

/** The sizes that matter at one site, in units, and the plans that may be chosen there. */
export interface SiteScale {
  /** A day's demand here and below. */
  flow: Moments;
  leadTimeDemand: number;
  /** The standard deviation of lead-time demand. */
  spread: number;
  leastR: number;
  mostR: number;
  quantities: OrderRange;
  locked: boolean;
}

export class SearchSpace {
  readonly tree: Tree;
  readonly scales: SiteScale[];
  readonly formula: PackedPlan;

  constructor(readonly model: ItemModel) {
    this.tree = buildTree(model.sites, orderById(model));
    this.formula = pack(formulaPlan(model));
    const flows = flowMoments(model);
    this.scales = daysFromSource(model.sites).map((days, at) => this.scaleOf(at, flows[at], days));
  }

  private scaleOf(index: number, flow: Moments, longestWait: number): SiteScale {
    const { model, formula } = this;
    const site = model.sites[index];
    const demand = leadTimeDemand(site, flow);
    const lumps = this.tree.children[index].reduce((sum, child) => sum + getQ(formula, child), 0);
    const { mostR: r, mostQ: q } = tuning.feasibility;
    const largeSale = flow.mean > 0 ? flow.variance / flow.mean : 0;
    const deviation = Math.sqrt(flow.variance * longestWait);
    const wait = r.demand * flow.mean * longestWait + r.deviations * deviation;
    const generous = Math.ceil(wait + r.largeSales * largeSale + r.lots * lumps);
    const mostR = Math.min(limits.quantity, generous);

    const allowed = orderRange(site);
    const runDemand = flow.mean * (model.simulation.warmupDays + model.simulation.days);
    const economic = economicQuantity(model, site, flow);
    const useful = Math.max(mostR, q.runs * runDemand, q.economic * economic);
    // With R = 0 the on-hand trigger never orders, which only a given starting stock can excuse.
    const mustOrder = model.rules.trigger === 'on-hand' && site.initialStock === undefined;
    return {
      flow,
      leadTimeDemand: demand.mean,
      spread: Math.sqrt(demand.variance),
      leastR: mustOrder && flow.mean > 0 ? 1 : 0,
      mostR,
      quantities: { ...allowed, max: nearestAllowed(allowed, useful + allowed.step) },
      locked: site.locked,
    };
  }

  /** Sets the nearest R that may be chosen; a locked site keeps its own. */
  setR(plan: PackedPlan, site: number, value: number): void {
    const scale = this.scales[site];
    if (!scale.locked) putR(plan, site, clamp(Math.round(value), scale.leastR, scale.mostR));
  }

  /** Sets the nearest Q that may be chosen; a locked site keeps its own. */
  setQ(plan: PackedPlan, site: number, value: number): void {
    const scale = this.scales[site];
    if (!scale.locked) putQ(plan, site, nearestAllowed(scale.quantities, value));
  }

  /** Whether the order limits permit a plan. */
  permits(plan: PackedPlan): boolean {
    return this.model.sites.every((site, index) => {
      const quantity = getQ(plan, index);
      return site.locked || nearestAllowed(orderRange(site), quantity) === quantity;
    });
  }
}
