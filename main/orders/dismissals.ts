import { dayOfIso } from '../model/calendar';
import type { Dismissal } from '../model/worklist-schema';
import type { Concern, ConcernKind } from './answer';

/** A line comes back after this many days, or once this many times as much is at stake. */
const QUIET = { days: 91, urgentDays: 7, growth: 2 };
const URGENT: ConcernKind[] = [
  'running-out',
  'late-order',
  'stale-count',
  'later-count',
  'old-sales',
];

const ageOf = ({ date }: Dismissal, asOf: string): number => dayOfIso(asOf) - dayOfIso(date);

export function markDismissed(
  concerns: readonly Concern[],
  dismissals: readonly Dismissal[] = [],
  asOf: string,
): Concern[] {
  const byKey = new Map(dismissals.map((dismissal) => [dismissal.key, dismissal]));
  return concerns.map((concern) => {
    const dismissal = byKey.get(concern.key);
    const days = URGENT.includes(concern.kind) ? QUIET.urgentDays : QUIET.days;
    const isQuiet =
      dismissal &&
      ageOf(dismissal, asOf) < days &&
      concern.weight <= QUIET.growth * dismissal.weight;
    return { ...concern, dismissed: isQuiet || undefined };
  });
}

/** The scenario's list with one line dismissed or brought back, and without those that have lapsed. */
export function withDismissal(
  dismissals: readonly Dismissal[] = [],
  { key, weight }: Concern,
  asOf: string,
  isDismissed: boolean,
): Dismissal[] {
  const others = dismissals.filter((one) => one.key !== key && ageOf(one, asOf) < QUIET.days);
  return isDismissed ? [...others, { key, date: asOf, weight }] : others;
}
