// Where one unit or one pack is a large step, the best plan is found among the whole-number
// neighbours by a race: most are dropped on a small sample, and the rest meet on ever larger ones.
import { samePlan, type PackedPlan } from '../../simulate/packed-plan';
import type { Sample } from '../../simulate/simulator';
import type { RefitSettings } from '../refit';
import type { Budget } from './budget';
import { LANES, ranking, type Judge } from './judge';
import { everySensible, MOST_VARIABLES, nearby, place, variablesOf } from './neighbours';

/**
 * The share of cost that must be at stake, of which polishing wins only a small part. The least is
 * for a single site, where it is quick and the exact optimum is expected.
 */
const LEAST_AT_STAKE = 0.0003;
const ENOUGH_AT_STAKE = { quick: 0.06, normal: 0.02, thorough: 0.003 };
/** The first heat finds each R. Later ones only correct it where a larger sample says so. */
const FIRST_HEAT: RefitSettings = { leastPasses: 2, mostPasses: 3, tolerance: 0.1, probe: true };
const LATER_HEAT: RefitSettings = { leastPasses: 1, mostPasses: 2, tolerance: 0.15 };

/** The sites that are worth polishing, if together they are. */
function coarseSites({ search }: Judge): number[] {
  const { model, space, best, siteCosts } = search;
  // Rounding R up wastes half a unit on average, and cost is a parabola in Q near its best.
  const stake = (site: number): number => {
    const { quantities, flow, locked } = space.scales[site];
    if (locked || flow.mean === 0) return 0;
    const stepInQ = quantities.step / Math.max(best[2 * site + 1], flow.mean);
    const halfUnit = (model.sites[site].holdingCost * model.simulation.days) / 2;
    return halfUnit + (siteCosts[site] * Math.min(1, stepInQ) ** 2) / 8;
  };
  const coarse = space.tree.topDown.filter(
    (site) => stake(site) > LEAST_AT_STAKE * siteCosts[site],
  );
  const enough = ENOUGH_AT_STAKE[model.optimization.effort];
  const worthIt = Math.min(enough, LEAST_AT_STAKE * siteCosts.length ** 2);
  const total = siteCosts.reduce((sum, cost) => sum + cost, 0);
  return coarse.reduce((sum, site) => sum + stake(site), 0) > worthIt * total ? coarse : [];
}

/** The share of the sample that a field of plans is judged on, and how many of them go on. */
const HEATS = [
  { share: 1 / 512, survivors: 6 * LANES },
  { share: 1 / 64, survivors: LANES },
  { share: 1 / 16, survivors: 8 },
  { share: 1 / 4, survivors: 4 },
  { share: 1, survivors: 3 },
];

interface Finalist {
  plan: PackedPlan;
  /** In the last of the branches. */
  merit: number;
}

/** The best of a field, best first, each branch for itself. */
function runHeats(
  judge: Judge,
  entrants: PackedPlan[],
  tops: readonly number[],
  sample: Sample,
): Finalist[] {
  let field = entrants.map((plan) => ({ plan, merit: 0 }));
  for (const { share, survivors } of HEATS) {
    if (field.length <= survivors && share < 1) continue;
    const part = { first: sample.first, count: Math.max(16, Math.ceil(share * sample.count)) };
    // A whole unit of R is dear, so a plan must not be charged one for a small sample's bad luck.
    const settings = {
      ...(field.length === entrants.length && share < 1 ? FIRST_HEAT : LATER_HEAT),
      leniency: 2 * Math.sqrt(1 - share),
    };
    const { plans, merit, estimates } = judge.judge(
      field.map(({ plan }) => plan),
      part,
      settings,
    );
    field = plans.slice(0, survivors).map(() => ({ plan: entrants[0].slice(), merit: 0 }));
    for (const top of tops) {
      // Half the places go to plans that needed no such benefit, in case all the others fail later.
      const sites = judge.layers(top).flat();
      const atRisk = (row: number): number =>
        sites.reduce((sum, site) => sum + judge.refitter.unitAtRisk(estimates, row, site), 0);
      const hopeful = ranking(plans.length, (row) => merit(row, top));
      const safe = ranking(plans.length, (row) => merit(row, top) + (share < 1 ? atRisk(row) : 0));
      const distinct = new Map<string, number>();
      for (let turn = 0; turn < 2 * plans.length && distinct.size < survivors; turn++) {
        const row = (turn % 2 === 0 ? safe : hopeful)[turn >> 1];
        const key = sites.map((site) => plans[row].subarray(2 * site, 2 * site + 2)).join();
        if (!distinct.has(key)) distinct.set(key, row);
      }
      const order = [...distinct.values()];
      field.forEach((survivor, rank) => {
        const row = order[rank] ?? order[0];
        judge.copyBranch(plans[row], survivor.plan, top);
        survivor.merit = merit(row, top);
      });
    }
  }
  return field;
}

/** Merits closer than this share are a tie on the tuning sample. */
const TIE = 0.0005;

