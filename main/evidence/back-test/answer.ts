import type { ReorderRule } from '../../model/facility-schema';
import type { Answer, Figures } from '../../model/figures';

export const backTestPlans = {
  current: 'Current plan',
  formula: 'Textbook formula',
  proposed: 'Proposed plan',
} as const;
export type BackTestPlan = keyof typeof backTestPlans;
export type ByPlan<T> = { current?: T; formula: T; proposed: T };

export function plansIn<T>(plans: ByPlan<T>): [BackTestPlan, T][] {
  return (Object.keys(backTestPlans) as BackTestPlan[]).flatMap((plan): [BackTestPlan, T][] => {
    const value = plans[plan];
    return value === undefined ? [] : [[plan, value]];
  });
}

export interface BackTestSite {
  id: string;
  serviceTarget?: number;
  /** Units a day that its customers bought in each part, where it has a history. */
  demand?: { earlier: number; later: number };
  plans: ByPlan<ReorderRule & { service: number; stock: number }>;
}

export interface ItemBackTest {
  id: string;
  /** The first day of the history, the first day replayed, and the last. */
  dates: { start: string; split: string; end: string };
  fittedDays: number;
  replayedDays: number;
  /** Units a day in the earlier part; the later part's are each plan's `demand`. */
  earlierDemand: number;
  /** The service that the proposed plan gives on the fitted demand. */
  expectedService: number;
  plans: ByPlan<Figures>;
  facilities: BackTestSite[];
  /** One replay, day by day, of all facilities together: stock on hand less backlog. */
  netStock: ByPlan<number[]>;
  notes: string[];
}

export interface BackTest extends Answer {
  earlierDemand: number;
  expectedService: number;
  plans: ByPlan<Figures>;
  items: ItemBackTest[];
}
