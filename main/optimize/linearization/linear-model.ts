// Lines 9 and 10 of the paper's Figure 3. X is R and Q of every site, as in a PackedPlan.
import { getQ, getR, putQ, type PackedPlan } from '../../simulate/packed-plan';
import type { Sample } from '../../simulate/simulator';
import type { Search } from '../search';
import { level, mainEffects, type Design } from './design';

/** The change in a response for one unit of each factor. */
export interface Slopes {
  cost: number[];
  /** By site; empty for a site with no target. */
  service: number[][];
}

const RUNS_AT_A_TIME = 256;

/** The plans nearest to X - size × scale and X + size × scale that may be chosen. */
export function box(search: Search, plan: PackedPlan, size: number): [PackedPlan, PackedPlan] {
  const { space } = search;
  const corner = (side: number): PackedPlan => {
    // Apart, so that under a cap neither gives way to the other.
    const [movedR, movedQ] = [plan.slice(), plan.slice()];
    space.scales.forEach(({ leadTimeDemand, spread, quantities }, site) => {
      const reach = size * (leadTimeDemand + spread);
      const reachQ = Math.max(reach, size * getQ(plan, site), quantities.step);
      space.setR(movedR, site, getR(plan, site) + side * Math.max(reach, 1));
      space.setQ(movedQ, site, getQ(plan, site) + side * reachQ);
      putQ(movedR, site, getQ(movedQ, site));
    });
    return movedR;
  };
  return [corner(-1), corner(1)];
}

export function fitSlopes(
  search: Search,
  plan: PackedPlan,
  design: Design,
  sample: Sample,
): Slopes {
  const [low, high] = box(search, plan, search.model.linearization.rho);
  const costs = new Float64Array(design.runs);
  const services = search.goals.map((goal) => new Float64Array(goal > 0 ? design.runs : 0));
  for (let first = 0; first < design.runs; first += RUNS_AT_A_TIME) {
    const points = Array.from({ length: Math.min(RUNS_AT_A_TIME, design.runs) }, (_, row) =>
      low.map((value, factor) => (level(design, first + row, factor) > 0 ? high[factor] : value)),
    );
    const estimates = search.simulator.run(points, sample);
    points.forEach((_, row) => {
      costs[first + row] = estimates.totalCost(row);
      services.forEach((responses, site) => {
        if (responses.length > 0) responses[first + row] = estimates.service(row, site);
      });
    });
  }
  const slopesOf = (responses: Float64Array): number[] =>
    mainEffects(design, responses).effects.map((effect, factor) => {
      const rho = (high[factor] - low[factor]) / 2;
      return rho > 0 ? effect / rho : 0;
    });
  return {
    cost: slopesOf(costs),
    service: services.map((responses) => (responses.length > 0 ? slopesOf(responses) : [])),
  };
}
