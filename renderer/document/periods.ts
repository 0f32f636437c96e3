// Demand and daily costs as the user likes to think of them. The scenario always holds them per day.
import { DAYS_A_YEAR } from '../../main/model/money';
import type { Scenario } from '../../main/model/scenario';
import type { KeyedSpec } from './setting-fields';

export const periodDays = { day: 1, week: 7, month: DAYS_A_YEAR / 12, year: DAYS_A_YEAR };
export type Period = keyof typeof periodDays;
export type Periods = Record<'demand' | 'cost', Period>;
export const DAILY: Periods = { demand: 'day', cost: 'day' };

/** What a facility's values are shown and read by. */
export interface Lens {
  scenario?: Scenario;
  periods?: Periods;
}

const rates: Record<string, { of: keyof Periods; help: (period: Period) => string } | undefined> = {
  'demand.mean': {
    of: 'demand',
    help: (period) => `What customers ask for in an average ${period}.`,
  },
  'demand.sd': {
    of: 'demand',
    help: (period) => `The standard deviation: how far a typical ${period} is from the average.`,
  },
  holdingCost: {
    of: 'cost',
    help: (period) => `The cost of keeping one unit in stock for a ${period}.`,
  },
  shortageCost: { of: 'cost', help: (period) => `The cost of owing one unit for a ${period}.` },
};

/** `stated` is a period that the user has named for this one value. */
export function inPeriod<T extends KeyedSpec>(spec: T, lens: Lens, stated?: Period): T {
  const rate = rates[spec.key];
  if (!rate) return spec;
  // A lost sale is charged once, so its cost is no rate.
  if (spec.key === 'shortageCost' && lens.scenario?.rules?.unmetDemand === 'lost')
    return { ...spec, unit: 'per unit lost' };
  const period = stated ?? (lens.periods ?? DAILY)[rate.of];
  const days = periodDays[period];
  return {
    ...spec,
    unit: spec.unit?.replace('day', period),
    help: period === 'day' ? spec.help : rate.help(period),
    // The variances of independent days add up, so the deviation grows with the root.
    scale: spec.key === 'demand.sd' ? Math.sqrt(days) : days,
  };
}

const PERIOD_WORDS = /(?:\/|\b(?:per|a) )\s*(day|week|month|year)\b/i;

/** Takes `/year` or `a week` out of a typed figure or a heading. */
export function splitPeriod(text: string): { rest: string; period?: Period } {
  const period = PERIOD_WORDS.exec(text)?.[1].toLowerCase() as Period | undefined;
  return { rest: text.replace(PERIOD_WORDS, ''), period };
}
