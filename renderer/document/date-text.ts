import { dayOf, isoDate } from '../../main/model/calendar';

/** Today where the user is, which late in the evening is not today in Greenwich. */
export function localToday(now = new Date()): string {
  return isoDate(dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate()) ?? 0);
}

const systemPutsMonthFirst =
  new Intl.DateTimeFormat().formatToParts().find(({ type }) => type !== 'literal')?.type ===
  'month';

/** `2026-03-31`, or `31/03/2026` as Excel copies it. Where both orders make a date, the system's counts. */
export function readDate(text: string, monthFirst = systemPutsMonthFirst): string | undefined {
  const match = /^(\d{1,4})([-./]) ?(\d\d?)\2 ?(\d{1,4})$/.exec(text);
  if (!match) return undefined;
  const [first, second, third] = [match[1], match[3], match[4]].map(Number);
  let days: (number | undefined)[] = [];
  if (match[1].length === 4) days = [dayOf(first, second, third)];
  else if (match[4].length === 4) days = [dayOf(third, second, first), dayOf(third, first, second)];
  // Nobody writes the month first with points.
  const day = monthFirst && match[2] !== '.' ? (days[1] ?? days[0]) : (days[0] ?? days[1]);
  return day === undefined ? undefined : isoDate(day);
}
