// ABC classes: the items ranked by a year's demand.
import { sum } from './series-checks';

/** The customary cuts: the share of all demand that each class and those above it make up. */
export const classLimits = { A: 0.8, B: 0.95, C: Infinity } as const;
export type AbcClass = keyof typeof classLimits;
export const abcClasses = Object.keys(classLimits) as AbcClass[];

export interface RankedItem {
  id: string;
  group?: string;
  /** Absent for an item without a unit cost, where the ranking is by value. */
  class?: AbcClass;
  yearlyUnits: number;
  yearlyValue?: number;
}

export interface Ranking {
  /** By value where at least half of the items have a unit cost. */
  by: 'value' | 'units';
  /** In file order. */
  items: RankedItem[];
}

/** What an item is ranked by. */
export const sizeIn = ({ by }: Pick<Ranking, 'by'>, item: RankedItem): number | undefined =>
  by === 'value' ? item.yearlyValue : item.yearlyUnits;

/** The item that crosses a limit is still in the higher class, and so are those equal to it. */
export function ranking(demands: readonly RankedItem[]): Ranking {
  const items = demands.map((item) => ({ ...item }));
  const priced = items.filter(({ yearlyValue }) => yearlyValue !== undefined);
  const by = 2 * priced.length >= items.length ? 'value' : 'units';
  const size = (item: RankedItem): number => sizeIn({ by }, item) ?? 0;
  const ranked = (by === 'value' ? priced : items).toSorted((a, b) => size(b) - size(a));
  const total = sum(ranked.map(size));
  let above = 0;
  ranked.forEach((item, at) => {
    const isTie = at > 0 && size(item) === size(ranked[at - 1]);
    const reached = abcClasses.find((name) => above < classLimits[name] * total) ?? 'C';
    item.class = isTie ? ranked[at - 1].class : reached;
    above += size(item);
  });
  return { by, items };
}

/** An empty or absent list lets every item through. */
export interface ItemFilter {
  classes?: readonly AbcClass[];
  groups?: readonly string[];
}

export function passes(item: RankedItem, { classes, groups }: ItemFilter): boolean {
  const isIn = (list: readonly string[] | undefined, name?: string): boolean =>
    !list?.length || list.some((one) => one.normalize() === name?.normalize());
  return isIn(classes, item.class) && isIn(groups, item.group);
}

export const groupsIn = (items: readonly { group?: string }[]): string[] =>
  [...new Set(items.flatMap(({ group }) => group ?? []))].sort();
