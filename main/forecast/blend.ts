// Weighs the predictors of the level by how well each would have done: first over all items, then
// item by item. The next fortnight, the month after and the far future each get their own weights.
import type { Grid } from './grid';
import { PREDICTORS, trendRun, type Track } from './level';

/** Buckets ahead, from `first` to `end - 1`. */
export interface Horizon {
  first: number;
  end: number;
}

export function horizonsOf(grid: Grid): Horizon[] {
  const [fortnight, later] = [grid.bucketsIn(14), Math.max(2, grid.bucketsIn(49))];
  return [
    { first: 0, end: fortnight },
    { first: fortnight, end: later },
    { first: grid.bucketsIn(91), end: grid.bucketsIn(147) },
  ];
}

/** Before there is any evidence, in the order of level.ts: most on the middling memories. */
export const USUAL_WEIGHTS = [0.1, 0.2, 0.2, 0.15, 0.1, 0.15, 0.1];
/** The weights so far count for as much as this many scored forecasts. */
const PRIOR_FORECASTS = 20;

/** The forecasts that are scored are those of the last two years, made after a month of sales. */
export const scoredBuckets = (grid: Grid): number =>
  Math.min(grid.length, Math.round(2 * grid.perYear));

export function firstOrigin({ seen }: Track, grid: Grid): number {
  const enough = 0.9 * grid.bucketsIn(28);
  let origin = grid.length - scoredBuckets(grid);
  while (origin < grid.length && seen[origin] < enough) origin++;
  return origin;
}

/** Reused, as allocating it took longer than filling it. Two years hold at most 53 fortnights. */
const errors = new Float64Array(54 * PREDICTORS);

/** The sums of products of the predictors' errors. */
export class Scores {
  readonly products = new Float64Array(PREDICTORS * PREDICTORS);

  /** An item's places share their surprises, so ten of them count for about three. */
  static ofItem(tracks: Track[], horizon: Horizon, grid: Grid): Scores {
    const scores = new Scores();
    for (const track of tracks) scores.add(track, horizon, grid, 1 / Math.sqrt(tracks.length));
    return scores;
  }

  static total(all: Scores[]): Scores {
    const total = new Scores();
    for (const { products } of all) products.forEach((value, at) => (total.products[at] += value));
    return total;
  }

  at(i: number, k: number): number {
    return this.products[Math.max(i, k) * PREDICTORS + Math.min(i, k)];
  }

  /** Errors are scaled so that every series counts alike, and no single surprise decides. */
  private add(track: Track, { first, end }: Horizon, grid: Grid, weight: number): void {
    const run = trendRun((first + end - 1) / 2, grid);
    const stride = grid.bucketsIn(14);
    const sizes: number[] = [];
    let typical = 0;
    for (
      let origin = grid.length - end, low = firstOrigin(track, grid);
      origin >= low;
      origin -= stride
    ) {
      let sold = 0;
      let observed = 0;
      for (let at = origin + first; at < origin + end; at++) {
        sold += track.sales[at];
        observed += track.exposure[at];
      }
      if (observed === 0) continue;
      let size = 0;
      const root = Math.sqrt(observed);
      for (let k = 0; k < PREDICTORS; k++) {
        const error = (sold - observed * track.predict(origin, k, run)) / root;
        errors[sizes.length * PREDICTORS + k] = error;
        size += (error * error) / PREDICTORS;
      }
      sizes.push(size);
      typical += Math.sqrt(size);
    }
    typical = (typical / sizes.length) ** 2;
    for (let row = 0; row < sizes.length && typical > 1e-12; row++) {
      const scale = weight / (typical + sizes[row] / 5);
      for (let i = 0, at = row * PREDICTORS; i < PREDICTORS; i++) {
        const scaled = scale * errors[at + i];
        for (let k = 0; k <= i; k++) this.products[i * PREDICTORS + k] += scaled * errors[at + k];
      }
    }
  }
}

/**
 * The weights, none negative and adding up to 1, of least squared error plus a penalty on the
 * squared distance from the prior. Found by moving weight between pairs.
 */
export function bestWeights(scores: Scores, prior: readonly number[]): number[] {
  const weights = [...prior];
  const curvature = prior.map((_, i) =>
    prior.map((_, k) => scores.at(i, k) + (i === k ? PRIOR_FORECASTS : 0)),
  );
  const slopes = prior.map((_, i) =>
    prior.reduce((sum, weight, k) => sum + weight * scores.at(i, k), 0),
  );
  for (let sweep = 0, largest = 1; sweep < 20 && largest > 0.001; sweep++) {
    largest = 0;
    for (let i = 1; i < PREDICTORS; i++) {
      for (let k = 0; k < i; k++) {
        const wanted =
          (slopes[k] - slopes[i]) / (curvature[i][i] + curvature[k][k] - 2 * curvature[i][k]);
        const moved = Math.max(-weights[i], Math.min(weights[k], wanted));
        if (moved === 0) continue;
        weights[i] += moved;
        weights[k] -= moved;
        for (let j = 0; j < PREDICTORS; j++)
          slopes[j] += moved * (curvature[i][j] - curvature[k][j]);
        largest = Math.max(largest, Math.abs(moved));
      }
    }
  }
  return weights;
}
