import type { ItemModel } from './item-model';
import { demandMoments } from './moments';
import type { Outcome } from './result';
import { sum } from './series-checks';

/** An estimate, and half the width of its two-sided interval at the scenario's confidence. */
export interface Interval {
  value: number;
  halfWidth: number;
}

/** How a plan does, over one item or several. */
export interface Figures {
  cost: number;
  /** That of the facilities with customers, weighted by their demand. */
  service: number;
  /** Units on hand on an average evening, at all facilities together. */
  stock: number;
  /** Units a day that customers ask for. */
  demand: number;
  targets: number;
  targetsMissed: number;
}

export interface Answer {
  confidence: number;
  /** The items that could not be calculated. They are in no total. */
  failures: { id: string; message: string }[];
}

export type Differences = Record<'cost' | 'service' | 'stock', Interval>;
export type Compared = Figures & { difference: Differences };

/** With no weight at all nothing was asked for, which counts as full service. */
export function weightedService(services: readonly number[], weights: readonly number[]): number {
  const total = sum(weights);
  return total > 0 ? sum(services.map((service, at) => service * weights[at])) / total : 1;
}

/** Units a day that each site's own customers ask for. */
export const customerDemands = ({ sites }: ItemModel): number[] =>
  sites.map(({ demand }) => demandMoments(demand).mean);

export const meetsTargetForGood = (site: {
  meetsTarget: boolean;
  longRunService?: number;
}): boolean => site.meetsTarget && site.longRunService === undefined;

export function figuresOf(model: ItemModel, { cost, facilities }: Outcome): Figures {
  const demands = customerDemands(model);
  const services = facilities.map(({ service }) => service);
  return {
    cost: cost.total,
    service: weightedService(services, demands),
    stock: sum(facilities.map(({ averageStock }) => averageStock)),
    demand: sum(demands),
    targets: facilities.filter(({ serviceTarget }) => serviceTarget !== undefined).length,
    targetsMissed: facilities.filter((site) => !meetsTargetForGood(site)).length,
  };
}

export function totalFigures(items: readonly Figures[]): Figures {
  const all = (key: keyof Figures): number[] => items.map((figures) => figures[key]);
  return {
    cost: sum(all('cost')),
    service: weightedService(all('service'), all('demand')),
    stock: sum(all('stock')),
    demand: sum(all('demand')),
    targets: sum(all('targets')),
    targetsMissed: sum(all('targetsMissed')),
  };
}

/** Items are simulated independently, so their variances add. */
export function totalInterval(items: readonly Interval[], weights?: readonly number[]): Interval {
  const weighted = (key: keyof Interval): number[] =>
    items.map((interval, at) => interval[key] * (weights?.[at] ?? 1));
  return {
    value: sum(weighted('value')),
    halfWidth: Math.sqrt(sum(weighted('halfWidth').map((width) => width ** 2))),
  };
}

export function totalCompared(items: readonly Compared[], bases: readonly Figures[]): Compared {
  const total = totalFigures(items);
  const all = (key: keyof Compared['difference']): Interval[] =>
    items.map(({ difference }) => difference[key]);
  const before = totalFigures(bases);
  // A variant can shift the weights between items: the interval takes the larger of each.
  const shares = items.map(({ demand }, at) =>
    Math.max(demand / (total.demand || 1), bases[at].demand / (before.demand || 1)),
  );
  const value = total.service - before.service;
  return {
    ...total,
    difference: {
      cost: totalInterval(all('cost')),
      service: { ...totalInterval(all('service'), shares), value },
      stock: totalInterval(all('stock')),
    },
  };
}

/** A total only where every item has its part. */
export function totalOfAll(items: (Figures | undefined)[]): Figures | undefined {
  return items.every((figures) => figures !== undefined) ? totalFigures(items) : undefined;
}
