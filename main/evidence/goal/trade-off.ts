// What one item's service costs: measured at a few targets, and estimated between them.
import { customerDemands, figuresOf, totalFigures, weightedService } from '../../model/figures';
import type { Facility } from '../../model/facility-schema';
import type { ItemModel } from '../../model/item-model';
import { moneyTotal } from '../../model/money';
import { holdingsOf } from '../../model/money-figures';
import type { ItemResult } from '../../model/result';
import { sum } from '../../model/series-checks';
import { measurable } from '../../optimize/service-curve';
import { clamp } from '../../optimize/statistics';
import type { GoalFigures, GoalTotal, Weighing } from './answer';

/** Targets that a planner would write, about evenly spaced in log odds. */
const LADDER = [
  ...[50, 55, 60, 65, 70, 75, 80, 83, 86, 88, 90, 92, 93, 94, 95, 96, 97, 97.5, 98, 98.5],
  ...[99, 99.3, 99.5, 99.7, 99.8, 99.9],
].map((percent) => +(percent / 100).toFixed(3));

export interface Point extends GoalFigures {
  /** Absent for an item whose targets cannot move. */
  target?: number;
  /** Absent where the figures are an estimate. */
  result?: ItemResult;
}

export function pointOf(
  model: ItemModel,
  facilities: Facility[],
  result: ItemResult,
  weigh: Weighing,
): Point {
  const bounds = result.facilities.map(({ serviceLowerBound }) => serviceLowerBound);
  const demands = customerDemands(model);
  const { value } = holdingsOf(result, facilities);
  const figures = figuresOf(model, result);
  // From the model, so that an item weighs the same under every plan.
  const unitCosts = new Map(facilities.map(({ id, unitCost }) => [id, unitCost]));
  const values = demands.map((units, site) => units * (unitCosts.get(model.sites[site].id) ?? 0));
  const demandValue = value === undefined ? undefined : sum(values);
  return {
    ...figures,
    weight: weigh === 'value' ? (demandValue ?? 0) : figures.demand,
    // As if the item's places all erred the same way.
    serviceLowerBound: weightedService(bounds, demands),
    stockValue: value,
    demandValue,
    result,
  };
}

/** Items are simulated independently, so their margins add as variances do. */
export function totalOf(points: readonly GoalFigures[]): GoalTotal {
  const byUnits = totalFigures(points);
  const services = points.map(({ service }) => service);
  const weights = points.map(({ weight }) => weight);
  const values = points.map(({ demandValue }) => demandValue ?? 0);
  const [weight, service] = [sum(weights), weightedService(services, weights)];
  const margins = points.map((one) => (one.service - one.serviceLowerBound) * one.weight);
  const margin = Math.sqrt(sum(margins.map((part) => part ** 2))) / (weight || 1);
  return {
    ...byUnits,
    weight,
    service,
    serviceLowerBound: service - margin,
    serviceByUnits: byUnits.service,
    serviceByValue: sum(values) > 0 ? weightedService(services, values) : undefined,
    demandValue: moneyTotal(points.map(({ demandValue }) => demandValue)).value,
    stockValue: moneyTotal(points.map(({ stockValue }) => stockValue)).value,
  };
}

const logOdds = (share: number): number => Math.log(share / (1 - share));

/** Stock, and with it cost, rises about evenly with the log odds of service. */
function between(low: Measured, high: Measured, target: number): Point {
  const part =
    (logOdds(target) - logOdds(low.target)) / (logOdds(high.target) - logOdds(low.target));
  const mix = (from: number, to: number): number => from + part * (to - from);
  const odds = mix(logOdds(measurable(low.service)), logOdds(measurable(high.service)));
  const service = low.service === high.service ? low.service : 1 / (1 + Math.exp(-odds));
  const margin = mix(low.service - low.serviceLowerBound, high.service - high.serviceLowerBound);
  return {
    ...low,
    target,
    service,
    serviceLowerBound: service - margin,
    cost: mix(low.cost, high.cost),
    stock: mix(low.stock, high.stock),
    stockValue:
      low.stockValue === undefined ? undefined : mix(low.stockValue, high.stockValue ?? 0),
    result: undefined,
  };
}

type Measured = Point & { target: number };

export class TradeOff {
  private readonly tried = new Map<number, Measured>();
  /** By rising target, without those that miss a target which another meets. */
  private usable: Measured[] = [];

  /** Until a target is added, the item keeps its own. */
  constructor(readonly own: Point) {}

  add(target: number, point: Point): void {
    const all = [...this.tried.set(target, { ...point, target }).values()];
    const fewest = Math.min(...all.map(({ targetsMissed }) => targetsMissed));
    this.usable = all
      .filter(({ targetsMissed }) => targetsMissed === fewest)
      .sort((a, b) => a.target - b.target);
  }

  hasTried = (target: number): boolean => this.tried.has(target);

  /** At this target, or at the nearest that the item's floor and its limits allow. */
  at(wanted: number): Point {
    const { usable } = this;
    if (usable.length === 0) return this.own;
    const target = clamp(wanted, usable[0].target, usable[usable.length - 1].target);
    const next = usable.findIndex((point) => point.target >= target);
    return usable[next].target === target
      ? usable[next]
      : between(usable[next - 1], usable[next], target);
  }

  /** What `at` gives, but the real figures where that target was tried, even if it was missed. */
  triedAt = (wanted: number): Point =>
    this.tried.get(this.at(wanted).target ?? NaN) ?? this.at(wanted);

  measured = (): Point[] => (this.usable.length > 0 ? this.usable : [this.own]);

  /** The measured points, and estimates for the round targets between them. */
  options(): Point[] {
    const estimates = LADDER.filter((target) => !this.hasTried(target)).map((target) =>
      this.at(target),
    );
    return [...this.measured(), ...estimates.filter(({ result }) => !result)];
  }
}
