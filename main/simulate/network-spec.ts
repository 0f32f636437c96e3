import { hashText } from '../model/hash';
import type { ItemModel, Site } from '../model/item-model';
import { orderById } from '../model/moments';
import { buildTree } from '../model/tree';
import type { NetworkSpec } from './addon';
import { Samplers } from './samplers';

type Simulated = Pick<ItemModel, 'id' | 'sites' | 'rules' | 'simulation'>;

const allocationCode = { fairShare: 0, wholeFairShare: 1, priority: 2 };

function countsWholeUnits({ demand, initialStock = 0 }: Site): boolean {
  if (!Number.isInteger(initialStock)) return false;
  if (!demand || demand.kind === 'poisson' || demand.kind === 'negative-binomial') return true;
  if ('values' in demand) return demand.values.every(Number.isInteger);
  return demand.sd === 0 && Number.isInteger(demand.mean);
}

function allocationOf({ rules, sites }: Simulated): number {
  if (rules.allocation === 'priority') return allocationCode.priority;
  return sites.every(countsWholeUnits) ? allocationCode.wholeFairShare : allocationCode.fairShare;
}

/**
 * The sites in the order of a simulated day: children before their supplier. Under fair share
 * siblings go by code, so that the order of the file cannot touch even the rounding.
 */
export function dayOrder(model: Simulated): number[] {
  const byFile = model.rules.allocation === 'priority';
  const tree = buildTree(model.sites, byFile ? undefined : orderById(model));
  const pending = [...tree.levels[0]];
  const reversed: number[] = [];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    reversed.push(next);
    for (const child of tree.children[next]) pending.push(child);
  }
  return reversed.reverse();
}

export function networkSpec(model: Simulated): NetworkSpec {
  const { rules, simulation } = model;
  const order = dayOrder(model);
  const placeOf = new Map(order.map((column, place) => [column, place]));
  const samplers = new Samplers();
  const sites = order.map((column) => {
    const site = model.sites[column];
    const [key0, key1] = hashText(JSON.stringify([simulation.seed, model.id, site.id]));
    return {
      column,
      supplier: placeOf.get(site.parent) ?? -1,
      key0,
      key1,
      hasCustomers: site.demand !== undefined,
      minMax: site.policy === 'min-max',
      reviewDays: site.reviewDays,
      demand: samplers.demand(site.demand),
      leadTime: samplers.leadTime(site.leadTime),
      initialStock: site.initialStock ?? -1,
      holdingCost: site.holdingCost,
      orderCost: site.orderCost,
      shortageCost: site.shortageCost,
    };
  });
  return {
    sites,
    tables: samplers.tables(),
    warmupDays: simulation.warmupDays,
    days: simulation.days,
    onHandTrigger: rules.trigger === 'on-hand',
    completeShipping: rules.shipping === 'complete',
    lostSales: rules.unmetDemand === 'lost',
    clearedShare: rules.serviceMeasure === 'cleared-share',
    allocation: allocationOf(model),
  };
}
