import jStat from 'jstat';
import { POPULATION } from './tuning';

export interface MeanEstimate {
  mean: number;
  standardError: number;
  count: number;
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** A sample size rounded up to fill the widest vector. */
export function wholeVectors(replications: number): number {
  return POPULATION * Math.ceil(replications / POPULATION);
}

export function estimateMean(values: Float64Array): MeanEstimate {
  const count = values.length;
  let sum = 0;
  for (const value of values) sum += value;
  const mean = sum / count;
  let squares = 0;
  for (const value of values) squares += (value - mean) ** 2;
  return { mean, standardError: Math.sqrt(squares / Math.max(1, count - 1) / count), count };
}

/** The mean of a - b, where values with the same index come from the same replication. */
export function pairedDifference(a: Float64Array, b: Float64Array): MeanEstimate {
  return estimateMean(a.map((value, index) => value - b[index]));
}

export function normalQuantile(probability: number): number {
  return jStat.normal.inv(probability, 0, 1);
}

/** Student's t for a sample of `count`. */
export function tQuantile(probability: number, count: number): number {
  const degrees = Math.max(1, count - 1);
  if (degrees < 1000) return jStat.studentt.inv(probability, degrees);
  // jstat loses digits up here, where the first term of the expansion is exact enough.
  const z = normalQuantile(probability);
  return z + (z ** 3 + z) / (4 * degrees);
}

/** Half the width of the two-sided interval. */
export function halfWidth({ standardError, count }: MeanEstimate, confidence: number): number {
  return tQuantile((1 + confidence) / 2, count) * standardError;
}

export function probabilityPositive({ mean, standardError, count }: MeanEstimate): number {
  if (standardError === 0) return mean < 0 ? 0 : 1;
  return jStat.studentt.cdf(mean / standardError, count - 1);
}
