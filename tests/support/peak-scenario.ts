import { isoDate } from '../../main/model/calendar';
import { history, salesScenario, START } from './made-up-sales';

const DAYS = 364;
/** The date this many weeks after the as-of date. */
export const week = (number: number): string => isoDate(START + DAYS + 7 * number);

/** Three stores that have sold 10 a day, the last only at first. Weeks 2 to 5 will sell twice that. */
export function peakScenario(rest = {}): any {
  const rates = [() => 10, () => 10, (day: number) => (day < 60 ? 10 : 0)];
  const histories = rates.map((rate, seed) => history(rate, { days: DAYS, seed }));
  const events = [{ from: week(2), to: isoDate(START + DAYS + 41), uplift: 1 }];
  return salesScenario({ A: histories }, { events, ...rest });
}
