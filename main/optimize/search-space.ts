import { coverCaps } from '../model/cover';
import type { ItemModel, Site } from '../model/item-model';
import { limits } from '../model/limits';
import { flowMoments, orderById, type Moments } from '../model/moments';
import { nearestAllowed, orderRange, type OrderRange, type Plan } from '../model/plan';
import { buildTree, type Tree } from '../model/tree';
import { daysFromSource } from '../model/warm-up';
import { longestOrderGap } from '../model/weekdays';
import { getQ, getR, pack, putQ, putR, type PackedPlan } from '../simulate/packed-plan';
import { keepsCover } from './cover-limits';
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
  /** The most that R + Q may be. Under a forecast it is infinite, as the schedule caps each week. */
  cap: number;
  locked: boolean;
}

/**
 * Whether a min-max site should top up at every review: its orders are free, and skipping one would
 * not pay for its suppliers either. Only R + Q then matters, and a search would leave Q to chance.
 */
function ordersUpTo(model: ItemModel, site: Site, flow: Moments): boolean {
  const gap = longestOrderGap(site);
  if (site.policy !== 'min-max' || site.orderCost > 0 || gap === 1) return false;
  if (site.serviceTarget && gap * flow.mean < tuning.orderUpTo.leastUnits) return false;
  let orderCost = 0;
  for (let at = site.parent; at >= 0; at = model.sites[at].parent) {
    orderCost += model.sites[at].orderCost;
  }
  return economicQuantity(model, { ...site, orderCost }, flow) <= gap * flow.mean;
}

const wholePacks = (units: number, { step }: OrderRange): number => step * Math.floor(units / step);

/** Where even the smallest order is above the cap, it is the only choice. */
function underCap(scale: SiteScale, limit?: number): SiteScale {
  if (limit === undefined || scale.locked) return scale;
  const { leastR, mostR, quantities } = scale;
  const cap = Math.max(limit, leastR + quantities.min);
  const max = Math.min(quantities.max, wholePacks(cap - leastR, quantities));
  return {
    ...scale,
    cap,
    mostR: Math.min(mostR, cap - quantities.min),
    quantities: { ...quantities, max },
  };
}

export class SearchSpace {
  readonly tree: Tree;
  readonly scales: SiteScale[];
  readonly formula: PackedPlan;

  constructor(readonly model: ItemModel) {
    this.tree = buildTree(model.sites, orderById(model));
    this.formula = pack(formulaPlan(model));
    const flows = flowMoments(model);
    const caps = model.timeline ? [] : coverCaps(model, 1);
    this.scales = daysFromSource(model.sites).map((days, at) =>
      underCap(this.scaleOf(at, flows[at], days), caps[at]?.[0]),
    );
    this.scales.forEach(({ cap }, site) => {
      if (cap < Infinity) this.setR(this.formula, site, getR(this.formula, site));
    });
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
    const mostQ = nearestAllowed(allowed, useful + allowed.step);
    // With R = 0 the on-hand trigger never orders, which only a given starting stock can excuse.
    const mustOrder = model.rules.trigger === 'on-hand' && site.initialStock === undefined;
    return {
      flow,
      leadTimeDemand: demand.mean,
      spread: Math.sqrt(demand.variance),
      leastR: mustOrder && flow.mean > 0 ? 1 : 0,
      mostR,
      quantities: { ...allowed, max: ordersUpTo(model, site, flow) ? allowed.min : mostQ },
      cap: Infinity,
      locked: site.locked,
    };
  }

  /** Sets the nearest R that may be chosen; a locked site keeps its own. Under a cap, Q gives way. */
  setR(plan: PackedPlan, site: number, value: number): void {
    const scale = this.scales[site];
    if (scale.locked) return;
    putR(plan, site, clamp(Math.round(value), scale.leastR, scale.mostR));
    this.fitQ(plan, site, getQ(plan, site));
  }

  /** Sets the nearest Q that may be chosen; a locked site keeps its own. Under a cap, R gives way. */
  setQ(plan: PackedPlan, site: number, value: number): void {
    const scale = this.scales[site];
    if (scale.locked) return;
    putQ(plan, site, nearestAllowed(scale.quantities, value));
    this.fitR(plan, site);
  }

  /** Sets as much of this Q as the cap leaves room for beside R. */
  fitQ(plan: PackedPlan, site: number, wanted: number): void {
    const { cap, quantities } = this.scales[site];
    putQ(plan, site, Math.min(wanted, wholePacks(cap - getR(plan, site), quantities)));
  }

  /** Lowers R to what the cap leaves room for beside Q. */
  fitR(plan: PackedPlan, site: number): void {
    putR(plan, site, Math.min(getR(plan, site), this.scales[site].cap - getQ(plan, site)));
  }

  /** Whether the order limits and the maximum cover permit a plan. */
  permits(plan: Plan): boolean {
    return this.permitsQuantities(plan) && keepsCover(this.model, plan);
  }

  permitsQuantities(plan: Plan): boolean {
    return this.model.sites.every((site, index) => {
      const { orderQuantity } = plan[index];
      return site.locked || nearestAllowed(orderRange(site), orderQuantity) === orderQuantity;
    });
  }
}
