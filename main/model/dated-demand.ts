/** How demand misses its forecast. Each is a variance of demand over forecast, so has no unit. */
export interface Spread {
  /** Errors that go on for weeks: those that all of an item's places share, and this place's own. */
  sharedLasting: number;
  ownLasting: number;
  /** Errors of a single week. */
  sharedPassing: number;
  ownPassing: number;
  /** Of a single day, apart from the chance in counting single units. */
  scatter: number;
  /** Whether demand comes in whole units. */
  counted: boolean;
}

/** One place's forecast, as it is simulated. */
export interface DatedDemand extends Spread {
  /** Units on each day from the as-of date. After the last, its week repeats. */
  means: number[];
  /** The week that repeats before the as-of date, without promotions. */
  usualWeek: number[];
  /** Units a day that sold in the last `RECENT_WEEKS`. It only serves to explain a change of plan. */
  recentSales?: number;
}

/** Where an item's simulated days lie in the calendar. */
export interface Timeline {
  asOf: string;
  /** The number of the simulated day that is the as-of date: whole weeks of warm-up. */
  leadIn: number;
  /** How many weeks a lasting error lasts. */
  spellWeeks: number;
}

/** A plan's schedule is this many weeks long, unless more days are simulated. */
export const SCHEDULE_WEEKS = 26;

export const RECENT_WEEKS = 13;

/** `day` counts from the as-of date, and may be negative. */
export function meanOn({ means, usualWeek }: DatedDemand, day: number): number {
  if (day < 0) return usualWeek[((day % 7) + 7) % 7];
  return means[day < means.length ? day : means.length - 7 + ((day - means.length) % 7)];
}

/** Of the total over some days in a row whose forecast adds up to `mean`. */
export function varianceOver(spread: Spread, mean: number, days: number): number {
  const lasting = (1 + spread.sharedLasting) * (1 + spread.ownLasting);
  const passing = (1 + spread.sharedPassing) * (1 + spread.ownPassing);
  const weekly = (passing - 1) / Math.max(1, days / 7);
  const relative = lasting * (1 + weekly + (passing * spread.scatter) / days) - 1;
  return mean * mean * relative + (spread.counted ? mean : 0);
}
