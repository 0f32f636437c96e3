import {
  meetsTargetForGood,
  weightedService,
  type Differences,
  type Figures,
  type Interval,
} from '../model/figures';
import type { ItemModel } from '../model/item-model';
import { average, sum } from '../model/series-checks';
import { buildTree } from '../model/tree';
import type { Service } from '../optimize/long-run';
import { estimateMean, halfWidth, pairedDifference, tQuantile } from '../optimize/statistics';
import { impossibleTargets } from '../optimize/targets';
import { Estimates } from '../simulate/estimates';

/** Batches of the same plans on different replications, as if they had been one. */
export function pooled(model: ItemModel, batches: Estimates[]): Estimates {
  const sums = new Float64Array(batches[0].output.sums.length);
  for (const { output } of batches) output.sums.forEach((value, at) => (sums[at] += value));
  const replications = sum(batches.map((batch) => batch.replications));
  return new Estimates(model, { sums, costs: new Float64Array() }, replications);
}

export function pairedInterval(a: Float64Array, b: Float64Array, confidence: number): Interval {
  const difference = pairedDifference(a, b);
  return { value: difference.mean, halfWidth: halfWidth(difference, confidence) };
}

export function servicesOf({ sites }: ItemModel, estimates: Estimates, plan: number): number[] {
  return sites.map((_, site) => estimates.service(plan, site));
}

export function stocksOf(model: ItemModel, estimates: Estimates, plan: number): number[] {
  return model.sites.map((_, site) => estimates.stockDays(plan, site) / model.simulation.days);
}

/**
 * One plan over equal batches of replications. The simulator keeps each replication's cost but
 * only the sums of the rest, so service and stock are paired batch by batch.
 */
export class SampledPlan {
  readonly costs: Float64Array;
  readonly services: number[];
  readonly meetsTarget: boolean[];
  readonly figures: Figures;
  private readonly batchServices: Float64Array;
  private readonly batchStocks: Float64Array;
  private readonly confidence: number;

  /** `demands` weigh the sites' service. */
  constructor(
    model: ItemModel,
    batches: Estimates[],
    plan: number,
    demands: number[],
    inLongRun: (counted: Service[]) => Service[],
  ) {
    const all = pooled(model, batches);
    this.confidence = model.simulation.confidence;
    this.costs = Float64Array.from(batches.flatMap((batch) => [...batch.replicationCosts(plan)]));
    this.batchServices = Float64Array.from(batches, (batch) =>
      weightedService(servicesOf(model, batch, plan), demands),
    );
    this.batchStocks = Float64Array.from(batches, (batch) => sum(stocksOf(model, batch, plan)));
    const t = tQuantile(this.confidence, all.replications);
    const impossible = impossibleTargets(model, buildTree(model.sites));
    const counted = model.sites.map(({ serviceTarget = 0 }, site) => {
      const service = all.service(plan, site);
      const serviceLowerBound = Math.max(0, service - t * all.serviceError(plan, site));
      const meetsTarget = serviceLowerBound >= serviceTarget && !impossible[site];
      return { service, serviceLowerBound, serviceTarget, meetsTarget };
    });
    const checked = inLongRun(counted);
    this.services = checked.map(({ service }) => service);
    this.meetsTarget = checked.map(meetsTargetForGood);
    this.figures = {
      cost: estimateMean(this.costs).mean,
      service: weightedService(this.services, demands),
      stock: average([...this.batchStocks]),
      demand: sum(demands),
      targets: model.sites.filter(({ serviceTarget }) => serviceTarget !== undefined).length,
      targetsMissed: this.meetsTarget.filter((met) => !met).length,
    };
  }

  /** This less another that was run on the same replications. */
  minus(other: SampledPlan): Differences {
    const { confidence } = this;
    return {
      cost: pairedInterval(this.costs, other.costs, confidence),
      service: {
        ...pairedInterval(this.batchServices, other.batchServices, confidence),
        value: this.figures.service - other.figures.service,
      },
      stock: pairedInterval(this.batchStocks, other.batchStocks, confidence),
    };
  }
}
