// One item on the morning that orders are placed: its plan, its counts and the demand ahead.
import { dayOfIso, isoDate } from '../model/calendar';
import { meanOn } from '../model/dated-demand';
import type { Facility } from '../model/facility-schema';
import { facilitiesFor, type ItemModel } from '../model/item-model';
import { demandMoments, leadTimeMoments } from '../model/moments';
import { DAYS_A_YEAR } from '../model/money';
import { planOf, type Plan } from '../model/plan';
import type { ItemResult } from '../model/result';
import type { Item, Scenario } from '../model/scenario';
import { buildTree, subtreeSums, type Tree } from '../model/tree';

export class Morning {
  readonly plan: Plan;
  readonly tree: Tree;
  /** In the order of the model's sites, with what the model leaves out. */
  readonly facilities: Facility[];
  /** Days since the first of the forecast. */
  private readonly elapsed: number;
  /** By day from this morning, and then by site: demand there and at all sites below. */
  private readonly flows: number[][] = [];

  constructor(
    scenario: Scenario,
    readonly item: Item,
    readonly model: ItemModel,
    readonly result: ItemResult,
    readonly date: string,
  ) {
    this.plan = planOf(result);
    this.elapsed = dayOfIso(date) - dayOfIso(model.timeline?.asOf ?? date);
    this.tree = buildTree(model.sites);
    this.facilities = facilitiesFor(scenario, item).filter(
      ({ supplier }) => supplier !== undefined,
    );
  }

  /** Of the site's own customers, that many days from now. */
  ownDemandOn(day: number, site: number): number {
    const { sites, timeline } = this.model;
    const { forecast, demand } = sites[site];
    if (!forecast || !timeline) return demandMoments(demand).mean;
    return meanOn(forecast, day + this.elapsed);
  }

  private flowOn(day: number, site: number): number {
    const { sites, timeline } = this.model;
    const flows = (this.flows[timeline ? day : 0] ??= subtreeSums(
      this.tree,
      sites.map((_, index) => this.ownDemandOn(day, index)),
    ));
    return flows[site];
  }

  demandOver(site: number, days: number): number {
    let units = 0;
    for (let day = 0; day < days; day++) units += this.flowOn(day, site);
    return units;
  }

  /** Undefined where nothing is expected to sell. Past a year, at that year's average rate. */
  daysToSell(site: number, units: number): number | undefined {
    let sold = 0;
    for (let day = 0; day < DAYS_A_YEAR; day++) {
      const flow = this.flowOn(day, site);
      if (flow > 0 && sold + flow >= units) return day + Math.max(0, units - sold) / flow;
      sold += flow;
    }
    return sold > 0 ? (DAYS_A_YEAR * units) / sold : undefined;
  }

  leadDays(site: number): number {
    return Math.round(leadTimeMoments(this.model.sites[site].leadTime).mean);
  }

  after(days: number): string {
    return isoDate(dayOfIso(this.date) + days);
  }
}
