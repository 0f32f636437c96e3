// Items by ABC class and by group, for the terminal and the page.
import {
  abcClasses,
  classLimits,
  groupsIn,
  sizeIn,
  type RankedItem,
  type Ranking,
} from '../model/abc';
import { moneyTotal } from '../model/money';
import { sum } from '../model/series-checks';
import type { TextTable } from './exhibit';
import type { Numbers } from './numbers';

export type Division = 'class' | 'group';

export interface Part {
  /** Absent for the items that have no class, or no group. */
  name?: string;
  items: RankedItem[];
}

/** Without the empty ones. */
export function partsOf({ items }: Ranking, division: Division): Part[] {
  const names = division === 'class' ? abcClasses : groupsIn(items);
  const members = new Map([...names, undefined].map((name) => [name, [] as RankedItem[]]));
  for (const item of items) members.get(item[division])?.push(item);
  return [...members].flatMap(([name, own]) => (own.length > 0 ? { name, items: own } : []));
}

/** A row for each of `partsOf`. */
export function partsTable(
  ranking: Ranking,
  division: Division,
  numbers: Numbers,
  currency?: string,
): TextTable {
  const sizeOf = (items: RankedItem[]): number | undefined =>
    moneyTotal(items.map((item) => sizeIn(ranking, item))).value;
  const total = sizeOf(ranking.items) ?? 0;
  const byValue = ranking.by === 'value';
  return {
    header: [
      division === 'class' ? 'Class' : 'Group',
      'Items',
      byValue ? 'Value a year' : 'Units a year',
      'Share',
    ],
    rows: partsOf(ranking, division).map(({ name, items }) => {
      const size = sizeOf(items);
      return [
        name ?? (division === 'class' ? 'No unit cost' : 'No group'),
        numbers.number(items.length),
        byValue
          ? numbers.money(size, currency, total)
          : numbers.number(sum(items.map((item) => item.yearlyUnits))),
        size === undefined || total === 0 ? '–' : numbers.percent(size / total, 0),
      ];
    }),
  };
}

export function classesNote({ by, items }: Ranking, numbers: Numbers): string {
  const [a, b] = [classLimits.A, classLimits.B - classLimits.A].map((share) =>
    numbers.percent(share, 0),
  );
  const unpriced = items.filter((item) => item.class === undefined).length;
  const measure = by === 'value' ? 'at unit cost' : 'in units, as most items have no unit cost';
  return (
    `Class A makes up the first ${a} of a year's demand, B the next ${b} and C the rest. Demand is counted ${measure}.` +
    (unpriced > 0 ? ` This leaves out ${numbers.count(unpriced, 'item')} without a unit cost.` : '')
  );
}
