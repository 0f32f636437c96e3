import type { FacilityResult, ItemResult } from '../model/result';
import { plainNumbers } from './numbers';

/** Each notice once. One that only some of the items have begins with their codes. */
export function noticesOf(results: readonly { id: string; notices: string[] }[]): string[] {
  const items = new Map<string, string[]>();
  for (const { id, notices } of results) {
    for (const notice of new Set(notices))
      if (!items.get(notice)?.push(id)) items.set(notice, [id]);
  }
  return [...items].map(([notice, ids]) =>
    ids.length === results.length
      ? notice
      : `${ids.length > 1 ? 'Items' : 'Item'} ${plainNumbers.listed(ids)}: ${notice}`,
  );
}

/** A miss in the long run has a notice with its remedy, so a list of misses would say it twice. */
export function isInANotice(
  { meetsTarget, longRunService }: FacilityResult,
  { notes }: ItemResult,
): boolean {
  const hasNotice = !!notes?.some(({ code }) => code === 'long-run-miss');
  return hasNotice && meetsTarget && longRunService !== undefined;
}
