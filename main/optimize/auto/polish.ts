// Where one unit or one pack is a large step, the best plan is found among the whole-number
// neighbours by a race: most are dropped on a small sample, and the rest meet on ever larger ones.
import { getQ, getR, samePlan, type PackedPlan } from '../../simulate/packed-plan';
import type { Sample } from '../../simulate/simulator';
import { POPULATION, tuning } from '../tuning';
import type { Budget } from './budget';
import { ranking, type Evaluator } from './evaluator';
import { everySensible, MOST_VARIABLES, nearby, place, variablesOf } from './neighbours';

const { polish: constants } = tuning;
const { firstRound, laterRound } = tuning.refit.passes;

/** The sites that are worth polishing, if together they are. */
function coarseSites({ search }: Evaluator): number[] {
  const { model, space, best, siteCosts } = search;
  // Rounding R up wastes half a unit on average, and cost is a parabola in Q near its best.
  const stake = (site: number): number => {
    const { quantities, flow, locked } = space.scales[site];
    if (locked || flow.mean === 0) return 0;
    const stepInQ = quantities.step / Math.max(getQ(best, site), flow.mean);
    const halfUnit = (model.sites[site].holdingCost * model.simulation.days) / 2;
    return halfUnit + (siteCosts[site] * Math.min(1, stepInQ) ** 2) / 8;
  };
  const coarse = space.tree.topDown.filter(
    (site) => stake(site) > constants.leastAtStake * siteCosts[site],
  );
  const enough = constants.enoughAtStake[model.optimization.effort];
  const worthIt = Math.min(enough, constants.leastAtStake * siteCosts.length ** 2);
  const total = siteCosts.reduce((sum, cost) => sum + cost, 0);
  return coarse.reduce((sum, site) => sum + stake(site), 0) > worthIt * total ? coarse : [];
}

interface Finalist {
  plan: PackedPlan;
  /** In the last of the branches. */
  merit: number;
}

/** The best of a field, best first, each branch for itself. */
function successiveHalving(
  evaluator: Evaluator,
  entrants: PackedPlan[],
  tops: readonly number[],
  sample: Sample,
): Finalist[] {
  const { model } = evaluator.search;
  const required = evaluator.refitter.requiredServices();
  const unitCost = (site: number): number => model.sites[site].holdingCost * model.simulation.days;
  let field = entrants.map((plan) => ({ plan, merit: 0 }));
  for (const { share, survivors } of constants.rounds) {
    if (field.length <= survivors && share < 1) continue;
    const part = {
      first: sample.first,
      count: Math.max(constants.leastReplications, Math.ceil(share * sample.count)),
    };
    const isFirst = field.length === entrants.length && share < 1;
    const settings = {
      ...(isFirst ? { ...firstRound, overshoot: constants.overshoot } : laterRound),
      optimism: constants.optimism * Math.sqrt(1 - share),
    };
    const { plans, merit, estimates } = evaluator.evaluate(
      field.map(({ plan }) => plan),
      part,
      settings,
    );
    field = plans.slice(0, survivors).map(() => ({ plan: entrants[0].slice(), merit: 0 }));
    for (const top of tops) {
      // Half the places go to plans that needed no optimism, in case all the others fail later.
      const sites = evaluator.layers(top).flat();
      const atRisk = (row: number): number =>
        sites.reduce(
          (sum, site) => sum + (estimates.service(row, site) < required[site] ? unitCost(site) : 0),
          0,
        );
      const hopeful = ranking(plans.length, (row) => merit(row, top));
      const safe = ranking(plans.length, (row) => merit(row, top) + (share < 1 ? atRisk(row) : 0));
      const distinct = new Map<string, number>();
      for (let turn = 0; turn < 2 * plans.length && distinct.size < survivors; turn++) {
        const row = (turn % 2 === 0 ? safe : hopeful)[turn >> 1];
        const key = sites.map((site) => [getR(plans[row], site), getQ(plans[row], site)]).join();
        if (!distinct.has(key)) distinct.set(key, row);
      }
      const order = [...distinct.values()];
      field.forEach((survivor, rank) => {
        const row = order[rank] ?? order[0];
        evaluator.copyBranch(plans[row], survivor.plan, top);
        survivor.merit = merit(row, top);
      });
    }
  }
  return field;
}

/** Of finalists that all meet their requirements, the cheapest on a sample of this many replications. */
function breakTie({ search }: Evaluator, finalists: Finalist[], replications: number): PackedPlan {
  const tied = finalists.filter(({ merit }) => merit <= (1 + constants.tie) * finalists[0].merit);
  const plans = tied.map(({ plan }) => plan);
  if (plans.length < 2) return finalists[0].plan;
  const seen = search.simulator.run(plans, search.freshSample(replications));
  return plans[ranking(plans.length, (row) => seen.totalCost(row))[0]];
}

