import type { BackTestRecord } from '../../model/back-test-record';
import type { ReorderRule } from '../../model/facility-schema';
import type { Answer, Figures } from '../../model/figures';
import type { ScheduleRow } from '../../model/result';
import { shortMonth } from '../../present/dates';
import { plainNumbers } from '../../present/numbers';

export const backTestPlans = {
  current: 'Current plan',
  formula: 'Spreadsheet formula',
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

export const mapPlans = <T, U>(
  plans: ByPlan<T>,
  map: (value: T, plan: BackTestPlan) => U,
): ByPlan<U> =>
  Object.fromEntries(plansIn(plans).map(([plan, value]) => [plan, map(value, plan)])) as ByPlan<U>;

/** Its own R and Q are those of the first day replayed. */
export interface ReplayedRule extends ReorderRule {
  /** Every change of R or Q during the replay. An R of -1 means that no stock is kept. */
  schedule: ScheduleRow[];
  service: number;
  stock: number;
}

export interface BackTestSite {
  id: string;
  /** Absent also where no real sales were replayed here or below. */
  serviceTarget?: number;
  /** Units a day that its customers bought before and during the replay, where it has a history. */
  demand?: { earlier: number; later: number };
  /** Units that its service is a share of: its customers', or else those of all customers below. */
  units: number;
  plans: ByPlan<ReplayedRule>;
  /** Under the proposed plan, the month in which most of them were not served. */
  worstMonth?: { month: string; service: number };
}

export interface BackTestMonth {
  /** YYYY-MM. */
  month: string;
  /** Those of its days that were replayed. */
  days: number;
  /** Units that customers asked for. */
  demand: number;
  service: ByPlan<number>;
}

/** The shortest month. */
const WHOLE_MONTH = 28;

export const monthLabel = ({ month, days }: BackTestMonth): string =>
  shortMonth(month) + (days < WHOLE_MONTH ? ` (${plainNumbers.count(days, 'day')})` : '');

/** The formula with one target at every facility. */
export interface FormulaPoint {
  target: number;
  service: number;
  cost: number;
}

/** What is not in the replay as real demand. */
export interface Untested {
  /** Days replayed, added up over the places with a history. */
  placeDays: number;
  /** Of those, the days on which demand may have been more than the recorded sales. */
  outOfStock: number;
  unrecorded: number;
  /** Days on which a place was closed, and so rightly sold nothing. */
  closed: number;
  /** Units that sold at a place too new to have a plan. */
  unitsAtLaunch: number;
}

interface Trial {
  /** Units a day before the replay; those during it are each plan's `demand`. */
  earlierDemand: number;
  /** The service that the proposed plans gave in their own simulations. */
  expectedService: number;
  /** The customers' targets, weighted as their service is. Absent unless all have one. */
  serviceTarget?: number;
  plans: ByPlan<Figures>;
  formulaCurve: FormulaPoint[];
  /** Absent where no target gives the formula the proposed plan's service. */
  formulaCostAtSameService?: number;
  serviceByMonth: BackTestMonth[];
  untested: Untested;
}

export interface ItemTrial extends Trial {
  id: string;
  /** The first day of the history, the first day replayed, and the last. */
  dates: { start: string; split: string; end: string };
  /** The mornings on which the proposed plan and the formula's were made. */
  plannedOn: string[];
  fittedDays: number;
  replayedDays: number;
  facilities: BackTestSite[];
  /** One replay, day by day, of all facilities together: stock on hand less backlog. */
  netStock: ByPlan<number[]>;
  notes: string[];
}

export interface ItemBackTest extends ItemTrial {
  /** The verdict, in the form that `scenario.results.backTests` holds. */
  record: BackTestRecord;
}

export interface BackTest extends Answer, Trial {
  items: ItemBackTest[];
}
