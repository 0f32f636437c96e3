// One goal across items. A few searches show what each item's service costs; targets are chosen
// from that, really optimised, and chosen again with what those searches showed.
import { modelOf } from '../../forecast/model-of';
import type { Answer } from '../../model/figures';
import { InputError } from '../../model/input-error';
import { facilitiesFor, settingsOf, type ItemModel } from '../../model/item-model';
import type { ItemResult } from '../../model/result';
import type { Item } from '../../model/scenario';
import { followsCurve, withTarget } from '../curve/targets';
import type { Study } from '../study';
import type { Goal, GoalAnswer, GoalChoices, Weighing } from './answer';
import { choose, commonTarget, curveOf, gainOverOneTarget, reaches } from './choose';
import { pointOf, totalOf, TradeOff, type Point } from './trade-off';

/** The commonest target, so that its plan is often known already. */
const MIDDLE_TARGET = 0.95;
/** Each round optimises only the items whose target has moved, and few still do after these. */
const MOST_ROUNDS = 4;
/** The share of the searches that is usually done by the end of each pass over the items. */
const PASS_ENDS = [0.55, 0.72, 0.88, 0.95, 0.98, 1];

/** Cheap items need room above the goal, to make up for the dear ones below it. */
const highestTarget = (goal: Goal): number =>
  'service' in goal && goal.service > 0.98 ? 0.999 : 0.995;

/** Hears which part of the whole the next pass over the items is. */
export type OnPass = (from: number, to: number) => void;

function sharedTarget({ sites }: ItemModel): number | undefined {
  const targets = new Set(sites.filter(followsCurve).map(({ serviceTarget }) => serviceTarget));
  return targets.size === 1 ? [...targets][0] : undefined;
}

class Survey {
  readonly known = new Map<Item, TradeOff>();
  searches = 0;
  private passes = 0;

  constructor(
    private readonly study: Study,
    private readonly weigh: Weighing,
    private readonly onPass: OnPass,
  ) {}

  pass<T>(
    searchesEach: number,
    work: (item: Item) => Promise<T>,
  ): Promise<Answer & { items: T[] }> {
    this.onPass(PASS_ENDS[this.passes - 1] ?? 0, PASS_ENDS[this.passes++]);
    return this.study.forItems(searchesEach, work);
  }

  async measure(item: Item, model: ItemModel): Promise<Point> {
    this.searches++;
    const facilities = facilitiesFor(this.study.scenario, item);
    return pointOf(model, facilities, await this.study.optimise(model), this.weigh);
  }

  /** Optimises those of the points, one for each known item, that are only estimates. */
  async confirm(points: Point[]): Promise<void> {
    const wanted = new Map(
      [...this.known].map(([item, own], at) => [item, { own, ...points[at] }]),
    );
    await this.pass(1, async (item) => {
      const { own, target, result } = wanted.get(item) ?? {};
      if (!own || result || target === undefined) return;
      const model = withTarget(modelOf(this.study.scenario, item), target);
      own.add(target, await this.measure(item, model));
    });
  }
}

export async function reachGoal(
  study: Study,
  goal: Goal,
  { floor, weigh }: GoalChoices,
  onPass: OnPass = () => {},
): Promise<GoalAnswer> {
  const { scenario } = study;
  const survey = new Survey(study, weigh, onPass);
  const top = highestTarget(goal);
  const floorOf = (item: Item): number => item.serviceFloor ?? floor;

  const { items: surveyed, ...answer } = await survey.pass(4, async (item) => {
    const places = facilitiesFor(scenario, item).filter(({ supplier }) => supplier !== undefined);
    if (('budget' in goal || weigh === 'value') && places.some(({ unitCost }) => !unitCost))
      throw new InputError('It has no unit cost, which a budget or service by value needs.');
    const model = modelOf(scenario, item);
    const own = { ...(await survey.measure(item, model)), target: undefined };
    const tradeOff = new TradeOff(own);
    const targetBefore = sharedTarget(model);
    if (own.demand > 0 && model.sites.some(followsCurve)) {
      const lowest = floorOf(item);
      const ownFits = targetBefore !== undefined && targetBefore >= lowest && targetBefore <= top;
      if (ownFits) tradeOff.add(targetBefore, own);
      const targets = [lowest, ...[MIDDLE_TARGET, top].filter((target) => target > lowest)];
      await Promise.all(
        targets
          .filter((target) => !tradeOff.hasTried(target))
          .map(async (target) =>
            tradeOff.add(target, await survey.measure(item, withTarget(model, target))),
          ),
      );
    }
    return { item, tradeOff, targetBefore };
  });
  for (const { item, tradeOff } of surveyed) survey.known.set(item, tradeOff);
  const items = [...survey.known.values()];
  if (items.every((item) => item.at(top).target === undefined))
    throw new InputError('No facility has customers and is unlocked, so no target can move.');

  const lowest = surveyed.reduce((least, { item }) => Math.min(least, floorOf(item)), top);
  const range = [lowest, top];
  const target = commonTarget(items, range, goal);
  await survey.confirm(items.map((item) => item.at(target)));
  const oneTarget = { target, ...totalOf(items.map((item) => item.triedAt(target))) };

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const points = choose(
      items.map((item) => item.options()),
      goal,
    );
    if (points.every(({ result }) => result)) break;
    await survey.confirm(points);
  }
  // Only among real plans, so that every figure reported is one that optimising gives again.
  const chosen = choose(
    items.map((item) => item.measured()),
    goal,
  );
  const total = totalOf(chosen);
  return {
    goal,
    floor,
    weigh,
    days: settingsOf(scenario).simulation.days,
    currency: scenario.money?.currency,
    reached: reaches(total, goal),
    total,
    ownTargets: totalOf(items.map(({ own }) => own)),
    oneTarget,
    gain: gainOverOneTarget(items, range, goal, total),
    curve: curveOf(items, range, goal, total),
    itemsWithoutUnitCost: chosen.filter(({ stockValue }) => stockValue === undefined).length,
    searches: survey.searches,
    items: surveyed.map(({ item, targetBefore }, at) => ({
      id: item.id,
      targetBefore,
      ...chosen[at],
      result: chosen[at].result as ItemResult,
    })),
    ...answer,
  };
}
