// The days on which a facility can order.

/** In the order of `weekdayOf`. */
export const weekdays = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Weekday = (typeof weekdays)[number];

export interface Reviewed {
  reviewDays?: number;
  orderWeekdays?: readonly Weekday[];
}

/** Orders can be placed on these days of every cycle, counted from 0 and in rising order. */
export interface OrderCalendar {
  cycleDays: number;
  days: number[];
}

/** Named weekdays come round every week, or every few weeks where reviews are further apart. */
export function orderCalendar(site: Reviewed, firstWeekday = 0): OrderCalendar {
  const { reviewDays = 1, orderWeekdays } = site;
  if (!orderWeekdays) return { cycleDays: reviewDays, days: [0] };
  const isNamed = (day: number): boolean =>
    orderWeekdays.includes(weekdays[(firstWeekday + day) % 7]);
  return { cycleDays: 7 * Math.ceil(reviewDays / 7), days: [...weekdays.keys()].filter(isNamed) };
}

/** The most days from one chance to order to the next: 4 for Monday and Thursday. */
export function longestOrderGap(site: Reviewed): number {
  const { cycleDays, days } = orderCalendar(site);
  if (!site.orderWeekdays) return cycleDays;
  // A longer cycle can start on any weekday, so its idle weeks may fall into any gap.
  return cycleDays - 7 + Math.max(...days.map((day, at) => (days[at + 1] ?? days[0] + 7) - day));
}

/** In English, German, French, Spanish and Dutch, without accents. */
const names = [
  'monday montag lundi lunes maandag',
  'tuesday dienstag mardi martes dinsdag',
  'wednesday mittwoch mercredi miercoles woensdag',
  'thursday donnerstag jeudi jueves donderdag',
  'friday freitag vendredi viernes vrijdag',
  'saturday samstag samedi sabado zaterdag',
  'sunday sonntag dimanche domingo zondag',
].map((all) => all.split(' '));

/** A short form that two languages use for different days goes to the earlier language. */
function weekdayNamed(word: string): number {
  if (word.length < 2) return -1;
  for (const language of names[0].keys()) {
    const day = names.findIndex((all) => `${all[language]}s`.startsWith(word));
    if (day >= 0) return day;
  }
  return -1;
}

/** Reads the likes of "Mon, Thu", "Mondays and Thursdays" and "Mo-Fr". Undefined for anything else. */
export function parseWeekdays(text: string): Weekday[] | undefined {
  const plain = text
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}|\./gu, '');
  const joined = plain.replace(/ ?[-–] ?| (?:to|bis) /g, '-');
  const parts = joined.split(/[\s,;/&+|]+/).filter((part) => !/^(?:and|und|et|y|en|)$/.test(part));
  const named = new Set<number>();
  for (const part of parts) {
    const ends = part.split('-').map(weekdayNamed);
    if (ends.includes(-1)) return undefined;
    // Two days with a dash are a range, but "Mon-Wed-Fri" is a list.
    for (let day = ends[0]; ends.length === 2 && day !== ends[1]; day = (day + 1) % 7)
      named.add(day);
    for (const day of ends) named.add(day);
  }
  return named.size > 0 ? weekdays.filter((_, day) => named.has(day)) : undefined;
}

/** Such as "Mon, Thu". */
export const weekdaysText = (days: readonly Weekday[]): string =>
  days.map((day) => day[0].toUpperCase() + day.slice(1)).join(', ');
