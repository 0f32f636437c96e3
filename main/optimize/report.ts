// The figures that users see. They come from replications 0, 1, 2, ..., which no search uses.
import type { ItemModel, Site } from '../model/item-model';
import { demandMoments, flowMoments, leadTimeMoments } from '../model/moments';
import { currentPlan, sameRules, type Plan } from '../model/plan';
import type { Costs, FacilityResult, ItemResult, Note, Outcome } from '../model/result';
import { buildTree } from '../model/tree';
import { lacksCosts } from '../present/verdicts';
import type { Estimates } from '../simulate/estimates';
import type { Simulator, SimulatorOptions } from '../simulate/simulator';
import { cappedWeeks, coverNotes } from './cover-limits';
import { costRange, datedFigures, weakestMonth, withServiceByMonth } from './dated-report';
import { withLongRun } from './long-run';
import { estimateMean, halfWidth, pairedDifference, tQuantile } from './statistics';
import { impossibleTargets, whyUnmet, type Origin } from './targets';

/** A single replication has no spread to measure, unless nothing in it is left to chance. */
function lacksIntervals({ sites }: ItemModel, replications: number): boolean {
  const isCertain = ({ demand, leadTime, initialStock }: Site): boolean =>
    initialStock !== undefined &&
    leadTimeMoments(leadTime).variance === 0 &&
    (demand?.kind === 'replay' || demandMoments(demand).variance === 0);
  return replications === 1 && !sites.every(isCertain);
}

interface Request {
  origin: Origin;
  /** For the simulator of the long run. */
  options: SimulatorOptions;
}

function facilityResults(
  simulator: Simulator,
  plan: Plan,
  estimates: Estimates,
  row: number,
  { origin, options }: Request,
): FacilityResult[] {
  const { model } = simulator;
  const { days, confidence } = model.simulation;
  const tree = buildTree(model.sites);
  const flows = flowMoments(model);
  const impossible = impossibleTargets(model, tree);
  const t = tQuantile(confidence, estimates.replications);
  const unsure = lacksIntervals(model, estimates.replications);
  const counted = model.sites.map(({ id, serviceTarget }, index): FacilityResult => {
    const service = estimates.service(row, index);
    const bound = service - t * estimates.serviceError(row, index);
    const serviceLowerBound = unsure ? 0 : Math.max(0, bound);
    const meetsTarget = serviceLowerBound >= (serviceTarget ?? 0) && !impossible[index];
    return {
      id,
      reorderPoint: plan[index].reorderPoint,
      orderQuantity: plan[index].orderQuantity,
      ...(model.timeline && datedFigures(plan[index], model.timeline, estimates, row, index)),
      service,
      serviceLowerBound,
      ...(serviceTarget !== undefined && { serviceTarget }),
      meetsTarget,
      cost: estimates.costs(row, index),
      averageStock: estimates.stockDays(row, index) / days,
      averageShortage: estimates.shortDays(row, index) / days,
      orders: estimates.orders(row, index),
      dailyDemand: flows[index].mean,
    };
  });
  const results = withLongRun(counted, simulator, plan, estimates.replications, options);
  const capped = cappedWeeks(model, plan);
  return results.map((result, index) => {
    const miss = { model, index, impossible: impossible[index], origin, results, flows, capped };
    return result.meetsTarget ? result : { ...result, unmet: whyUnmet(miss) };
  });
}

const missesLater = ({ meetsTarget, longRunService }: FacilityResult): boolean =>
  meetsTarget && longRunService !== undefined;

export function notesOn({ model, notices }: Simulator, outcome: Outcome, count: number): Note[] {
  const { facilities } = outcome;
  const notes = notices.map((text): Note => ({ code: 'backend', text }));
  if (lacksIntervals(model, count)) notes.push({ code: 'one-replication' });
  if (lacksCosts(outcome)) notes.push({ code: 'no-costs' });
  const unstocked = facilities.filter(({ noStock }) => noStock).map(({ id }) => id);
  if (unstocked.length > 0) notes.push({ code: 'no-stock', facilities: unstocked });
  notes.push(...coverNotes(model, facilities));
  const weakest = weakestMonth(facilities);
  if (weakest) notes.push(weakest);
  const idle = facilities.filter((site) => site.dailyDemand === 0 && site.averageStock > 0);
  if (idle.length > 0) notes.push({ code: 'no-demand', facilities: idle.map(({ id }) => id) });
  const [worst, ...others] = facilities
    .filter(missesLater)
    .map(({ id, longRunService = 0, serviceTarget = 0 }) => ({
      facility: id,
      service: longRunService,
      target: serviceTarget,
    }))
    .sort((a, b) => a.service - a.target - (b.service - b.target));
  if (worst) notes.push({ code: 'long-run-miss', ...worst, others: others.length });
  return notes;
}

function outcomeOf(
  facilities: FacilityResult[],
  costs: Float64Array,
  { simulation, timeline }: ItemModel,
): Outcome {
  const total = estimateMean(costs);
  // Sorted, so that the order of the file cannot change the last bit.
  const part = (kind: keyof Costs): number =>
    Float64Array.from(facilities, ({ cost }) => cost[kind])
      .sort()
      .reduce((sum, value) => sum + value, 0);
  return {
    feasible: facilities.every(({ meetsTarget }) => meetsTarget),
    ...(facilities.some(missesLater) && { missesInLongRun: true }),
    cost: {
      total: total.mean,
      holding: part('holding'),
      ordering: part('ordering'),
      shortage: part('shortage'),
      halfWidth: halfWidth(total, simulation.confidence),
      ...(timeline && { range: costRange(costs) }),
    },
    facilities,
  };
}

/** Scores a plan, and beside it the current plan if that is another or a search has been run. */
export function report(
  simulator: Simulator,
  plan: Plan,
  replications: number,
  { origin, options }: Request,
): ItemResult {
  const { model } = simulator;
  const { days, warmupDays, seed, confidence } = model.simulation;
  const current = currentPlan(model);
  const compared = current && (origin !== 'given' || !sameRules(plan, current));
  const plans = compared ? [plan, current] : [plan];
  const estimates = simulator.runPlans(plans, { first: 0, count: replications }, { costs: true });
  const [proposed, present] = plans.map((each, row) => {
    const facilities = facilityResults(simulator, each, estimates, row, {
      origin: row ? 'given' : origin,
      options,
    });
    return outcomeOf(facilities, estimates.replicationCosts(row), model);
  });
  proposed.facilities = withServiceByMonth(proposed, model, replications, options);
  const result: ItemResult = {
    id: model.id,
    ...proposed,
    ...(model.timeline && { asOf: model.timeline.asOf }),
    replications,
    days,
    warmupDays,
    seed,
    confidence,
    backend: simulator.backend,
    notes: notesOn(simulator, proposed, replications),
    notices: [],
  };
  if (!compared) return result;
  const saving = pairedDifference(estimates.replicationCosts(1), estimates.replicationCosts(0));
  const interval = { amount: saving.mean, halfWidth: halfWidth(saving, confidence) };
  return { ...result, current: { ...present, saving: interval } };
}
