// The default method: a feasible start, CMA-ES, basin hopping, CMA-ES again on larger samples, and
// a race among whole-number neighbours. docs/engineering/algorithm.md explains each phase.
import type { Phase, StopReason } from '../../model/result';
import type { PackedPlan } from '../../simulate/packed-plan';
import { findFeasible } from '../feasibility';
import { sizeMargins, type FinalSamples, type Precision } from '../margins';
import { Refitter } from '../refit';
import type { Search } from '../search';
import { currentAsRival, keepOrderRules } from '../stability';
import { wholeVectors } from '../statistics';
import { POPULATION, tuning } from '../tuning';
import { hop, otherBasins, randomRestart } from './basins';
import { budgetFor, type Budget } from './budget';
import { Evaluator, ranking } from './evaluator';
import { searchBranches, searchWhole, type CmaRun } from './local-search';
import { polish } from './polish';
import { race } from './race';

/** Stores where the target asks for more stock than the shortage cost alone would pay for. */
function bindingSites({ model, space, goals }: Search): boolean[] {
  return model.sites.map(({ holdingCost, shortageCost }, site) => {
    if (goals[site] === 0 || space.tree.children[site].length > 0) return false;
    const { flow, spread } = space.scales[site];
    // A lost unit is charged once; a late one for each day of a wait of about spread / flow.
    const waitDays =
      model.rules.unmetDemand === 'lost' && flow.mean > 0 ? spread / flow.mean / 2 : 1;
    // The newsvendor's share of misses.
    const cheapestMiss = holdingCost / (holdingCost + shortageCost / Math.max(waitDays, 0.01));
    return shortageCost === 0 || cheapestMiss > tuning.refit.bindingSlack * (1 - goals[site]);
  });
}

class Auto {
  private readonly search: Search;
  private readonly tops: number[];
  private readonly restartPlans: PackedPlan[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly budget: Budget,
  ) {
    this.search = evaluator.search;
    this.tops = this.search.space.tree.levels[0];
  }

  /** The incumbent meets these plans on a fresh sample, and each network keeps its winner. */
  acceptBest(
    challengers: PackedPlan[],
    phase: Phase,
    fraction: number,
    replications = this.budget.replications.acceptance,
  ): void {
    const { evaluator, search } = this;
    const plans = [search.best, ...challengers].map((plan) => plan.slice());
    const scores = evaluator.evaluate(plans, replications, tuning.refit.passes.deciding);
    const [winner] = ranking(plans.length, scores.total);
    const plan = evaluator.bestOfEach(search.best, scores, this.tops);
    search.improve(plan, phase, fraction, scores.estimates, winner);
  }

  /** The warehouses that can change basin, level by level. */
  private warehouseLevels(): number[][] {
    const { tree, scales } = this.search.space;
    const isOpen = (site: number): boolean =>
      tree.children[site].length > 0 && !scales[site].locked && scales[site].flow.mean > 0;
    return tree.levels.map((level) => level.filter(isOpen)).filter((level) => level.length > 0);
  }

  private tryOtherBasins(warehouses: number[], fraction: number): void {
    const { evaluator, budget, search } = this;
    const tops = warehouses.map((site) => evaluator.scope[site]);
    const basins = warehouses.map((site) => otherBasins(search, search.best, site));
    const hops = basins[0].map((_, turn) => {
      const chosen = new Map(warehouses.map((site, index) => [site, basins[index][turn]]));
      return hop(evaluator, search.best, chosen, tops, budget.replications.hop);
    });
    const winner = race(evaluator, [search.best, ...hops], tops, budget);
    // Branches scored apart may do worse together, until the plan above them has adapted.
    const apart = tops.some((top) => !this.tops.includes(top));
    const adapted = apart ? [searchWhole(evaluator, winner, budget.afterHop)] : [];
    this.acceptBest([winner, ...adapted], 'explore', fraction);
  }

  explore(): void {
    const { evaluator, budget, search, tops } = this;
    this.acceptBest([searchWhole(evaluator, search.best, budget.survey)], 'explore', 0.05);
    this.acceptBest([searchBranches(evaluator, search.best, tops, budget.first)], 'explore', 0.1);
    const levels = this.warehouseLevels();
    // Round after round, or in a very deep tree an even spread of its levels.
    const hops = Math.min(budget.basinRounds * levels.length, budget.mostHops);
    const stride = Math.max(1, levels.length / hops);
    let done = 0;
    const fraction = (): number => 0.1 + (0.45 * ++done) / (hops + budget.restarts);
    for (let turn = 0; turn < hops; turn++) {
      this.tryOtherBasins(levels[Math.floor(turn * stride) % levels.length], fraction());
    }
    for (let restart = 0; restart < budget.restarts; restart++) {
      const start = randomRestart(evaluator, search.best, budget.replications.hop);
      const surveyed = searchWhole(evaluator, start, budget.survey);
      const plan = searchBranches(evaluator, surveyed, tops, budget.first);
      this.restartPlans.push(plan);
      this.acceptBest([plan], 'explore', fraction());
    }
  }

  private refineFrom(starts: PackedPlan[], run: CmaRun, fraction: number): void {
    const refined = starts.map((start) => searchBranches(this.evaluator, start, this.tops, run));
    // These plans differ little, so choosing takes about half of what a generation simulated.
    const halfGeneration = wholeVectors((POPULATION * run.replications) / 2);
    const replications = Math.max(2 * this.budget.replications.acceptance, halfGeneration);
    this.acceptBest(refined, 'refine', fraction, replications);
  }

  refine({ costVariation }: FinalSamples): void {
    const { budget, search, restartPlans } = this;
    const rareEvents = costVariation > tuning.rareEvents.variation && budget.rareEvents;
    budget.refine.forEach((run, turn) => {
      // The small samples so far could not tell close local minima apart, so all are followed up.
      const followAll = rareEvents && turn === 0 && restartPlans.length > 1;
      this.refineFrom(followAll ? restartPlans : [search.best], run, 0.65 + 0.05 * turn);
    });
    if (rareEvents) this.refineFrom([search.best], rareEvents, 0.8);
  }
}

export function auto(
  search: Search,
  precision: Precision,
): { refitter: Refitter; samples: FinalSamples; stopReason: StopReason } {
  const { space, simulator } = search;
  const budget = budgetFor(search);
  const start = findFeasible(search, space.formula, search.freshSample(budget.replications.start));
  const typicalCost = simulator.run([start], search.freshSample(POPULATION)).totalCost(0) || 1;
  const refitter = new Refitter(search, bindingSites(search), typicalCost);
  const evaluator = new Evaluator(search, refitter);
  const run = new Auto(evaluator, budget);

  const inUse = currentAsRival(search);
  if (inUse) run.acceptBest([inUse], 'start', 0.03);
  run.explore();
  const samples = sizeMargins(search, refitter, search.best.slice(), precision);
  run.refine(samples);
  const atLocalMinimum = polish(evaluator, samples.tuningSample, budget);
  keepOrderRules(evaluator, budget.replications.acceptance);
  return { refitter, samples, stopReason: atLocalMinimum ? 'converged' : 'effort-spent' };
}
