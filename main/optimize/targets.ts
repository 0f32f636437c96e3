import type { ItemModel, Site } from '../model/item-model';
import { limits } from '../model/limits';
import { demandMoments, leadTimeMoments, type Moments } from '../model/moments';
import { orderRange } from '../model/plan';
import type { FacilityResult, Unmet } from '../model/result';
import type { Tree } from '../model/tree';
import type { CappedWeek } from './cover-limits';
import { leadTimeDemand } from './formula';
import { tuning } from './tuning';

function isUnbounded({ demand }: Site): boolean {
  return !!demand && !('values' in demand) && demandMoments(demand).variance > 0;
}

/** Sites with a 100% target and no ceiling on demand: no sample, however clean, shows it met. */
export function impossibleTargets({ sites }: ItemModel, tree: Tree): boolean[] {
  const unbounded = sites.map(isUnbounded);
  for (const index of tree.topDown.toReversed()) {
    if (unbounded[index] && tree.parent[index] >= 0) unbounded[tree.parent[index]] = true;
  }
  return sites.map((site, index) => site.serviceTarget === 1 && unbounded[index]);
}

/** How a plan came about. */
export type Origin = 'given' | 'stopped' | 'optimised';

export interface Miss {
  model: ItemModel;
  index: number;
  impossible: boolean;
  origin: Origin;
  /** Of every site. */
  results: FacilityResult[];
  flows: Moments[];
  capped: CappedWeek[][];
}

/** A supplier that owes less than this share of a day's demand on an average evening is no cause. */
const NEGLIGIBLE_BACKLOG = 0.001;

/** A search that has given up a target stops a little short of the cap that was in its way. */
const NEARLY_FULL = 0.05;

const high = ({ mean, variance }: Moments, deviations: number): number =>
  mean + deviations * Math.sqrt(variance);

const runsShort = ({ results, flows }: Miss, at: number): boolean =>
  results[at].averageShortage > NEGLIGIBLE_BACKLOG * flows[at].mean;

/** Of the caps on a path that are filled or leave no safety stock, the least against its lead time. */
function tightestCover(miss: Miss, path: number[]): Unmet | undefined {
  const binding = path.flatMap((at) => {
    const site = miss.model.sites[at];
    const { id: facility, packSize, maxCoverDays: days = 0 } = site;
    const flow = miss.flows[at];
    const slack = (days * flow.mean) / leadTimeDemand(site, flow).mean;
    const week = miss.capped[at].find(
      ({ room, limit }) => slack <= 1 || room < packSize + NEARLY_FULL * limit,
    );
    if (!week || (at !== miss.index && !runsShort(miss, at))) return [];
    return { slack, unmet: { code: 'max-cover', facility, days, limit: week.limit } as const };
  });
  return binding.sort((a, b) => a.slack - b.slack)[0]?.unmet;
}

/** What in the scenario stands in the way of a site's target, there or at a supplier above. */
function obstacle(miss: Miss): Unmet | undefined {
  const { model, index, results, flows } = miss;
  const { sites, rules, simulation } = model;
  if (sites[index].locked) return { code: 'locked' };
  const path: number[] = [];
  for (let at = index; at >= 0; at = sites[at].parent) path.push(at);

  for (const at of path) {
    const { id: facility, locked } = sites[at];
    const demand = leadTimeDemand(sites[at], flows[at]);
    // With one order open, a site gets one Q per lead time. If that is clearly more than it sells,
    // stock builds up to any R.
    const tooSmall = (quantity: number): boolean =>
      rules.trigger === 'on-hand' && quantity <= high(demand, 1);
    if (locked) {
      const { orderQuantity, reorderPoint } = results[at];
      const starves = tooSmall(reorderPoint > 0 ? orderQuantity : 0);
      if (runsShort(miss, at) || starves) return { code: 'supplier-locked', facility };
      continue;
    }
    const figures = { facility, leadTimeDemand: Math.round(demand.mean) };
    if (high(demand, 3) > limits.quantity) {
      return { code: 'quantity-limit', limit: limits.quantity, ...figures };
    }
    const limit = orderRange(sites[at]).max;
    if (tooSmall(limit)) return { code: 'max-order', limit, ...figures };
  }

  const cover = tightestCover(miss, path);
  if (cover) return cover;

  const daysToFill = path.reduce((sum, at) => sum + leadTimeMoments(sites[at].leadTime).mean, 0);
  const runsOut = (at: number): boolean =>
    (sites[at].initialStock ?? Infinity) <
    high({ mean: flows[at].mean * daysToFill, variance: flows[at].variance * daysToFill }, 3);
  // The backlog of the first days takes about as long again to clear.
  const first = simulation.warmupDays < 2 * daysToFill ? path.find(runsOut) : undefined;
  return first === undefined ? undefined : { code: 'starting-stock', facility: sites[first].id };
}

export function whyUnmet(miss: Miss): Unmet {
  const { origin, impossible } = miss;
  const { service, serviceTarget = 0 } = miss.results[miss.index];
  if (impossible) {
    const plannedFor = tuning.feasibility.nearlyAll;
    return { code: 'unbounded-demand', ...(origin === 'optimised' && { plannedFor }) };
  }
  if (origin === 'stopped') return { code: 'stopped' };
  if (service >= serviceTarget) return { code: 'too-close' };
  if (origin === 'given') return { code: 'stock-outs' };
  return obstacle(miss) ?? { code: 'not-reached' };
}