/** Of finalists that all meet their aims, the cheapest on a sample of this many replications. */
function breakTie({ search }: Judge, finalists: Finalist[], replications: number): PackedPlan {
  const tied = finalists.filter(({ merit }) => merit <= (1 + TIE) * finalists[0].merit);
  const plans = tied.map(({ plan }) => plan);
  if (plans.length < 2) return finalists[0].plan;
  const seen = search.simulator.run(plans, search.freshSample(replications));
  return plans[ranking(plans.length, (row) => seen.totalCost(row))[0]];
}

const MOST_MOVES = 3;

/** A small network as a whole, moving on from each winner until none of its neighbours is better. */
function polishJointly(judge: Judge, tuning: Sample, tieBreak: number): boolean {
  const { search } = judge;
  const { topDown } = search.space.tree;
  const variables = variablesOf(judge, topDown);
  for (let move = 1; ; move++) {
    const start = search.best;
    const all = move === 1 ? everySensible(judge, start, variables) : undefined;
    const points = all ?? nearby(judge, start, variables).slice(0, 6 * LANES);
    const field = points.map(() => start.slice());
    place(points, variables, field);
    const finalists = runHeats(judge, field.length > 0 ? field : [start], [topDown[0]], tuning);
    search.best = finalists[0].plan;
    const stayed = samePlan(start, search.best);
    if (move < MOST_MOVES && !stayed) continue;
    search.best = breakTie(judge, finalists, tieBreak);
    return stayed;
  }
}

/** These sites, of one depth, each for itself and all at once. */
function polishLevel(judge: Judge, start: PackedPlan, sites: number[], sample: Sample): PackedPlan {
  if (sites.length === 0) return start;
  const field = Array.from({ length: LANES }, () => start.slice());
  for (const site of sites) {
    const variables = variablesOf(judge, [site]);
    place(nearby(judge, start, variables), variables, field);
  }
  const tops = sites.map((site) => judge.scope[site]);
  return runHeats(judge, field, tops, sample)[0].plan;
}

/** The plan with these warehouses a few units away, so that their stores' units fall elsewhere. */
function nudged({ search }: Judge, plan: PackedPlan, warehouses: number[]): PackedPlan {
  const { space, random } = search;
  const moved = plan.slice();
  for (const site of warehouses) {
    space.setR(
      moved,
      site,
      plan[2 * site] + random.normal() * (1 + 0.3 * space.scales[site].spread),
    );
    space.setQ(moved, site, plan[2 * site + 1] * Math.exp(0.1 * random.normal()));
  }
  return moved;
}

/**
 * Stores fit their units to their warehouses, and then no warehouse can move without spoiling that.
 * So the stores are fitted afresh below several nudged plans, and the luckiest goes on.
 */
function polishByLevels(judge: Judge, levels: number[][], tuning: Sample, nudges: number): void {
  const { search } = judge;
  const [warehouses, stores] = [levels.slice(0, -1), levels[levels.length - 1]];
  const part = { first: tuning.first, count: Math.ceil(tuning.count / 3) };
  const tries = Array.from({ length: nudges > 0 ? 1 + nudges : 0 }, (_, turn) => {
    search.advance('refine', 0.8 + (0.06 * turn) / (1 + nudges));
    const start = turn === 0 ? search.best : nudged(judge, search.best, warehouses.flat());
    return polishLevel(judge, start, stores, part);
  });
  if (tries.length > 0) {
    const verdict = judge.judge(tries, part, LATER_HEAT);
    search.best = judge.bestOfEach(search.best, verdict, search.space.tree.levels[0]);
  }
  for (const level of warehouses) search.best = polishLevel(judge, search.best, level, part);
  // Only this needs the full sample: it settles which R just meets each aim.
  search.best = polishLevel(judge, search.best, stores, tuning);
}

/**
 * Improves the search's best plan, if whole units matter enough to its cost. Returns whether the
 * plan was seen to beat all its neighbours.
 */
export function polish(judge: Judge, tuning: Sample, { tieBreak, nudges }: Budget): boolean {
  const { levels, topDown } = judge.search.space.tree;
  const coarse = new Set(coarseSites(judge));
  if (coarse.size === 0) return false;
  if (levels[0].length === 1 && variablesOf(judge, topDown).length <= MOST_VARIABLES) {
    return polishJointly(judge, tuning, tieBreak);
  }
  const coarseLevels = levels.map((level) => level.filter((site) => coarse.has(site)));
  const { search } = judge;
  const before = search.best.slice();
  polishByLevels(judge, coarseLevels, tuning, nudges);
  if (search.model.rules.trigger === 'position' && search.model.rules.allocation === 'fair-share')
    return false;
  // Here siblings can take from one another, which polishing each for itself does not see.
  const verdict = judge.judge([search.best, before], tuning, LATER_HEAT);
  search.best = judge.bestOfEach(before, verdict, levels[0]);
  return false;
}
