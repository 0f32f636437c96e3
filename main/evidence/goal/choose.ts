// Choosing targets from what is known of the items. Nothing here optimises a plan.
import { sum } from '../../model/series-checks';
import { DEFAULT_TARGETS } from '../curve/targets';
import { allocate } from './allocate';
import type { Goal, GoalAnswer, GoalFigures, GoalPoint } from './answer';
import { totalOf, type Point, type TradeOff } from './trade-off';

/** The margin hardly depends on the choice, so it settles at once or nearly so. */
const MARGIN_PASSES = 4;
/** Halvings that find a common target to a millionth. */
const HALVINGS = 20;

const served = ({ service, weight }: Point): number => service * weight;
const picked = (items: Point[][], chosen: number[]): Point[] =>
  chosen.map((at, item) => items[item][at]);

export const reaches = (total: GoalFigures, goal: Goal): boolean =>
  'service' in goal
    ? total.serviceLowerBound >= goal.service
    : (total.stockValue ?? 0) <= goal.budget;

/** The points that give this overall service for the least cost, or the least stock value. */
function leastFor(items: Point[][], service: number, price: 'cost' | 'stockValue'): Point[] {
  const options = items.map((points) =>
    points.map((point) => ({ price: point[price] ?? 0, gain: served(point) })),
  );
  return picked(items, allocate(options, service * sum(items.map(([{ weight }]) => weight))));
}

/** One of each item's points. Where the goal is out of reach, those that come closest. */
export function choose(items: Point[][], goal: Goal): Point[] {
  if ('budget' in goal) {
    // The same problem, mirrored: give up the least service for the stock that has to go.
    const options = items.map((points) =>
      points.map((point) => ({ price: -served(point), gain: -(point.stockValue ?? 0) })),
    );
    return picked(items, allocate(options, -goal.budget));
  }
  let chosen = leastFor(items, goal.service, 'cost');
  for (let pass = 0; pass < MARGIN_PASSES && !reaches(totalOf(chosen), goal); pass++) {
    const { service, serviceLowerBound } = totalOf(chosen);
    chosen = leastFor(items, goal.service + service - serviceLowerBound, 'cost');
  }
  return chosen;
}

const allAt = (items: readonly TradeOff[], target: number): GoalFigures =>
  totalOf(items.map((item) => item.at(target)));

/** The target for all items at which `isPast` turns true, or the nearer end of the range. */
function turningTarget(
  items: readonly TradeOff[],
  [low, high]: number[],
  isPast: (total: GoalFigures) => boolean,
): number {
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (isPast(allAt(items, middle))) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/** The one target for all that should just meet the goal, to a tenth of a percent. */
export function commonTarget(items: readonly TradeOff[], range: number[], goal: Goal): number {
  const isService = 'service' in goal;
  const turning = turningTarget(items, range, (total) => reaches(total, goal) === isService);
  return Math.min(range[1], Math.max(range[0], Math.round(1000 * turning) / 1000));
}

export function gainOverOneTarget(
  items: readonly TradeOff[],
  range: number[],
  goal: Goal,
  total: GoalFigures,
): GoalAnswer['gain'] {
  const level = (figures: GoalFigures): number =>
    'service' in goal ? figures.service : (figures.stockValue ?? 0);
  const [lowest, highest] = range.map((target) => level(allAt(items, target)));
  if (level(total) < lowest || level(total) > highest) return undefined;
  const same = allAt(
    items,
    turningTarget(items, range, (all) => level(all) >= level(total)),
  );
  return {
    cost: same.cost - total.cost,
    stockValue: same.stockValue && same.stockValue - (total.stockValue ?? 0),
    service: total.service - same.service,
  };
}

const brief = ({ service, cost, stockValue }: GoalFigures): GoalPoint => ({
  service,
  cost,
  stockValue,
});

/** One target for all, and a target for each item at the same levels of service. */
export function curveOf(
  items: readonly TradeOff[],
  [low, high]: number[],
  goal: Goal,
  total: GoalFigures,
): GoalAnswer['curve'] {
  const targets = [low, ...DEFAULT_TARGETS.filter((one) => one > low && one < high), high];
  const oneTarget = targets.map((target) => allAt(items, target));
  const options = items.map((item) => item.options());
  const price = 'service' in goal ? 'cost' : 'stockValue';
  const byItem = oneTarget.map(({ service }) => totalOf(leastFor(options, service, price)));
  const rising = (points: GoalFigures[]): GoalPoint[] =>
    points.map(brief).sort((a, b) => a.service - b.service);
  return { byItem: rising([...byItem, total]), oneTarget: rising(oneTarget) };
}
