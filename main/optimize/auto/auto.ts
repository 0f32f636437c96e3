// The default method. docs/algorithm.md explains each phase.
import { currentPlan } from '../../model/plan';
import type { Phase, StopReason } from '../../model/result';
import { pack, type PackedPlan } from '../../simulate/packed-plan';
import { assure, type Assurance, type Care } from '../assurance';
import { findFeasible } from '../feasibility';
import { Refitter } from '../refit';
import type { Search } from '../search';
import { leap, otherBasins, scatter } from './basins';
import { blockOf } from './blocks';
import { budgetFor, type Budget } from './budget';
import { descend, descendAtTops, type Pace } from './evolve';
import { EXACT, Judge, ranking } from './judge';
import { polish } from './polish';
import { race } from './race';

/** Costs that vary more than this between replications are taken to be driven by rare shortages. */
const RARE_EVENT_VARIATION = 0.12;

/** Stores where the target asks for more stock than the shortage cost alone would pay for. */
function bindingSites({ model, space, goals }: Search): boolean[] {
  return model.sites.map(({ holdingCost, shortageCost }, site) => {
    if (goals[site] === 0 || space.tree.children[site].length > 0) return false;
    const { flow, spread } = space.scales[site];
    // A lost unit is charged once; a late one for each day of a wait of about spread / flow.
    const waitDays =
      model.rules.unmetDemand === 'lost' && flow.mean > 0 ? spread / flow.mean / 2 : 1;
    const cheapestMiss = holdingCost / (holdingCost + shortageCost / Math.max(waitDays, 0.01));
    return shortageCost === 0 || cheapestMiss > 1.5 * (1 - goals[site]);
  });
}

/** Warehouses that change basin together, each judged by the branch at the same place in `tops`. */
interface Group {
  warehouses: number[];
  tops: number[];
}

class Auto {
  private readonly search: Search;
  private readonly tops: number[];
  /** Where the restarts ended. */
  private readonly rivals: PackedPlan[] = [];

  constructor(
    private readonly judge: Judge,
    private readonly budget: Budget,
  ) {
    this.search = judge.search;
    this.tops = this.search.space.tree.levels[0];
  }

  /** The best plan meets its challengers on a fresh sample, and each network keeps its winner. */
  contest(challengers: PackedPlan[], phase: Phase, fraction: number, replications?: number): void {
    const { judge, search } = this;
    const field = [search.best, ...challengers].map((plan) => plan.slice());
    const verdict = judge.judge(field, replications ?? this.budget.contest, EXACT);
    const [winner] = ranking(field.length, verdict.total);
    const plan = judge.bestOfEach(search.best, verdict, this.tops);
    search.improve(plan, phase, fraction, verdict.estimates, winner);
  }

  /** A level at a time; but in a small network one at a time, judged by the cost of the whole. */
  private warehouseGroups(): Group[] {
    const { judge, search, tops } = this;
    const { tree, scales } = search.space;
    const isOpen = (site: number): boolean =>
      tree.children[site].length > 0 && !scales[site].locked && scales[site].flow.mean > 0;
    const small =
      tops.length === 1 &&
      blockOf(judge, search.best, tops[0], 'all').detailed.length === scales.length;
    const levels = tree.levels.map((level) => level.filter(isOpen));
    return levels.flatMap((warehouses) => {
      if (small && warehouses.length <= 3)
        return warehouses.map((site) => ({ warehouses: [site], tops }));
      const scopes = warehouses.map((site) => judge.scope[site]);
      return warehouses.length > 0 ? { warehouses, tops: scopes } : [];
    });
  }

  private tryOtherBasins({ warehouses, tops }: Group, fraction: number): void {
    const { judge, budget, search } = this;
    const basins = warehouses.map((site) => otherBasins(search, search.best, site));
    const leaps = basins[0].map((_, turn) => {
      const chosen = new Map(warehouses.map((site, index) => [site, basins[index][turn]]));
      return leap(judge, search.best, chosen, tops, budget.leap);
    });
    const winner = race(judge, [search.best, ...leaps], tops, budget);
    // Branches judged apart may do worse together, until the plan above them has adapted.
    const apart = tops.some((top) => !this.tops.includes(top));
    const adapted = apart ? [descendAtTops(judge, winner, budget.explore)] : [];
    this.contest([winner, ...adapted], 'explore', fraction);
  }

  explore(): void {
    const { judge, budget, search, tops } = this;
    this.contest([descendAtTops(judge, search.best, budget.survey)], 'explore', 0.05);
    this.contest([descend(judge, search.best, tops, budget.first)], 'explore', 0.1);
    const groups = this.warehouseGroups();
    // Round after round, or in a very deep tree an even spread of its levels.
    const leaps = Math.min(budget.rounds * groups.length, budget.mostLeaps);
    const stride = Math.max(1, groups.length / leaps);
    let done = 0;
    const fraction = (): number => 0.1 + (0.45 * ++done) / (leaps + budget.restarts);
    for (let turn = 0; turn < leaps; turn++) {
      this.tryOtherBasins(groups[Math.floor(turn * stride) % groups.length], fraction());
    }
    for (let restart = 0; restart < budget.restarts; restart++) {
      const start = descendAtTops(judge, scatter(judge, search.best, budget.leap), budget.survey);
      const rival = descend(judge, start, tops, budget.first);
      this.rivals.push(rival);
      this.contest([rival], 'explore', fraction());
    }
  }

  private refineFrom(starts: PackedPlan[], pace: Pace, fraction: number): void {
    const replications = Math.max(2 * this.budget.contest, 32 * Math.ceil(pace.replications / 2));
    const refined = starts.map((start) => descend(this.judge, start, this.tops, pace));
    this.contest(refined, 'refine', fraction, replications);
  }

  refine({ costVariation }: Assurance): void {
    const { budget, search, rivals } = this;
    const rare = costVariation > RARE_EVENT_VARIATION ? budget.rareEvents : undefined;
    budget.refine.forEach((pace, turn) => {
      // The small samples so far could not tell close local minima apart, so all are followed up.
      const starts = rare && turn === 0 && rivals.length > 1 ? rivals : [search.best];
      this.refineFrom(starts, pace, 0.65 + 0.05 * turn);
    });
    if (rare) this.refineFrom([search.best], rare, 0.8);
  }
}

export function auto(
  search: Search,
  care: Care,
): { refitter: Refitter; assurance: Assurance; stopReason: StopReason } {
  const { model, space, simulator } = search;
  const budget = budgetFor(search);
  const start = findFeasible(search, space.formula, search.freshSample(budget.start));
  const typicalCost = simulator.run([start], search.freshSample(32)).totalCost(0) || 1;
  const refitter = new Refitter(search, bindingSites(search), typicalCost);
  const judge = new Judge(search, refitter);
  const run = new Auto(judge, budget);

  const inUse = currentPlan(model);
  if (inUse && space.permits(pack(inUse))) run.contest([pack(inUse)], 'start', 0.03);
  run.explore();
  const assurance = assure(search, refitter, search.best.slice(), care);
  run.refine(assurance);
  const atLocalMinimum = polish(judge, assurance.tuning, budget);
  return { refitter, assurance, stopReason: atLocalMinimum ? 'converged' : 'effort-spent' };
}
