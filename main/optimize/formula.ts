// The textbook plan, which treats each site as if its supplier never ran out.
// μ, σ: mean and deviation of daily demand; L: lead time in days; K: order cost; h: holding cost.
import type { ItemModel, Site } from '../model/item-model';
import { limits } from '../model/limits';
import { flowMoments, leadTimeMoments, type Moments } from '../model/moments';
import { nearestAllowed, orderRange, type Plan } from '../model/plan';
import { buildTree } from '../model/tree';
import { longestOrderGap } from '../model/weekdays';
import { clamp, normalQuantile } from './statistics';

/** For a site with neither a target nor a shortage cost. */
const USUAL_SERVICE = 0.95;

/** Demand from placing an order until the next chance to order has arrived, in units. */
export function leadTimeDemand(site: Site, flow: Moments): Moments {
  const lead = leadTimeMoments(site.leadTime);
  const days = lead.mean + longestOrderGap(site) - 1;
  return {
    mean: flow.mean * days,
    variance: flow.variance * days + flow.mean ** 2 * lead.variance,
  };
}

/** √(2Kμ/h), or the whole run's demand where stock is free. */
export function economicQuantity(model: ItemModel, site: Site, flow: Moments): number {
  const { days, warmupDays } = model.simulation;
  if (site.holdingCost > 0) return Math.sqrt((2 * site.orderCost * flow.mean) / site.holdingCost);
  return site.orderCost > 0 ? flow.mean * (days + warmupDays) : 0;
}

function safetyFactor({ serviceTarget, shortageCost, holdingCost }: Site): number {
  const critical = shortageCost > 0 ? shortageCost / (shortageCost + holdingCost) : undefined;
  const wanted = Math.max(serviceTarget ?? 0, critical ?? 0) || USUAL_SERVICE;
  return normalQuantile(clamp(wanted, 0.01, 0.9999));
}

/** Q is the economic order quantity, and R = μL + z √(σ²L + μ² var L). */
export function formulaPlan(model: ItemModel): Plan {
  const flows = flowMoments(model);
  const tree = buildTree(model.sites);
  const plan: Plan = [];
  for (const index of tree.topDown.toReversed()) {
    const site = model.sites[index];
    const demand = leadTimeDemand(site, flows[index]);
    // A warehouse sees its children's orders, not their sales: each adds a variance of Q²/6.
    const lumps = tree.children[index].map((child) => plan[child].orderQuantity ** 2 / 6);
    const variance = lumps.reduce((sum, lump) => sum + lump, demand.variance);
    const cover = demand.mean + safetyFactor(site) * Math.sqrt(variance);
    // With one order open at a time, each must last until the next arrives.
    const oneOrderOpen = model.rules.trigger === 'on-hand';
    const least = oneOrderOpen ? cover : 0;
    const leastR = oneOrderOpen && demand.mean > 0 ? 1 : 0;
    const quantity = Math.max(least, economicQuantity(model, site, flows[index]));
    plan[index] = (site.locked && site.current) || {
      reorderPoint: clamp(Math.round(cover), leastR, limits.quantity),
      orderQuantity: nearestAllowed(orderRange(site), quantity),
    };
  }
  return plan;
}
