// Fits all the series of one grid together: weekdays, season, level, and then the errors.
import { weekdayOf } from '../model/calendar';
import type { Spread } from '../model/dated-demand';
import { bestWeights, horizonsOf, Scores, USUAL_WEIGHTS } from './blend';
import { inBuckets, type Bucketed } from './buckets';
import { pastForecasts, sharedSums, sumsOf } from './errors';
import type { Grid } from './grid';
import { tracksOf, trendRun, type Track } from './level';
import { seasonsOf } from './season';
import { groupBy, type Series } from './series';
import { spreadsOf } from './spread';

/** A model of one series. Days are those of the calendar. */
export interface Fit {
  /** From Monday. They average 1. */
  weekdays: readonly number[];
  /** Expected units without events. For a day in the past, given the sales up to its week. */
  baseline(day: number): number;
  /** The time of year's factor, on a scale of its own. */
  season(day: number): number;
  spread(day: number): Spread;
}

/** Errors are measured over the weeks that an order usually has to cover. */
const ERROR_DAYS = 42;

/** For each bucket ahead until the trend has died away: its `trendRun`, and each horizon's share in it. */
function bucketsAhead(grid: Grid): { run: number; shares: number[] }[] {
  const [near, middle, far] = horizonsOf(grid).map(({ first, end }) => (first + end - 1) / 2);
  return Array.from({ length: Math.round(3 * grid.perYear) }, (_, ahead) => {
    const along = (from: number, to: number): number =>
      Math.min(1, Math.max(0, (ahead - from) / (to - from)));
    const [first, second] = [along(near, middle), along(middle, far)];
    return { run: trendRun(ahead, grid), shares: [1 - first, first - second, second] };
  });
}

/** The level in every past bucket, and then in those ahead. */
function levelsOf(
  track: Track,
  weights: number[][],
  ahead: ReturnType<typeof bucketsAhead>,
): Float32Array {
  const today = track.sales.length;
  const levels = new Float32Array(today + ahead.length);
  for (let at = 0; at < today; at++) levels[at] = track.blend(at + 1, weights[1], 0);
  for (let at = 0; at < ahead.length; at++) {
    const { run, shares } = ahead[at];
    for (let horizon = 0; horizon < shares.length; horizon++) {
      if (shares[horizon] > 0)
        levels[today + at] += shares[horizon] * track.blend(today, weights[horizon], run);
    }
  }
  return levels;
}

function fitOf(
  { week, exposure }: Bucketed,
  levels: Float32Array,
  factors: Float64Array,
  spread: (daysAhead: number) => Spread,
  grid: Grid,
): Fit {
  const { factors: weekdays } = week;
  const year = factors.length - grid.length;
  // During a stock-out the level stays put, but it grows as uncertain as any old forecast.
  const unseenDays =
    (grid.length - 1 - exposure.findLastIndex((share) => share > 0)) * grid.bucketDays;
  const seasonIn = (bucket: number): number =>
    factors[
      bucket < grid.length ? Math.max(0, bucket) : grid.length + ((bucket - grid.length) % year)
    ];
  return {
    weekdays,
    baseline(day) {
      const bucket = grid.bucketOf(day);
      const level = levels[Math.min(bucket, levels.length - 1)] ?? 0;
      return (level * seasonIn(bucket) * weekdays[weekdayOf(day)]) / grid.bucketDays;
    },
    season: (day) => seasonIn(grid.bucketOf(day)),
    spread: (day) => spread(day - grid.end + unseenDays),
  };
}

/** One for each series. */
export function fitAll(all: Series[], grid: Grid): Fit[] {
  const data = inBuckets(all, grid);
  const seasons = seasonsOf(data, grid);
  const horizons = horizonsOf(grid);
  const ahead = bucketsAhead(grid);
  const items = groupBy([...all.keys()], (index) => all[index].item);
  const follow = (places: number[], season: 'unseen' | 'factors'): Track[] =>
    tracksOf(
      places.map((index) => data[index]),
      places.map((index) => seasons[index][season]),
      grid,
    );

  // Past forecasts are scored with the season of the other years, as their own was not yet known.
  const tracks = items.map((places) => follow(places, 'unseen'));
  const scores = tracks.map((item) =>
    horizons.map((horizon) => Scores.ofItem(item, horizon, grid)),
  );
  const usual = horizons.map((_, at) =>
    bestWeights(Scores.total(scores.map((item) => item[at])), USUAL_WEIGHTS),
  );

  const measured = items.map((places, item) => {
    const weights = scores[item].map((own, at) => bestWeights(own, usual[at]));
    const window = { first: 0, end: Math.max(2, grid.bucketsIn(ERROR_DAYS)) };
    const nearWeights = weights[1].map((weight, at) => (2 * weight + weights[0][at]) / 3);
    const near = tracks[item].map((track) => pastForecasts(track, nearWeights, window, grid));
    const levels = follow(places, 'factors').map((track) => levelsOf(track, weights, ahead));
    return {
      levels,
      shared: sharedSums(near, grid),
      places: tracks[item].map((track, place) => ({
        data: data[places[place]],
        near: sumsOf(near[place], grid),
        far: sumsOf(pastForecasts(track, weights[2], horizons[2], grid), grid),
        level: levels[place][grid.length + 1],
        seen: track.seen[grid.length],
      })),
    };
  });

  const fits: Fit[] = [];
  spreadsOf(measured, grid).forEach((spreads, item) => {
    items[item].forEach((index, place) => {
      fits[index] = fitOf(
        data[index],
        measured[item].levels[place],
        seasons[index].factors,
        spreads[place],
        grid,
      );
    });
  });
  return fits;
}
