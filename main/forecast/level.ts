// The level and trend of sales without their season: several simple predictors, each followed
// through the history. blend.ts weighs them.
import type { Grid } from './grid';
import { precisionOf, type Bucketed } from './buckets';
import { stepsIn, type Step } from './steps';

/** The mean age, in days, of the sales in each moving average. */
const MEMORIES = [14, 42, 112, 365];
/** A place's slow average, moved as the item's faster one over all places has moved. */
const LINKS = [
  { slow: 2, fast: 0 },
  { slow: 3, fast: 1 },
];
/** The straight line through recent sales has this memory, and its slope halves in `TREND_DAYS`. */
const LINE_MEMORY = 150;
const TREND_DAYS = 270;
const LINE = MEMORIES.length + LINKS.length;
export const PREDICTORS = LINE + 1;
/** After the predictors comes the line's slope. */
const STRIDE = PREDICTORS + 1;

/** What each predictor said of one series at the start of each bucket, and today. */
export class Track {
  readonly values: Float32Array;
  /** Exposure so far, by origin. */
  readonly seen: Float32Array;
  /** Every predictor forgets the sales before one of these. */
  private readonly steps: Step[];

  constructor(
    readonly sales: Float64Array,
    /** Exposure times season. */
    readonly exposure: Float64Array,
    grid: Grid,
  ) {
    this.values = new Float32Array((grid.length + 1) * STRIDE);
    this.seen = new Float32Array(grid.length + 1);
    this.steps = stepsIn(sales, exposure, grid);
    MEMORIES.forEach((days, index) => this.average(index, 1 / (1 + days / grid.bucketDays)));
    this.line(1 / (1 + LINE_MEMORY / grid.bucketDays));
  }

  /** Old sales fade only as new ones are observed, so a stock-out leaves the level where it was. */
  private average(index: number, rate: number): void {
    const { sales, exposure, values, seen, steps } = this;
    let sold = 0;
    let observed = 0;
    for (let at = 0, next = 0; at < sales.length; at++) {
      const kept = 1 - rate * Math.min(1, exposure[at]);
      sold = kept * sold + sales[at];
      observed = kept * observed + exposure[at];
      if (next < steps.length && steps[next].last === at) ({ sold, observed } = steps[next++]);
      values[(at + 1) * STRIDE + index] = observed > 0 ? sold / observed : 0;
      seen[at + 1] = seen[at] + exposure[at];
    }
  }

  /** Discounted least squares. Time, too, passes only as sales are observed. */
  private line(rate: number): void {
    const { sales, exposure, values, steps } = this;
    // Weighted sums of 1, age, age², sales and age × sales.
    let weight = 0;
    let ages = 0;
    let squares = 0;
    let sold = 0;
    let products = 0;
    // A slope from a few buckets is mostly noise: this is the weight of a prior belief in none.
    const ridge = 0.02 / rate ** 3;
    for (let at = 0, next = 0; at < sales.length; at++) {
      const step = Math.min(1, exposure[at]);
      const kept = 1 - rate * step;
      squares = kept * (squares + 2 * step * ages + step * step * weight);
      ages = kept * (ages + step * weight);
      products = kept * (products + step * sold);
      weight = kept * weight + exposure[at];
      sold = kept * sold + sales[at];
      if (next < steps.length && steps[next].last === at) {
        const { buckets } = steps[next];
        ({ sold, observed: weight } = steps[next++]);
        ages = (weight * buckets) / 2;
        squares = (weight * buckets ** 2) / 3;
        products = (sold * buckets) / 2;
      }
      if (weight === 0) continue;
      const slope =
        (sold * (ages / weight) - products) / (squares - (ages * ages) / weight + ridge);
      values[(at + 1) * STRIDE + LINE] = Math.max(0, (sold + slope * ages) / weight);
      values[(at + 1) * STRIDE + LINE + 1] = slope;
    }
  }

  /** `run` is `trendRun` of the buckets ahead. */
  predict(origin: number, predictor: number, run: number): number {
    const value = this.values[origin * STRIDE + predictor];
    if (predictor < LINE) return value;
    // A falling line slows down; it does not run into the ground.
    return Math.max(0.2 * value, value + run * this.values[origin * STRIDE + LINE + 1]);
  }

  blend(origin: number, weights: readonly number[], run: number): number {
    let level = weights[LINE] * this.predict(origin, LINE, run);
    for (let k = 0; k < LINE; k++) level += weights[k] * this.values[origin * STRIDE + k];
    return level;
  }
}

/** How many buckets' worth of today's slope have accrued that far ahead, as the slope fades. */
export function trendRun(ahead: number, grid: Grid): number {
  const scale = TREND_DAYS / Math.LN2 / grid.bucketDays;
  return scale * (1 - Math.exp(-(ahead + 1) / scale));
}

/** Fills in the predictors that need all the places of an item. */
function link(tracks: Track[], data: Bucketed[]): void {
  const shares = data.map(({ mean }) => precisionOf(mean));
  for (let at = 0; at < tracks[0].values.length; at += STRIDE) {
    for (let index = 0; index < LINKS.length; index++) {
      const { slow, fast } = LINKS[index];
      let now = 0;
      let before = 0;
      for (let k = 0; k < tracks.length; k++) {
        now += shares[k] * tracks[k].values[at + fast];
        before += shares[k] * tracks[k].values[at + slow];
      }
      for (let k = 0; k < tracks.length && before > 0; k++) {
        const { values } = tracks[k];
        values[at + MEMORIES.length + index] = (values[at + slow] * now) / before;
      }
    }
  }
}

/** For all the places of one item, each with its season. */
export function tracksOf(data: Bucketed[], seasons: Float64Array[], grid: Grid): Track[] {
  const tracks = data.map(({ sales, exposure }, index) => {
    const seasoned = new Float64Array(exposure.length);
    for (let at = 0; at < exposure.length; at++) seasoned[at] = exposure[at] * seasons[index][at];
    return new Track(sales, seasoned, grid);
  });
  link(tracks, data);
  return tracks;
}
