// All that the Forecast view shows of one item at one place, as plain data.
import { dayOfIso, isoDate, periodStart, type Period } from '../model/calendar';
import type { Facility } from '../model/facility-schema';
import type { DemandEvent, LeftOutReason } from '../model/forecast-schema';
import { facilitiesFor } from '../model/item-model';
import type { Item, Scenario } from '../model/scenario';
import { average, sum } from '../model/series-checks';
import { HALF_YEAR, lastDayOf, periodFinder, requiredForecast } from './answer';
import type { Basis, Outlook } from './outlook';
import { periodsOf, type ForecastPeriod } from './periods';
import { reasons, type Series } from './series';

export interface PastPeriod {
  from: string;
  /** Absent between the last sales and the as-of date. */
  sold?: number;
  /** The days that do not count as ordinary demand, by reason. */
  leftOut: Partial<Record<LeftOutReason, number>>;
  days: number;
}

export interface ComingPeriod extends ForecastPeriod {
  to: string;
  /** What the forecast would be without the planner's own figures. */
  calculated: number;
  /** Whether one of those figures covers any of its days. */
  isOwn: boolean;
  /** Sales 52 weeks or 12 months earlier, where all those days are on record. */
  lastYear?: number;
}

export interface PlaceDetail {
  id: string;
  basis: Basis;
  /** The period of `past` and `coming`, and those that could be had instead. */
  period: Period;
  periods: Period[];
  past: PastPeriod[];
  coming: ComingPeriod[];
  /** From January, and from Monday. Each averages 1. Only daily sales show the weekdays. */
  months: number[];
  weekdays?: readonly number[];
  /** The coming events here, with the uplift that past ones gave where none is stated. */
  events: DemandEvent[];
}

export interface ForecastDetail {
  item: string;
  asOf: string;
  /** The facilities at which the item has a forecast. */
  places: string[];
  place?: PlaceDetail;
}

/** Weeks do not add up to months, so only days can be shown in another period. */
const periodsFrom = (own: Period): Period[] => (own === 'day' ? ['day', 'week', 'month'] : [own]);

/** Whole periods that end where the sales end. Only the last month may be unfinished, and is dropped. */
function pastOf(
  { bounds, values, open, leftOut }: Series,
  period: Period,
  asOf: number,
): PastPeriod[] {
  const end = bounds[bounds.length - 1];
  let from = periodStart(end, period, 0);
  while (periodStart(from, period, -1) >= bounds[0]) from = periodStart(from, period, -1);
  const past: PastPeriod[] = [];
  for (let at = bounds.findIndex((day) => day >= from); periodStart(from, period, 1) <= asOf;) {
    const next = periodStart(from, period, 1);
    const one: PastPeriod = { from: isoDate(from), leftOut: {}, days: next - from };
    for (; next <= end && bounds[at] < next; at++) {
      one.sold = (one.sold ?? 0) + values[at];
      const reason = reasons[leftOut[at]];
      const days = (1 - Math.min(1, open[at])) * (bounds[at + 1] - bounds[at]);
      if (reason) one.leftOut[reason] = (one.leftOut[reason] ?? 0) + days;
    }
    past.push(one);
    from = next;
  }
  return past;
}

function soldAYearBefore(
  series: Series | undefined,
  from: string,
  period: Period,
): number | undefined {
  if (!series || (period === 'month' && !from.endsWith('-01'))) return undefined;
  const first =
    period === 'month' ? periodStart(dayOfIso(from), period, -12) : dayOfIso(from) - 364;
  const [start, end] = [first, periodStart(first, period, 1)].map((day) =>
    series.bounds.indexOf(day),
  );
  if (start < 0 || end < 0) return undefined;
  const known = [...series.leftOut.subarray(start, end)].every(
    (code) => reasons[code] !== 'before-launch' && reasons[code] !== 'unrecorded',
  );
  return known ? sum([...series.values.subarray(start, end)]) : undefined;
}

/** The season of the twelve months ahead, by month of the year. */
function monthsOf({ fit }: Outlook, asOf: number): number[] {
  const months: number[] = [];
  for (let ahead = 1; ahead <= 12; ahead++) {
    const [first, end] = [ahead, ahead + 1].map((at) => periodStart(asOf, 'month', at));
    const days = Array.from({ length: end - first }, (_, day) => fit.season(first + day));
    months[Number(isoDate(first).slice(5, 7)) - 1] = average(days);
  }
  const mean = average(months);
  return months.map((factor) => (mean > 0 ? factor / mean : 1));
}

function placeDetail(
  scenario: Scenario,
  item: Item,
  facility: Facility,
  wanted: Period,
): PlaceDetail | undefined {
  const forecast = requiredForecast(scenario);
  const { asOf } = forecast;
  const outlook = forecast.at(item, facility);
  if (!outlook) return undefined;
  const { basis, series, fit } = outlook;
  const periods = periodsFrom(periodFinder(scenario)(outlook, facility));
  const period = periods.includes(wanted) ? wanted : periods[0];
  const { forecastOverrides: overrides = [], ...plain } = facility;
  const calculated = forecast.at(item, plain) ?? {
    means: (from: number, days: number) => Array<number>(days).fill(fit.baseline(from)),
  };
  const count = period === 'month' ? 12 : HALF_YEAR[period];
  return {
    id: facility.id,
    basis,
    period,
    periods,
    past: series ? pastOf(series, period, asOf) : [],
    coming: periodsOf(outlook, asOf, period, count).map((one) => {
      const [{ from }, to] = [one, lastDayOf(one.from, period)];
      return {
        ...one,
        to,
        calculated: sum(calculated.means(dayOfIso(from), dayOfIso(to) - dayOfIso(from) + 1)),
        isOwn: overrides.some((own) => own.from <= to && from <= own.to),
        lastYear: soldAYearBefore(series, from, period),
      };
    }),
    months: monthsOf(outlook, asOf),
    weekdays: periods.includes('day') && basis !== 'given' ? fit.weekdays : undefined,
    events: outlook.events.filter(({ end }) => end > asOf),
  };
}

/** Of the facility asked for if it has a forecast, or else of the first that has. */
export function forecastDetail(
  scenario: Scenario,
  item: Item,
  { facilityId, period = 'week' }: { facilityId?: string; period?: Period } = {},
): ForecastDetail {
  const forecast = requiredForecast(scenario);
  const places = facilitiesFor(scenario, item).filter((one) => forecast.at(item, one));
  const facility = places.find(({ id }) => id === facilityId) ?? places.at(0);
  return {
    item: item.id,
    asOf: isoDate(forecast.asOf),
    places: places.map(({ id }) => id),
    place: facility && placeDetail(scenario, item, facility, period),
  };
}
