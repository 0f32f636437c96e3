// The method of Andrzejewski, Drozdowski, Mu and Sun. Line numbers are those of their Figure 3;
// docs/engineering/linearization.md lists where this departs from it.
import { InputError } from '../../model/input-error';
import type { StopReason } from '../../model/result';
import type { Estimates } from '../../simulate/estimates';
import { getQ, getR, samePlan, type PackedPlan } from '../../simulate/packed-plan';
import { findFeasible, shortfalls } from '../feasibility';
import type { Search } from '../search';
import { pairedDifference, probabilityPositive, tQuantile } from '../statistics';
import { tuning } from '../tuning';
import { fractionalFactorial } from './design';
import { box, fitSlopes, type Slopes } from './linear-model';
import { solveLinearProgram } from './linear-program';

/** The design has at least two runs a site, so time and memory grow with the square. */
const MOST_SITES = 2000;
/** Line 13: the most that the probability of a cost increase may be. */
const COST_RISK = 0.2;

/** Line 11: the program (1) to (3), in the change X' - X. */
function bestStep(
  search: Search,
  plan: PackedPlan,
  slopes: Slopes,
  slack: number[],
  delta: number,
): PackedPlan {
  const [low, high] = box(search, plan, delta);
  const bounds = Array.from(plan, (value, x) => ({ low: low[x] - value, high: high[x] - value }));
  const constraints = slopes.service
    .map((row, site) => {
      const reserve = tuning.linearization.curvature * delta * (1 - search.goals[site]);
      return { slopes: row, least: reserve - Math.max(0, slack[site]) };
    })
    .filter((constraint) => constraint.slopes.some((slope) => slope !== 0));
  const caps = search.space.scales.flatMap(({ cap }, site) => {
    if (cap === Infinity) return [];
    const row = Array<number>(plan.length)
      .fill(0)
      .fill(-1, 2 * site, 2 * site + 2);
    return { slopes: row, least: getR(plan, site) + getQ(plan, site) - cap };
  });
  const change = solveLinearProgram(slopes.cost, [...constraints, ...caps], bounds);
  const next = plan.slice();
  if (!change) return next;
  search.model.sites.forEach((_, site) => {
    search.space.setQ(next, site, getQ(plan, site) + getQ(change, site));
    // Rounding R up keeps the service that the program counted on.
    search.space.setR(next, site, Math.ceil(getR(plan, site) + getR(change, site) - 1e-6));
  });
  return next;
}

export function linearization(search: Search): StopReason {
  const { model, simulator } = search;
  const settings = model.linearization;
  if (model.sites.length > MOST_SITES) {
    const limit = MOST_SITES.toLocaleString('en-US');
    throw new InputError(`The paper's method takes at most ${limit} facilities. Use "auto".`);
  }
  const sample = search.freshSample(tuning.linearization.acceptanceFactor * settings.replications);
  const t = tQuantile(model.simulation.confidence, sample.count);
  const slackOf = (seen: Estimates, row: number): number[] =>
    search.goals.map((goal, i) => seen.service(row, i) - t * seen.serviceError(row, i) - goal);

  let plan = findFeasible(search, search.space.formula, search.freshSample(settings.replications)); // Lines 1 to 5
  let slack = slackOf(simulator.run([plan], sample), 0);
  const design = fractionalFactorial(plan.length, settings.designRuns); // Line 6
  let delta = settings.delta;
  let slopes: Slopes | undefined;

  for (let counter = 1; counter <= settings.maxIterations; counter++) {
    slopes ??= fitSlopes(search, plan, design, search.freshSample(settings.replications)); // Lines 9 and 10
    const next = bestStep(search, plan, slopes, slack, delta); // Line 11
    const seen = simulator.run([plan, next], sample, { costs: true }); // Line 12

    const gapsBefore = shortfalls(search, seen, 0, t);
    const meetsTargets = shortfalls(search, seen, 1, t).every((gap, i) => gap <= gapsBefore[i]);
    const increase = pairedDifference(seen.replicationCosts(1), seen.replicationCosts(0));
    const costFalls = !samePlan(plan, next) && probabilityPositive(increase) <= COST_RISK;
    const halved = Math.log(settings.delta / delta) / Math.log(settings.delta / settings.minDelta);
    const fraction = 0.8 * Math.min(1, Math.max(counter / settings.maxIterations, halved || 0));

    if (meetsTargets && costFalls) {
      // Lines 13 and 14
      plan = next;
      slack = slackOf(seen, 1);
      slopes = undefined;
      search.improve(plan, 'refine', fraction, seen, 1);
    } else if (delta <= settings.minDelta) {
      return 'step-too-small'; // Line 16
    } else {
      delta /= 2; // Line 17
      search.advance('refine', fraction);
    }
  }
  return 'iteration-limit';
}
