// What the rest of Restock calls. All synchronous: run it in a worker thread.
import type { ItemModel } from '../model/item-model';
import { currentPlan, type Plan } from '../model/plan';
import type { ItemResult, Progress, StopReason } from '../model/result';
import type { Effort } from '../model/settings-schema';
import { withWords } from '../present/reasons';
import { pack } from '../simulate/packed-plan';
import { Simulator, Stopped, type SimulatorOptions } from '../simulate/simulator';
import {
  assure,
  replicationsFor,
  secure,
  secureInOneStep,
  type Assurance,
  type Care,
} from './assurance';
import { auto } from './auto/auto';
import { linearization } from './linearization/linearization';
import { Refitter } from './refit';
import { report } from './report';
import { Search } from './search';

export interface RunOptions extends SimulatorOptions {
  onProgress?: (progress: Progress) => void;
}

const careFor: Record<Effort, Care> = {
  quick: { work: 4e6, leastReplications: 1024, mostGrowth: 4, risk: 1e-3, mostPasses: 8 },
  normal: { work: 15e6, leastReplications: 3072, mostGrowth: 8, risk: 1e-4, mostPasses: 8 },
  thorough: { work: 200e6, leastReplications: 16384, mostGrowth: 1, risk: 1e-4, mostPasses: 10 },
};
/** After Stop: the facility-days of a sample, and the most for which a margin is still added. */
const HASTY_WORK = 8e6;
const MOST_HASTY_WORK = 25e6;

export function evaluateItem(
  model: ItemModel,
  plan: Plan,
  options: RunOptions & { replications?: number } = {},
): ItemResult {
  const simulator = new Simulator(model, options);
  const replications = options.replications ?? replicationsFor(simulator, 15e6, 3072);
  return withWords(report(simulator, pack(plan), replications, 'given'), model.sites);
}

/** Raises R wherever the best plan lacks its margin, and changes nothing else. */
function addMargins(search: Search, care: Care): Assurance {
  const refitter = new Refitter(search);
  search.best = search.best.slice();
  const assurance = assure(search, refitter, search.best, care);
  secure(search, refitter, assurance.tuning, care);
  return assurance;
}

function runMethod(search: Search): { stopReason: StopReason; replications: number } {
  const { optimization, sites } = search.model;
  if (sites.every(({ locked }) => locked)) {
    return {
      stopReason: 'all-locked',
      replications: replicationsFor(search.simulator, 15e6, 3072),
    };
  }
  if (optimization.method === 'linearization') {
    const stopReason = linearization(search);
    return { stopReason, replications: addMargins(search, careFor.quick).checkReplications };
  }
  const care = careFor[optimization.effort];
  const { refitter, assurance, stopReason } = auto(search, care);
  secure(search, refitter, assurance.tuning, care);
  return { stopReason, replications: assurance.checkReplications };
}

/** The best plan so far, made as safe as a moment allows. */
function afterStop(search: Search): ItemResult {
  const { simulator } = search;
  simulator.ignoreStop();
  const replications = replicationsFor(simulator, HASTY_WORK, 32);
  if (replications * simulator.workPerReplication <= MOST_HASTY_WORK) {
    secureInOneStep(search, new Refitter(search), replications);
  }
  return report(simulator, search.best, replications, 'stopped');
}

/** The result with the current plan as its answer, if that is permitted, feasible and better. */
function currentIfBetter(search: Search, result: ItemResult): ItemResult | undefined {
  const { current } = result;
  const inUse = currentPlan(search.model);
  if (!current?.feasible || !inUse || !search.space.permits(pack(inUse))) return undefined;
  if (result.feasible && result.cost.total <= current.cost.total) return undefined;
  const { feasible, cost, facilities } = current;
  const noSaving = { ...current, saving: { amount: 0, halfWidth: 0 } };
  return { ...result, feasible, cost, facilities, current: noSaving };
}

export function optimizeItem(model: ItemModel, options: RunOptions = {}): ItemResult {
  const simulator = new Simulator(model, options);
  const search = new Search(simulator, options.onProgress);
  let stopReason: StopReason;
  let result: ItemResult;
  try {
    const outcome = runMethod(search);
    result = report(simulator, search.best, outcome.replications, 'optimised');
    const failed = !result.feasible && outcome.stopReason !== 'all-locked';
    stopReason = failed ? 'no-feasible-plan' : outcome.stopReason;
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    stopReason = 'stopped';
    result = afterStop(search);
  }
  const kept = currentIfBetter(search, result);
  if (kept && stopReason !== 'stopped') stopReason = 'current-is-best';
  const { method, effort } = model.optimization;
  const { convergence } = search;
  const summary = { method, effort, stopReason, work: simulator.work, convergence };
  return withWords({ ...(kept ?? result), search: summary }, model.sites);
}
