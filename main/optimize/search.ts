import type { ItemModel } from '../model/item-model';
import type { Phase, Progress } from '../model/result';
import type { Estimates } from '../simulate/estimates';
import type { PackedPlan } from '../simulate/packed-plan';
import type { Sample, Simulator } from '../simulate/simulator';
import { Random } from './random';
import { SearchSpace } from './search-space';
import { impossibleTargets } from './targets';
import { tuning } from './tuning';

/** Reports use the replications below this one, and searches those from it up. */
const FIRST_SEARCH_REPLICATION = 2 ** 24;

/** What every phase of one optimisation shares. */
export class Search {
  readonly model: ItemModel;
  readonly space: SearchSpace;
  readonly random: Random;
  /** The service each site must reach, or 0: its target, lowered where that is out of reach. */
  readonly goals: number[];
  /** The on-hand trigger, under which Q limits the flow and the cost has cliffs. */
  readonly oneOrderOpen: boolean;
  /** The incumbent: what is returned if the search is stopped now. */
  best: PackedPlan;
  /** The first plan that met the goals: dear, but somewhere to retreat to. */
  firstFeasible?: PackedPlan;
  /** Of each site, when the best plan was last seen. */
  siteCosts: number[] = [];
  readonly convergence: { fraction: number; cost: number }[] = [];
  private nextReplication = FIRST_SEARCH_REPLICATION;
  private latest?: Progress;

  constructor(
    readonly simulator: Simulator,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.model = simulator.model;
    this.oneOrderOpen = this.model.rules.trigger === 'on-hand';
    this.space = new SearchSpace(this.model);
    this.random = new Random(`${this.model.simulation.seed} ${this.model.id}`);
    this.best = this.space.formula;
    const impossible = impossibleTargets(this.model, this.space.tree);
    this.goals = this.model.sites.map(({ serviceTarget = 0 }, index) =>
      impossible[index] ? tuning.feasibility.nearlyAll : serviceTarget,
    );
  }

  /** Replications that nothing has used yet. */
  freshSample(count: number): Sample {
    const first = this.nextReplication;
    this.nextReplication += count;
    return { first, count };
  }

  /** Records the best plan so far, with how it did in one row of a batch. */
  improve(plan: PackedPlan, phase: Phase, fraction: number, seen: Estimates, row = 0): void {
    this.best = plan;
    this.siteCosts = this.model.sites.map((_, site) => seen.costs(row, site).total);
    let targets = 0;
    let targetsMet = 0;
    this.model.sites.forEach(({ serviceTarget }, site) => {
      if (serviceTarget === undefined) return;
      targets++;
      // A plan that sits on its target must not flicker with the noise of a small sample.
      if (seen.service(row, site) + 3 * seen.serviceError(row, site) >= serviceTarget) targetsMet++;
    });
    this.latest = {
      phase,
      fraction: 0,
      ...this.latest,
      bestCost: seen.totalCost(row),
      targets,
      targetsMet,
    };
    // A late return to an early phase is reported as part of the late one.
    this.advance(fraction < this.latest.fraction ? this.latest.phase : phase, fraction);
    this.convergence.push({ fraction: this.latest.fraction, cost: this.latest.bestCost });
  }

  /** Reports progress where the best plan is unchanged. */
  advance(phase: Phase, fraction: number): void {
    if (!this.latest) return;
    this.latest = { ...this.latest, phase, fraction: Math.max(this.latest.fraction, fraction) };
    this.onProgress?.(this.latest);
  }
}
