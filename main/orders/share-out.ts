import { sum } from '../model/series-checks';
import type { Rules } from '../model/settings-schema';

export interface Claim {
  units: number;
  packSize: number;
}

/** What each claim gets of too little stock, in whole packs. Claims come in order of priority. */
export function shareOut(
  stock: number,
  claims: readonly Claim[],
  { allocation, shipping }: Pick<Rules, 'allocation' | 'shipping'>,
): number[] {
  const asked = sum(claims.map(({ units }) => units));
  if (asked <= stock) return claims.map(({ units }) => units);
  const steps = claims.map(({ units, packSize }) => (shipping === 'complete' ? units : packSize));
  const fraction = allocation === 'priority' ? 0 : stock / asked;
  const inSteps = (units: number, at: number): number =>
    steps[at] > 0 ? Math.floor(units / steps[at] + 1e-9) * steps[at] : 0;
  const shares = claims.map(({ units }, at) => inSteps(fraction * units, at));
  let left = stock - sum(shares);
  const give = (at: number, most: number): void => {
    const more = inSteps(Math.min(most, left, claims[at].units - shares[at]), at);
    shares[at] += more;
    left -= more;
  };
  // What rounding has left over goes first to those who lost most by it.
  const loss = (at: number): number =>
    (fraction * claims[at].units - shares[at]) / (steps[at] || 1);
  const turns = [...claims.keys()].sort((a, b) => loss(b) - loss(a));
  if (allocation !== 'priority') for (const at of turns) give(at, steps[at]);
  for (const at of turns) give(at, Infinity);
  return shares;
}
