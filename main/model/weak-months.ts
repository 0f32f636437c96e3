import type { FacilityResult } from './result';
import { average } from './series-checks';

export type MonthOfService = NonNullable<FacilityResult['serviceByMonth']>[number];

/** A month is weak where it misses this many times what the target allows, and a point more. */
const WEAK_FACTOR = 2;
/** A month with less than this share of an average one's demand is too small to matter. */
const LEAST_SHARE = 0.5;

/** The months that have enough demand to judge a facility by. */
export function monthsThatCount({ serviceByMonth = [] }: FacilityResult): MonthOfService[] {
  const usual = average(serviceByMonth.map(({ demand }) => demand));
  return serviceByMonth.filter(({ demand }) => demand > 0 && demand >= LEAST_SHARE * usual);
}

/** A target is for the whole period, so a month a little below it is no cause for alarm. */
export function weakMonths(facility: FacilityResult): MonthOfService[] {
  const least = 1 - WEAK_FACTOR * (1 - (facility.serviceTarget ?? 0)) - 0.01;
  return monthsThatCount(facility).filter(({ service }) => service < least);
}
