// How much each phase may simulate. Counted in work and not in seconds, so a seed repeats its plan.
import type { Search } from '../search';
import { clamp, wholeVectors } from '../statistics';
import { POPULATION, tuning } from '../tuning';
import type { CmaRun } from './local-search';

export interface Budget {
  /** For each plan in these steps. */
  replications: Record<'start' | 'hop' | 'race' | 'acceptance' | 'tieBreak', number>;
  survey: CmaRun;
  first: CmaRun;
  afterHop: CmaRun;
  refine: CmaRun[];
  /** A further refinement, for costs that are driven by rare shortages. */
  rareEvents?: CmaRun;
  /** Passes over the warehouses' basins. */
  basinRounds: number;
  mostHops: number;
  restarts: number;
  /** Further starts for polishing whole units. */
  perturbations: number;
}

/** What every sample is multiplied by, for a network of this size. */
function sampleScale({ simulator, oneOrderOpen }: Search): number {
  const { size } = tuning;
  const work = simulator.workPerReplication;
  const small = oneOrderOpen ? size.smallIfRugged : size.small;
  const scale = Math.max(small / work, Math.min(1, (size.large / work) ** size.shrinkPower));
  return clamp(scale, size.sampleScale.least, size.sampleScale.most);
}

function rareEventRun({ model, simulator }: Search, last: CmaRun): CmaRun | undefined {
  // Under a forecast, cost varies widely because of its errors, which are not rare.
  if (model.timeline) return undefined;
  const { work, mostReplications, generations, sigma } = tuning.rareEvents;
  const { sample } = tuning.effort[model.optimization.effort];
  const affordable = Math.floor((sample * work) / (simulator.workPerReplication * POPULATION));
  if (affordable <= last.replications) return undefined;
  const replications = Math.min(affordable, mostReplications * last.replications);
  return { ...last, replications, sigma, generations: Math.ceil(generations * last.generations) };
}

function restartsFor({ model, simulator, oneOrderOpen }: Search): number {
  if (simulator.workPerReplication > tuning.size.smallIfRugged) return 0;
  if (oneOrderOpen) return tuning.restarts.oneOrderOpen;
  // A given starting stock fixes the phase of the order cycles, which makes the cost bumpy.
  const startIsGiven = model.sites.some(({ initialStock }) => initialStock !== undefined);
  return startIsGiven ? tuning.restarts.givenStartingStock : 0;
}

export function budgetFor(search: Search): Budget {
  const { model, simulator, space, oneOrderOpen } = search;
  const { size, replications, refit } = tuning;
  const effort = tuning.effort[model.optimization.effort];
  const isQuick = model.optimization.effort === 'quick';
  const isLarge = simulator.workPerReplication > size.large;
  const isHuge = simulator.workPerReplication >= size.huge;
  const warehouseLevels = space.tree.levels.length - 1;
  const isDeep = warehouseLevels > 1;
  // Under these rules stock does not simply shift with R, so each step of a refit is checked.
  const curveFitsBadly = oneOrderOpen || model.rules.unmetDemand === 'lost';

  const scale = sampleScale(search);
  const sample = (count: number): number => Math.ceil(count * effort.sample * scale);
  const leastReplications = isHuge ? size.ifHuge.leastReplications : tuning.cma.leastReplications;
  const shorter = isHuge ? size.ifHuge.generations : 1;
  const scaled = (run: Omit<CmaRun, 'refit'>): CmaRun => ({
    ...run,
    generations: Math.ceil(run.generations * effort.generations * shorter),
    replications: Math.max(leastReplications, sample(run.replications)),
    refit: curveFitsBadly ? refit.passes.nearbyUneven : refit.passes.nearby,
  });
  const runs = { ...tuning.runs, ...(oneOrderOpen && tuning.ruggedRuns) };
  const last = scaled(runs.last);

  // One level's best basin depends on the others', so a deep tree goes round again if it can afford to.
  const affordableRounds = isLarge ? 1 : 2;
  const extraRounds = isDeep && !isHuge ? affordableRounds : 0;
  const perturbations = isDeep ? tuning.polish.perturbation.starts : warehouseLevels;
  return {
    replications: {
      start: wholeVectors(sample(replications.start)),
      hop: Math.max(replications.hop, sample(replications.hop)),
      race: wholeVectors(sample(replications.race)),
      acceptance: wholeVectors(sample(replications.acceptance)),
      tieBreak: wholeVectors(sample(isQuick ? replications.quickTie : replications.tieBreak)),
    },
    survey: scaled(runs.survey),
    first: scaled(runs.first),
    afterHop: scaled(runs.afterHop),
    refine: oneOrderOpen ? [last] : [scaled(runs.warehouses), last],
    rareEvents: rareEventRun(search, last),
    // With one order open, Q must cover the lead time, so no warehouse can cross-dock.
    basinRounds: oneOrderOpen ? 0 : Math.max(1, effort.rounds + extraRounds),
    mostHops: tuning.basins.hopsPerRound * (effort.rounds + 1),
    restarts: Math.round(restartsFor(search) * effort.restarts),
    perturbations: isLarge ? 0 : effort.rounds * perturbations,
  };
}
