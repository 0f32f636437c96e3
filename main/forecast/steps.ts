// Finds the times at which sales stepped to a new level, from the sales up to each time alone. An
// average that suits a steady series would take months to follow a new customer or a lost one.
import type { Grid } from './grid';

/** Both halves of this many days must show the step, so that a fortnight's promotion is none. */
const STEP_DAYS = 42;
/** In standard deviations, for each half. A fall is often only a shortage, so it needs more proof. */
const STEP_SIZE = { up: 3.5, down: 6 };
/** The mean age of the sales in the level that a step departs from, and of the errors that judge it. */
const MEMORY_DAYS = { level: 112, errors: 365 };
/** Errors are not known well enough before this many buckets. */
const LEAST_BUCKETS = 12;

/** The first buckets of a new level. */
export interface Step {
  last: number;
  buckets: number;
  sold: number;
  observed: number;
}

/** In order of time. `exposure` includes the season. */
export function stepsIn(sales: Float64Array, exposure: Float64Array, grid: Grid): Step[] {
  const width = 2 * Math.max(1, grid.bucketsIn(STEP_DAYS / 2));
  const levelRate = 1 / (1 + MEMORY_DAYS.level / grid.bucketDays);
  const errorRate = 1 / (1 + MEMORY_DAYS.errors / grid.bucketDays);
  const steps: Step[] = [];
  // All of these cover the buckets before `first`.
  let [sold, observed, squares, forecasts, count] = [0, 0, 0, 0, 0];
  const deviations = (from: number): number => {
    let [units, seen] = [0, 0];
    for (let at = from; at < from + width / 2; at++) {
      units += sales[at];
      seen += exposure[at];
    }
    // Roots make a rise and a fall of counts equally likely.
    const distance = 2 * (Math.sqrt(units) - Math.sqrt((seen * sold) / observed));
    return seen > 0 ? distance / Math.sqrt(squares / forecasts) : 0;
  };
  for (let first = 0; first + width <= sales.length; first++) {
    const early = count >= LEAST_BUCKETS ? deviations(first) : 0;
    const size = early > 0 ? STEP_SIZE.up : STEP_SIZE.down;
    if (Math.abs(early) > size && Math.sign(early) * deviations(first + width / 2) > size) {
      [sold, observed] = [0, 0];
      for (let at = first; at < first + width; at++) {
        sold += sales[at];
        observed += exposure[at];
      }
      first += width - 1;
      steps.push({ last: first, buckets: width, sold, observed });
    } else if (exposure[first] > 0) {
      const expected = observed > 0 ? (exposure[first] * sold) / observed : 0;
      if (expected > 0) {
        squares = (1 - errorRate) * squares + (sales[first] - expected) ** 2;
        forecasts = (1 - errorRate) * forecasts + expected;
        count++;
      }
      const kept = 1 - levelRate * Math.min(1, exposure[first]);
      sold = kept * sold + sales[first];
      observed = kept * observed + exposure[first];
    }
  }
  return steps;
}
