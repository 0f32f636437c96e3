import type { Period } from './calendar';

export function sum(values: readonly number[]): number {
  let total = 0;
  // Indexed, because an import passes tens of millions of values through here.
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export const average = (values: readonly number[]): number => sum(values) / values.length;

/** Above this, a figure is far from the other figures with sales. Infinity if too few to tell. */
export function outlierLimit(values: readonly number[]): number {
  const sales = new Float64Array(values.filter((value) => value > 0)).sort();
  if (sales.length < 5) return Infinity;
  const [lower, median, upper] = [0.25, 0.5, 0.75].map(
    (share) => sales[Math.round(share * (sales.length - 1))],
  );
  // The last term keeps chance clusters of single units from being flagged.
  return Math.ceil(Math.max(3 * median, upper + 5 * (upper - lower), median + 5 * median ** 0.5));
}

/** The chance of `gap` periods without a sale, for a series that sells this often. */
export function chanceOfSilence(gap: number, periodsWithSales: number, periods: number): number {
  // The sale that bounds the gap is certain, so it says nothing about the rate.
  const rate = (periodsWithSales - 1) / periods;
  return (1 - rate) ** gap;
}

function correlationAt(residuals: number[], lag: number): number {
  const products = residuals.slice(lag).map((value, index) => value * residuals[index]);
  return average(products) / average(residuals.map((value) => value ** 2));
}

/** A reason to doubt a fit. Those of one kind differ only in their figures. */
export interface Doubt {
  kind:
    | 'rising'
    | 'falling'
    | 'seasonal'
    | 'unsold'
    | 'stopped'
    | 'short'
    | 'model'
    | 'too-even'
    | 'returns';
  text: string;
}

/** These speak only against a constant plan: a forecast follows them. */
export const drifts: Doubt['kind'][] = ['rising', 'falling', 'seasonal'];

/** `rates` are units a day in successive weeks or months. */
function* driftWarnings(rates: number[], perYear: number): Generator<Doubt> {
  const count = rates.length;
  const mean = average(rates);
  if (count < 6 || mean === 0) return;
  const offsets = rates.map((_, index) => index - (count - 1) / 2);
  const spread = sum(offsets.map((offset) => offset ** 2));
  const slope = sum(rates.map((rate, index) => rate * offsets[index])) / spread;
  const residuals = rates.map((rate, index) => rate - mean - slope * offsets[index]);
  const noise = Math.sqrt(sum(residuals.map((value) => value ** 2)) / (count - 2));

  const change = slope * (count - 1);
  if (Math.abs(change) > 0.25 * mean && Math.abs(slope) * Math.sqrt(spread) > 3.3 * noise) {
    const [from, to] = [-0.5, 0.5].map((side) => +Math.max(0, mean + side * change).toPrecision(2));
    const trend = `${change > 0 ? 'Rising' : 'Falling'} trend, from about ${from} to ${to} a day`;
    const text = `${trend}: a constant plan fitted to the average is doubtful.`;
    yield { kind: change > 0 ? 'rising' : 'falling', text };
  }
  if (count < 10 || noise < 0.12 * mean) return;
  const runs = correlationAt(residuals, 1) > Math.min(0.6, 3 / Math.sqrt(count));
  const pairs = count - perYear;
  const repeats =
    pairs >= perYear / 2 && correlationAt(residuals, perYear) > Math.min(0.75, 3 / pairs ** 0.5);
  if (runs || repeats) {
    const text =
      'Seasonal, or with long high and low spells: a constant plan will run short in the peaks.';
    yield { kind: 'seasonal', text };
  }
}

/** Reasons to doubt that one demand model, and so one constant plan, fits this history. */
export function seriesWarnings(rates: number[], period: Period): Doubt[] {
  const weeks = (): number[] =>
    Array.from({ length: Math.floor(rates.length / 7) }, (_, week) =>
      average(rates.slice(7 * week, 7 * week + 7)),
    );
  const warnings = [
    ...driftWarnings(period === 'day' ? weeks() : rates, period === 'month' ? 12 : 52),
  ];
  const active = rates.findLastIndex((rate) => rate > 0) + 1;
  const silence = rates.length - active;
  const enough = { day: 28, week: 8, month: 6 }[period];
  if (active === 0) return [{ kind: 'unsold', text: 'No sales at all.' }];
  const sales = rates.filter((rate) => rate > 0).length;
  if (silence >= enough / 2 && chanceOfSilence(silence, sales, active) < 0.002) {
    const text = `No sales in the last ${silence} ${period}s: it may have been discontinued.`;
    warnings.push({ kind: 'stopped', text });
  }
  if (rates.length < enough) {
    const length = `${rates.length} ${period}${rates.length === 1 ? '' : 's'}`;
    const text = `Only ${length} of history: the average and variation are rough.`;
    warnings.push({ kind: 'short', text });
  }
  return warnings;
}
