// Sizes the last two samples, and the margins on service, so that the one final check is passed.
// R is tuned on one sample and checked on another. With e the standard error of either, the check
// subtracts t e, and the two samples differ by √2 e times a normal deviate.
import { getR, type PackedPlan } from '../simulate/packed-plan';
import type { Sample, Simulator } from '../simulate/simulator';
import { findFeasible } from './feasibility';
import type { Refitter, RefitSettings } from './refit';
import type { Search } from './search';
import { needsFlawless } from './service-curve';
import { clamp, estimateMean, normalQuantile, tQuantile, wholeVectors } from './statistics';
import { tuning } from './tuning';

const { margins: constants } = tuning;
export type Precision = (typeof constants.precision)[keyof typeof constants.precision];

export interface FinalSamples {
  tuningSample: Sample;
  checkReplications: number;
  /** The standard deviation of one replication's cost, over its mean. */
  costVariation: number;
}

export function replicationsFor(simulator: Simulator, work: number, least: number): number {
  const affordable = work / simulator.workPerReplication;
  return wholeVectors(clamp(affordable, least, constants.mostReplications));
}

/** t + √2 z, where `risk` is shared among the targets (Bonferroni). */
export function marginInErrors(
  { goals, model }: Pick<Search, 'goals' | 'model'>,
  replications: number,
  risk: number,
): number {
  const targets = Math.max(1, goals.filter((goal) => goal > 0).length);
  const check = tQuantile(model.simulation.confidence, replications);
  return check + Math.SQRT2 * normalQuantile(1 - risk / targets);
}

/** `margin` is a share of the misses, which keeps the result below 100%. */
const withMargin = (goal: number, margin: number): number => 1 - (1 - goal) * Math.exp(-margin);

function passes({ mostPasses }: Precision, tolerance: number): RefitSettings {
  return { least: 1, most: mostPasses, tolerance, raiseOnlyFrom: constants.raiseOnlyFrom };
}

/** Refits the plan in place on a pilot sample, and from then on requires goals plus margins. */
export function sizeMargins(
  search: Search,
  refitter: Refitter,
  plan: PackedPlan,
  precision: Precision,
): FinalSamples {
  const { goals, simulator } = search;
  const isForecast = search.model.timeline !== undefined;
  const needsMargins = !isForecast || goals.some((goal) => goal > 0);
  const usual = replicationsFor(simulator, needsMargins ? precision.work : 0, precision.least);
  const pilot = search.freshSample(wholeVectors(usual / constants.pilotDivisor));
  const settings = { ...passes(precision, constants.tolerance.pilot), costs: true };
  const { estimates } = refitter.refit([plan], pilot, settings);
  const cost = estimateMean(estimates.replicationCosts(0));

  const errors = marginInErrors(search, usual, precision.risk);
  const margins = goals.map((goal, site) => {
    const error = estimates.serviceError(0, site) * Math.sqrt(pilot.count / usual);
    const misses = Math.max(1 - estimates.service(0, site), 1 - goal);
    return goal > 0 && error > 0 ? (errors * error) / misses : 0;
  });
  const prices = refitter.pricesOfService(estimates);
  const marginCost = margins.reduce((sum, margin, site) => sum + margin * prices[site], 0);

  const grown = (factor: number): number => {
    const work = usual * simulator.workPerReplication * clamp(factor || 1, 1, precision.mostGrowth);
    return replicationsFor(simulator, Math.min(work, constants.mostWork), usual);
  };
  // Margins shrink with the root of the work. The power 2/3 buys work at a fixed price.
  const forMargins = grown((marginCost / cost.mean / constants.fairMarginCost) ** (2 / 3));
  const shrink = Math.sqrt(usual / forMargins);
  refitter.require(goals.map((goal, site) => goal && withMargin(goal, shrink * margins[site])));

  const costVariation = (cost.standardError * Math.sqrt(cost.count)) / cost.mean || 0;
  const fairError = constants.fairCostError[isForecast ? 'forecast' : 'steady'];
  const forCost = grown((costVariation / fairError) ** 2 / usual);
  return {
    tuningSample: search.freshSample(forMargins),
    checkReplications: Math.max(forMargins, forCost),
    costVariation,
  };
}

/** Fits the best plan to the goals plus margins, on the tuning sample. */
export function applyMargins(
  search: Search,
  refitter: Refitter,
  sample: Sample,
  precision: Precision,
): void {
  const { goals, model, space } = search;
  const rules = search.oneOrderOpen ? 'oneOrderOpen' : 'usual';
  const settings = passes(precision, constants.tolerance[rules]);
  let plan: PackedPlan = search.best.slice();
  search.advance('calibrate', 0.88);
  let { estimates } = refitter.refit([plan], sample, settings);
  const attainable = (site: number): boolean => goals[site] === model.sites[site].serviceTarget;
  const errors = marginInErrors(search, sample.count, precision.risk);
  // The pilot saw an earlier plan, whose service may have varied far less than this one's.
  const required = refitter.requiredServices();
  const widened = required.map((service, site) => {
    const margin = errors * estimates.serviceError(0, site);
    const isThin = attainable(site) && service < goals[site] + constants.thinShare * margin;
    return isThin
      ? Math.max(service, withMargin(goals[site], margin / (1 - goals[site])))
      : service;
  });
  if (widened.some((service, site) => service > required[site])) {
    refitter.require(widened);
    ({ estimates } = refitter.refit([plan], sample, {
      ...settings,
      tolerance: 0,
      raiseOnlyFrom: 1,
    }));
  }
  const fallsShort = (goal: number, site: number): boolean => {
    const clearance = constants.clearance[rules] * estimates.serviceError(0, site);
    return goal < 1 && attainable(site) && estimates.service(0, site) - clearance < goal;
  };
  if (refitter.sitesAtCeiling().some(attainable) || goals.some(fallsShort)) {
    // R alone could not do it, so Q and the suppliers must help. Errors are twice as large here.
    const quarter = search.freshSample(Math.ceil(sample.count / 4));
    plan = findFeasible(search, plan, quarter, errors / 2 + 1).slice();
    ({ estimates } = refitter.refit([plan], sample, { ...settings, raiseOnlyFrom: 1 }));
  }
  space.scales.forEach(({ spread }, site) => {
    // A flawless sample has no standard error to size a margin by.
    if (needsFlawless(goals[site])) space.setR(plan, site, getR(plan, site) + spread + 1);
  });
  search.improve(plan, 'check', 0.95, estimates);
}

/** Adds a margin to the best plan from a single sample, without simulating the result. */
export function applyMarginsAtOnce(search: Search, refitter: Refitter, replications: number): void {
  const optimism = -marginInErrors(search, replications, constants.afterStop.risk);
  const settings = { least: 1, most: 1, tolerance: 0, optimism };
  search.best = search.best.slice();
  refitter.refit([search.best], search.freshSample(replications), settings);
}
