// What the rest of Restock calls. The calculations are synchronous: run them in a worker thread.
import type { ItemModel } from '../model/item-model';
import { currentPlan, type Plan } from '../model/plan';
import type { FacilityResult, ItemResult, Progress, StopReason } from '../model/result';
import { withWords } from '../present/reasons';
import { Simulator, Stopped, type SimulatorOptions } from '../simulate/simulator';
import { auto } from './auto/auto';
import { withChanges } from './changes';
import { weakestMonth, withServiceByMonth } from './dated-report';
import { loadSolver } from './linearization/linear-program';
import { linearization } from './linearization/linearization';
import { longRunModel } from './long-run';
import { applyMargins, applyMarginsAtOnce, replicationsFor, sizeMargins } from './margins';
import { Refitter } from './refit';
import { notesOn, report } from './report';
import { Search } from './search';
import { keepReorderPoints } from './stability';
import { tuning } from './tuning';

export interface RunOptions extends SimulatorOptions {
  onProgress?: (progress: Progress) => void;
}

const { precision } = tuning.margins;

const usualReplications = (simulator: Simulator): number =>
  replicationsFor(simulator, precision.normal.work, precision.normal.least);

export function evaluateItem(
  model: ItemModel,
  plan: Plan,
  options: RunOptions & { replications?: number } = {},
): ItemResult {
  const simulator = new Simulator(model, options);
  const replications = options.replications ?? usualReplications(simulator);
  return withWords(
    report(simulator, plan, replications, { origin: 'given', options }),
    model.sites,
  );
}

/** Raises R wherever the best plan lacks its margin. Returns the replications for the check. */
function addMargins(search: Search): number {
  const refitter = new Refitter(search);
  search.best = search.best.slice();
  const samples = sizeMargins(search, refitter, search.best, precision.quick);
  applyMargins(search, refitter, samples.tuningSample, precision.quick);
  return samples.checkReplications;
}

function runMethod(search: Search): { stopReason: StopReason; replications: number } {
  const { optimization, sites } = search.model;
  if (sites.every(({ locked }) => locked)) {
    return { stopReason: 'all-locked', replications: usualReplications(search.simulator) };
  }
  if (optimization.method === 'linearization') {
    return { stopReason: linearization(search), replications: addMargins(search) };
  }
  const { refitter, samples, stopReason } = auto(search, precision[optimization.effort]);
  applyMargins(search, refitter, samples.tuningSample, precision[optimization.effort]);
  keepReorderPoints(search);
  return { stopReason, replications: samples.checkReplications };
}

/** The best plan so far, made as safe as a moment allows. */
function afterStop(search: Search, options: SimulatorOptions): ItemResult {
  const { simulator } = search;
  simulator.ignoreStop();
  const { work, mostWork } = tuning.margins.afterStop;
  const replications = replicationsFor(simulator, work, 1);
  if (replications * simulator.workPerReplication <= mostWork) {
    applyMarginsAtOnce(search, new Refitter(search), replications);
  }
  return report(simulator, simulator.planOf(search.best), replications, {
    origin: 'stopped',
    options: { ...options, stop: undefined },
  });
}

/** The result with the current plan as its answer, if that is permitted, feasible and better. */
function currentIfBetter(
  search: Search,
  result: ItemResult,
  options: SimulatorOptions,
): ItemResult | undefined {
  const { current } = result;
  const inUse = currentPlan(search.model);
  if (!current?.feasible || !inUse || !search.space.permits(inUse)) return undefined;
  const leastGain = search.model.timeline ? tuning.stability.leastGain : 0;
  if (result.feasible && result.cost.total <= (1 - leastGain) * current.cost.total)
    return undefined;
  // A constant plan can meet its targets on average and still fail in the peak.
  const facilities = withServiceByMonth(current, search.model, result.replications, options);
  if (weakestMonth(facilities) && !weakestMonth(result.facilities)) return undefined;
  const { feasible, missesInLongRun, cost } = current;
  const noSaving = { ...current, saving: { amount: 0, halfWidth: 0 } };
  const notes = notesOn(search.simulator, { ...current, facilities }, result.replications);
  return { ...result, feasible, missesInLongRun, cost, facilities, notes, current: noSaving };
}

/** Searches again over a much longer run, where starting stock is of no help. Returns the check's size. */
function searchLongRun(search: Search, options: SimulatorOptions): number {
  const model = longRunModel(search.model, search.best, tuning.longRun.searchTurnovers);
  const optimization = { ...model.optimization, effort: 'quick' as const };
  const long = new Search(new Simulator({ ...model, optimization }, options));
  runMethod(long);
  search.simulator.work += long.simulator.work;
  search.best = long.best;
  return addMargins(search);
}

const failsOnlyLater = ({ meetsTarget, longRunService }: FacilityResult): boolean =>
  !meetsTarget && longRunService !== undefined;

/** Loads what the model's method needs. Await it before `optimizeItem`. */
export async function prepareFor({ optimization }: ItemModel): Promise<void> {
  if (optimization.method === 'linearization') await loadSolver();
}

export function optimizeItem(model: ItemModel, options: RunOptions = {}): ItemResult {
  const simulator = new Simulator(model, options);
  const search = new Search(simulator, options.onProgress);
  let stopReason: StopReason;
  let result: ItemResult;
  try {
    const outcome = runMethod(search);
    const check = (replications: number): ItemResult =>
      report(simulator, simulator.planOf(search.best), replications, {
        origin: 'optimised',
        options,
      });
    result = check(outcome.replications);
    if (outcome.stopReason !== 'all-locked' && result.facilities.some(failsOnlyLater)) {
      result = check(searchLongRun(search, options));
    }
    const failed = !result.feasible && outcome.stopReason !== 'all-locked';
    stopReason = failed ? 'no-feasible-plan' : outcome.stopReason;
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    stopReason = 'stopped';
    result = afterStop(search, options);
  }
  const kept = currentIfBetter(search, result, { ...options, stop: undefined });
  if (kept && stopReason !== 'stopped') stopReason = 'current-is-best';
  const { method, effort } = model.optimization;
  const { convergence } = search;
  const summary = { method, effort, stopReason, work: simulator.work, convergence };
  return withWords(withChanges({ ...(kept ?? result), search: summary }, model), model.sites);
}
