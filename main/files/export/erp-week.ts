// An ERP holds one R and Q, so a schedule is loaded into it a week at a time.
import { dayOfIso, isoDate } from '../../model/calendar';
import { ruleOn, sameValues } from '../../model/plan';
import type { FacilityResult } from '../../model/result';
import { scheduleDates } from '../../present/dated-plan';
import { dayInWords } from '../../present/dates';
import { plainNumbers } from '../../present/numbers';

export interface LoadAdvice {
  /** The first day of the week whose values the file has. */
  week: string;
  /** The next day on which any of them changes. Absent if none does. */
  nextLoad?: string;
  /** Both of these, and when to plan again, as sentences. */
  text: string;
}

/** The first day of the plan's week in which a date lies. */
export function weekHolding(date: string, asOf: string): string {
  const start = dayOfIso(asOf);
  return isoDate(start + 7 * Math.floor((dayOfIso(date) - start) / 7));
}

export function loadAdvice(
  results: readonly FacilityResult[],
  week: string,
  replanOn: string,
): LoadAdvice {
  const nextLoad = scheduleDates(results).find((date) => date > week);
  const held = `This file has the values for the week from ${dayInWords(week)}.`;
  const replan =
    week < replanOn
      ? `Import new sales and optimise again on ${dayInWords(replanOn)}.`
      : `A new plan is due on ${dayInWords(replanOn)}, and will have better values for that week.`;
  if (!nextLoad) return { week, text: `${held} They do not change after it. ${replan}` };
  const changed = results.filter((rule) => !sameValues(ruleOn(rule, week), ruleOn(rule, nextLoad)));
  const part = `${plainNumbers.number(changed.length)} of ${plainNumbers.count(results.length, 'row')}`;
  const next = `Load the next on ${dayInWords(nextLoad)}, when ${part} will change.`;
  return { week, nextLoad, text: `${held} ${next} ${replan}` };
}
