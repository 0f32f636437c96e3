// Promotions and holidays: out of the history, and into the forecast.
import { dayOfIso } from '../model/calendar';
import type { DemandEvent } from '../model/forecast-schema';
import type { Scenario } from '../model/scenario';
import { branchOf } from '../model/tree';
import { groupBy, leaveOut, type Series } from './series';

/** Every month has some holiday, so a period is left out only if this share of it is affected. */
const NOTICEABLE_SHARE = 1 / 7;

export interface DatedEvent extends DemandEvent {
  first: number;
  /** The day after the last. */
  end: number;
}

export type EventsAt = (place: Pick<Series, 'item' | 'group' | 'facility'>) => DatedEvent[];

export function eventFinder({ events = [], facilities }: Scenario): EventsAt {
  const dated = events.map((event) => ({
    ...event,
    first: dayOfIso(event.from),
    end: dayOfIso(event.to) + 1,
  }));
  const byItem = new Map(
    groupBy(dated, ({ item }) => item ?? '').map((same) => [same[0].item, same]),
  );
  const places = new Set(events.flatMap(({ facility }) => facility ?? []));
  const branches = new Map([...places].map((id) => [id, branchOf(facilities, [id])]));
  return ({ item, group, facility }) =>
    [...new Set([undefined, group, item])]
      .flatMap((key) => byItem.get(key) ?? [])
      .filter((event) => !event.facility || branches.get(event.facility)?.has(facility));
}

/** The periods of a series that an event falls in, each with the share of it that it takes. */
export function periodsDuring({ bounds }: Series, { first, end }: DatedEvent): [number, number][] {
  const periods: [number, number][] = [];
  const longest = bounds[1] - bounds[0] > 7 ? 31 : bounds[1] - bounds[0];
  for (let at = Math.max(0, Math.floor((first - bounds[0]) / longest)); bounds[at] < end; at++) {
    const days = Math.min(end, bounds[at + 1]) - Math.max(first, bounds[at]);
    if (days > 0) periods.push([at, days / (bounds[at + 1] - bounds[at])]);
  }
  return periods;
}

export function leaveOutEvents(series: Series, events: DatedEvent[]): void {
  for (const event of events) {
    for (const [at, share] of periodsDuring(series, event)) {
      if (share >= NOTICEABLE_SHARE) leaveOut(series, at, 'promotion');
      else series.open[at] *= 1 + share * (event.uplift ?? 0);
    }
  }
}
