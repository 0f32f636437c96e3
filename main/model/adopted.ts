import type { ReorderRule } from './facility-schema';
import { sameValues, startingOn, type ScheduledRule } from './plan';
import type { Scenario } from './scenario';
import type { AdoptedSchedule } from './schedule-schema';

const keyOf = (item: string, facility: string): string => JSON.stringify([item, facility]);
const indexes = new WeakMap<AdoptedSchedule[], Map<string, AdoptedSchedule>>();

function adoptedAt(
  all: AdoptedSchedule[],
  item: string,
  facility: string,
): AdoptedSchedule | undefined {
  if (!indexes.has(all))
    indexes.set(all, new Map(all.map((one) => [keyOf(one.item, one.facility), one])));
  return indexes.get(all)?.get(keyOf(item, facility));
}

/**
 * The rule in use on a date, with what is left of its adopted schedule. An R or Q that the schedule
 * has not had by then was typed or imported since, and so takes the schedule's place.
 */
export function ruleInUse(
  { adoptedSchedules }: Pick<Scenario, 'adoptedSchedules'>,
  item: string,
  { id, current, locked }: { id: string; current?: ReorderRule; locked?: boolean },
  date: string,
): ScheduledRule | undefined {
  const adopted = adoptedSchedules && adoptedAt(adoptedSchedules, item, id);
  if (!current || !adopted || locked) return current;
  const { schedule, noStock } = adopted;
  if (!schedule.some((row) => row.from <= date && sameValues(row, current))) return current;
  return startingOn({ ...schedule[0], schedule, noStock }, date);
}
