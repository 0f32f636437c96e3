// How wrong the forecasts would have been, had they been made in each of the past weeks from the
// sales before it. The error is split by how long it lasts and by whether an item's places share it.
import { firstOrigin, scoredBuckets, type Horizon } from './blend';
import type { Grid } from './grid';
import { trendRun, type Track } from './level';

/** An error's weight halves in this many days. */
const HALF_LIFE = 182;

/** Errors and forecasts by the age of the forecast, and then by bucket ahead. */
export interface PastForecasts {
  errors: Float32Array;
  forecasts: Float32Array;
  width: number;
  /** The level now. */
  today: number;
}

/** A forecast below this share of today's level was made in other times, before a relaunch. */
const LEAST_SHARE_OF_TODAY = 0.1;
/**
 * Errors count up to this many times their root mean square. A few huge ones would otherwise set the
 * variance, and with it a safety stock too large for ordinary weeks and still useless against them.
 */
const MOST_DEVIATIONS = 3.5;

function winsorise({ errors, forecasts }: PastForecasts): void {
  let squares = 0;
  let total = 0;
  for (let at = 0; at < errors.length; at++) {
    squares += errors[at] * errors[at];
    total += forecasts[at];
  }
  // For a lumpy series this is the size of a usual order, and such orders are no outliers.
  const dispersion = squares / total;
  for (let at = 0; at < errors.length && total > 0; at++) {
    if (errors[at] * errors[at] <= MOST_DEVIATIONS * MOST_DEVIATIONS * dispersion * forecasts[at])
      continue;
    const most = Math.max(2 * dispersion, MOST_DEVIATIONS * Math.sqrt(dispersion * forecasts[at]));
    errors[at] = Math.max(-most, Math.min(most, errors[at]));
  }
}

export function pastForecasts(
  track: Track,
  weights: readonly number[],
  { first, end }: Horizon,
  grid: Grid,
): PastForecasts {
  const width = end - first;
  const errors = new Float32Array(scoredBuckets(grid) * width);
  const forecasts = new Float32Array(errors.length);
  const run = trendRun((first + end - 1) / 2, grid);
  const low = firstOrigin(track, grid);
  const today = track.blend(grid.length, weights, run);
  for (let origin = grid.length - first - 1, at = 0; origin >= low; origin--, at += width) {
    const level = track.blend(origin, weights, run);
    if (level <= LEAST_SHARE_OF_TODAY * today) continue;
    for (let k = 0, bucket = origin + first; k < width && bucket < grid.length; k++, bucket++) {
      const forecast = level * track.exposure[bucket];
      forecasts[at + k] = forecast;
      errors[at + k] = track.sales[bucket] - forecast;
    }
  }
  const past = { errors, forecasts, width, today };
  winsorise(past);
  return past;
}

/** Weighted sums over past forecasts f with errors e. A sum over its scale is a relative variance. */
export class ErrorSums {
  /** Σ e², Σ f² and Σ f, bucket by bucket. */
  squares = 0;
  squaresScale = 0;
  forecasts = 0;
  /** Σ e e' and Σ f f' over different buckets of one forecast. */
  lasting = 0;
  lastingScale = 0;

  /** A `sign` of -1 takes them away. */
  add({ errors, forecasts, width }: PastForecasts, weights: Float64Array, sign = 1): this {
    for (let age = 0; age < weights.length; age++) {
      let e = 0;
      let f = 0;
      let ee = 0;
      let ff = 0;
      for (let at = age * width; at < (age + 1) * width; at++) {
        e += errors[at];
        f += forecasts[at];
        ee += errors[at] * errors[at];
        ff += forecasts[at] * forecasts[at];
      }
      const weight = (sign * weights[age]) / width;
      this.squares += weight * ee;
      this.squaresScale += weight * ff;
      this.forecasts += weight * f;
      this.lasting += weight * (e * e - ee);
      this.lastingScale += weight * (f * f - ff);
    }
    return this;
  }
}

/**
 * By age. A forecast made today at today's level adds 1 to `squaresScale`. Older ones add less, and
 * so do those made when far less was selling, whose relative errors say little of today's.
 */
function weightsOf({ forecasts, width, today }: PastForecasts, grid: Grid): Float64Array {
  const weights = new Float64Array(forecasts.length / width);
  let total = 0;
  let count = 0;
  for (let age = 0; age < weights.length; age++) {
    for (let k = 0; k < width; k++)
      weights[age] = Math.max(weights[age], forecasts[age * width + k]);
    total += weights[age];
    if (weights[age] > 0) count++;
  }
  const usual = Math.max(today, total / count);
  const decay = 0.5 ** (grid.bucketDays / HALF_LIFE);
  for (let age = 0, weight = 4; age < weights.length && total > 0; age++, weight *= decay) {
    weights[age] = weight / ((weights[age] + usual) * (weights[age] + usual));
  }
  return weights;
}

export const sumsOf = (past: PastForecasts, grid: Grid): ErrorSums =>
  new ErrorSums().add(past, weightsOf(past, grid));

/** The sums over pairs of different places: those of the item's total, less those of each place. */
export function sharedSums(places: PastForecasts[], grid: Grid): ErrorSums {
  if (places.length < 2) return new ErrorSums();
  const [first, ...others] = places;
  const total = { ...first, errors: first.errors.slice(), forecasts: first.forecasts.slice() };
  for (const place of others) {
    total.today += place.today;
    for (let at = 0; at < total.errors.length; at++) {
      total.errors[at] += place.errors[at];
      total.forecasts[at] += place.forecasts[at];
    }
  }
  const weights = weightsOf(total, grid);
  return places.reduce(
    (sums, place) => sums.add(place, weights, -1),
    new ErrorSums().add(total, weights),
  );
}
