// How a site's service answers to its own R.
//
// R shifts net stock X without changing its shape. Taking X as logistic with scale θ (units), the
// log odds of service, ln(s / (1 - s)), rise by 1 for each θ added to R; mean backlog is -θ ln s,
// and mean stock is -θ ln(1 - s).
import { clamp } from './statistics';
import { tuning } from './tuning';

/** A sample says little beyond these. */
const LEAST_SERVICE = 0.0025;
const MOST_SERVICE = 1 - 3e-5;
/** Stands for no miss at all, a clear step above the rest. */
const FLAWLESS = 1 - 1e-5;

/** Whether only a sample with no miss at all can show that this service is reached. */
export function needsFlawless(service: number): boolean {
  return service > MOST_SERVICE;
}

export function measurable(service: number): number {
  return service === 1 ? FLAWLESS : clamp(service, LEAST_SERVICE, MOST_SERVICE);
}

/** Mean backlog over θ. */
export function backlogFactor(service: number): number {
  return -Math.log(service);
}

/** Mean stock over θ. Less the backlog factor, it is the log odds. */
export function stockFactor(service: number): number {
  return -Math.log(1 - service);
}

/** θ from mean stock plus mean backlog, with a floor for a site that holds and owes nothing. */
export function logisticScale(width: number, dailyFlow: number, bothFactors: number): number {
  return Math.max(width, tuning.refit.leastWidthDays * dailyFlow, 1e-3) / bothFactors;
}

/** The factor by which backlog falls as the log odds rise a little from a high level. */
export function backlogDecay(rise: number): number {
  return rise >= 0 ? 1 / (1 + rise + (rise * rise) / 2) : Math.exp(-rise);
}
