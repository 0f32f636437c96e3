import type { ItemModel } from '../model/item-model';
import type { Costs } from '../model/result';
import type { BatchOutput } from './addon';

// The order of `Tally` and `Sum` in native/core.
const STOCK_DAYS = 0;
const SHORT_DAYS = 1;
const ORDERS = 2;
const MISSED = 3;
const ASKED = 4;
const MISSED_SQUARED = 5;
const ASKED_SQUARED = 6;
const MISSED_TIMES_ASKED = 7;
export const SUM_COUNT = 8;

/** What a batch showed, by plan (its index in the batch) and site. Means are per replication. */
export class Estimates {
  private readonly sums: Float64Array;
  private readonly siteCount: number;

  constructor(
    private readonly model: ItemModel,
    readonly output: BatchOutput,
    readonly replications: number,
  ) {
    this.sums = output.sums;
    this.siteCount = model.sites.length;
  }

  private sum(plan: number, site: number, which: number): number {
    return this.sums[(plan * this.siteCount + site) * SUM_COUNT + which];
  }

  /** Evening stock on hand, added up over the counted days. */
  stockDays(plan: number, site: number): number {
    return this.sum(plan, site, STOCK_DAYS) / this.replications;
  }

  /** Evening backlog and lost units, added up over the counted days. */
  shortDays(plan: number, site: number): number {
    return this.sum(plan, site, SHORT_DAYS) / this.replications;
  }

  orders(plan: number, site: number): number {
    return this.sum(plan, site, ORDERS) / this.replications;
  }

  costs(plan: number, site: number): Costs {
    const prices = this.model.sites[site];
    const holding = prices.holdingCost * this.stockDays(plan, site);
    const ordering = prices.orderCost * this.orders(plan, site);
    const shortage = prices.shortageCost * this.shortDays(plan, site);
    return { total: holding + ordering + shortage, holding, ordering, shortage };
  }

  totalCost(plan: number): number {
    let total = 0;
    for (let site = 0; site < this.siteCount; site++) total += this.costs(plan, site).total;
    return total;
  }

  /** Each replication's total cost, where the batch asked for them. Plans pair up by index. */
  replicationCosts(plan: number): Float64Array {
    return this.output.costs.subarray(plan * this.replications, (plan + 1) * this.replications);
  }

  service(plan: number, site: number): number {
    const asked = this.sum(plan, site, ASKED);
    if (asked > 0) return Math.max(0, 1 - this.sum(plan, site, MISSED) / asked);
    const short = this.shortDays(plan, site);
    if (this.model.rules.serviceMeasure !== 'cycle-service' || short === 0) return 1;
    // No order arrived, so there is no cycle to count. A shelf that stays empty must still fail.
    return 1 - short / (short + this.stockDays(plan, site));
  }

  /** The standard error of service, a ratio of two sums, by the delta method. */
  serviceError(plan: number, site: number): number {
    const n = this.replications;
    const asked = this.sum(plan, site, ASKED);
    if (asked === 0 || n < 2) return 0;
    const miss = this.sum(plan, site, MISSED) / asked;
    const squares =
      this.sum(plan, site, MISSED_SQUARED) -
      2 * miss * this.sum(plan, site, MISSED_TIMES_ASKED) +
      miss * miss * this.sum(plan, site, ASKED_SQUARED);
    return Math.sqrt((Math.max(0, squares) * n) / (n - 1)) / asked;
  }
}