/** A small network as a whole, moving on from each winner until none of its neighbours is better. */
function polishJointly(evaluator: Evaluator, sample: Sample, tieBreak: number): boolean {
  const { search } = evaluator;
  const { topDown } = search.space.tree;
  const variables = variablesOf(evaluator, topDown);
  for (let move = 1; ; move++) {
    const start = search.best;
    const all = move === 1 ? everySensible(evaluator, start, variables) : undefined;
    const points =
      all ?? nearby(evaluator, start, variables).slice(0, constants.rounds[0].survivors);
    const field = points.map(() => start.slice());
    place(points, variables, field);
    const finalists = successiveHalving(
      evaluator,
      field.length > 0 ? field : [start],
      [topDown[0]],
      sample,
    );
    search.best = finalists[0].plan;
    const stayed = samePlan(start, search.best);
    if (move < constants.mostMoves && !stayed) continue;
    search.best = breakTie(evaluator, finalists, tieBreak);
    return stayed;
  }
}

/** These sites, of one depth, each for itself and all at once. */
function polishLevel(
  evaluator: Evaluator,
  start: PackedPlan,
  sites: number[],
  sample: Sample,
): PackedPlan {
  if (sites.length === 0) return start;
  const field = Array.from({ length: POPULATION }, () => start.slice());
  for (const site of sites) {
    const variables = variablesOf(evaluator, [site]);
    place(nearby(evaluator, start, variables), variables, field);
  }
  const tops = sites.map((site) => evaluator.scope[site]);
  return successiveHalving(evaluator, field, tops, sample)[0].plan;
}

/** The plan with these warehouses a few units away, so that their stores' units fall elsewhere. */
function perturbed({ search }: Evaluator, plan: PackedPlan, warehouses: number[]): PackedPlan {
  const { space, random } = search;
  const { spread, logQ } = constants.perturbation;
  const moved = plan.slice();
  for (const site of warehouses) {
    const deviation = 1 + spread * space.scales[site].spread;
    space.setR(moved, site, getR(plan, site) + random.normal() * deviation);
    space.setQ(moved, site, getQ(plan, site) * Math.exp(logQ * random.normal()));
  }
  return moved;
}

/**
 * Stores fit their units to their warehouses, and then no warehouse can move without spoiling that.
 * So the stores are fitted afresh below several perturbed plans, and the luckiest goes on.
 */
function polishByLevels(
  evaluator: Evaluator,
  levels: number[][],
  sample: Sample,
  starts: number,
): void {
  const { search } = evaluator;
  const [warehouses, stores] = [levels.slice(0, -1), levels[levels.length - 1]];
  const part = { first: sample.first, count: Math.ceil(sample.count / constants.sampleDivisor) };
  const tries = Array.from({ length: starts > 0 ? 1 + starts : 0 }, (_, turn) => {
    search.advance('refine', 0.8 + (0.06 * turn) / (1 + starts));
    const start = turn === 0 ? search.best : perturbed(evaluator, search.best, warehouses.flat());
    return polishLevel(evaluator, start, stores, part);
  });
  if (tries.length > 0) {
    const scores = evaluator.evaluate(tries, part, laterRound);
    search.best = evaluator.bestOfEach(search.best, scores, search.space.tree.levels[0]);
  }
  for (const level of warehouses) search.best = polishLevel(evaluator, search.best, level, part);
  // Only this needs the full sample: it settles which R just meets each requirement.
  search.best = polishLevel(evaluator, search.best, stores, sample);
}

/**
 * Improves the search's best plan, if whole units matter enough to its cost. Returns whether the
 * plan was seen to beat all its neighbours.
 */
export function polish(evaluator: Evaluator, sample: Sample, budget: Budget): boolean {
  const { levels, topDown } = evaluator.search.space.tree;
  const coarse = new Set(coarseSites(evaluator));
  if (coarse.size === 0) return false;
  if (levels[0].length === 1 && variablesOf(evaluator, topDown).length <= MOST_VARIABLES) {
    return polishJointly(evaluator, sample, budget.replications.tieBreak);
  }
  const coarseLevels = levels.map((level) => level.filter((site) => coarse.has(site)));
  const { search } = evaluator;
  const before = search.best.slice();
  polishByLevels(evaluator, coarseLevels, sample, budget.perturbations);
  const siblingsCompete = search.oneOrderOpen || search.model.rules.allocation === 'priority';
  if (!siblingsCompete) return false;
  // Here siblings can take from one another, which polishing each for itself does not see.
  const scores = evaluator.evaluate([search.best, before], sample, laterRound);
  search.best = evaluator.bestOfEach(before, scores, levels[0]);
  return false;
}
