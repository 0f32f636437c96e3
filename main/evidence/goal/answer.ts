import type { Answer, Figures } from '../../model/figures';
import type { ItemResult } from '../../model/result';

/** An overall service level to reach at least cost, or the most that the stock may be worth. */
export type Goal = { service: number } | { budget: number };

/** The lowest target that an item gets, unless it has a floor of its own. */
export const DEFAULT_FLOOR = 0.8;

/** How the items count in the overall service: by the units that they sell, or by their value. */
export const weighings = ['units', 'value'] as const;
export type Weighing = (typeof weighings)[number];

export interface GoalChoices {
  floor: number;
  weigh: Weighing;
}

export interface GoalFigures extends Figures {
  /** `demand` or `demandValue`, whichever the overall service is weighed by. */
  weight: number;
  /** One-sided, at the scenario's confidence. */
  serviceLowerBound: number;
  /** Of the items that have a unit cost. Absent where none has. */
  stockValue?: number;
  /** A day's demand at unit cost. */
  demandValue?: number;
}

export interface GoalTotal extends GoalFigures {
  /** `service` is one of these two. */
  serviceByUnits: number;
  serviceByValue?: number;
}

export interface GoalItem extends GoalFigures {
  id: string;
  /** Absent where no target can move, as all its places are locked or nothing is sold. */
  target?: number;
  /** The scenario's own, where it is the same at all the item's places. */
  targetBefore?: number;
  result: ItemResult;
}

/** Estimated from the plans that were optimised. */
export type GoalPoint = Pick<GoalFigures, 'service' | 'cost' | 'stockValue'>;

export interface GoalAnswer extends Answer, GoalChoices {
  goal: Goal;
  days: number;
  currency?: string;
  /** For a service level, by the lower bound. */
  reached: boolean;
  /** These three are the totals of plans that were really optimised. */
  total: GoalTotal;
  ownTargets: GoalTotal;
  oneTarget: GoalTotal & { target: number };
  /**
   * Against one target for all, estimated at the same service (or for a budget, at the same stock
   * value), as that target seldom lands on the very same. Absent where no single target gets there.
   */
  gain?: { cost: number; stockValue?: number; service: number };
  /** By rising service. */
  curve: { byItem: GoalPoint[]; oneTarget: GoalPoint[] };
  itemsWithoutUnitCost: number;
  /** How many plans were optimised or reused. */
  searches: number;
  items: GoalItem[];
}
