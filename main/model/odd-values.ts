// Values that are probably slips of unit. A place is compared only with other places for the same
// item, because items rightly differ by any factor.
import type { Facility } from './facility-schema';
import type { Problem } from './schema-problems';

/** Below the 30 of a monthly figure, and above what places differ by: a week's 7 cannot be told. */
const FAR_COST = 20;
/** A flagship can sell fifty times what a kiosk does. */
const FAR_DEMAND = 100;
/** Neighbours within this factor of their middle value agree on what is usual. */
const ALIKE = 3;
/** No stock costs more to keep for a year than to buy five times. */
const MOST_YEARLY_RATE = 5;

interface Check {
  field: string;
  read: (facility: Facility) => number | undefined;
  far: number;
  isDaily?: true;
  /** Levels of the network are alike in it too, so a place with few siblings can still be judged. */
  acrossLevels?: true;
  /** Far below is ordinary. */
  onlyAbove?: true;
  /** Other evidence says that the value is right. */
  isBorneOut?: (facility: Facility, ratio: number) => boolean;
}

const yearlyRate = ({ holdingCost = 0, unitCost }: Facility): number | undefined =>
  unitCost ? (365 * holdingCost) / unitCost : undefined;

const checks: Check[] = [
  {
    field: 'holdingCost',
    read: ({ holdingCost }) => holdingCost,
    far: FAR_COST,
    isDaily: true,
    acrossLevels: true,
    // Usual rates lie between 5% and 100% a year.
    isBorneOut: (facility, ratio) =>
      ratio > 1 ? (yearlyRate(facility) ?? Infinity) <= 1 : (yearlyRate(facility) ?? 0) >= 0.05,
  },
  { field: 'unitCost', read: ({ unitCost }) => unitCost, far: FAR_COST, acrossLevels: true },
  { field: 'orderCost', read: ({ orderCost }) => orderCost, far: FAR_COST },
  { field: 'shortageCost', read: ({ shortageCost }) => shortageCost, far: FAR_COST, isDaily: true },
  {
    field: 'demand.mean',
    read: ({ demand }) => (demand && 'mean' in demand ? demand.mean : undefined),
    far: FAR_DEMAND,
    isDaily: true,
    onlyAbove: true,
    isBorneOut: ({ salesHistory }) => salesHistory !== undefined,
  },
];

const isAssumed = ({ assumed = [] }: Facility, field: string): boolean =>
  assumed.some((path) => path === field || path === field.split('.')[0]);

const roughly = (value: number): string => (+value.toPrecision(2)).toLocaleString('en-US');

function likelyCause({ field, isDaily }: Check, ratio: number): string {
  const isNear = (days: number): boolean => ratio > days / 2 && ratio < days * 2;
  if (isDaily && isNear(365)) return 'Was a yearly figure entered as a daily one?';
  if (isDaily && isNear(30)) return 'Was a monthly figure entered as a daily one?';
  if (isDaily && (isNear(1 / 365) || isNear(1 / 30)))
    return 'Was a daily figure entered as a monthly or yearly one?';
  return field === 'orderCost'
    ? 'Is the decimal mark in the wrong place, or is it in another currency?'
    : 'Is the decimal mark in the wrong place, or are cases and single units mixed up?';
}

function* oddAmong(check: Check, judged: Facility[], group: Facility[]): Generator<Problem> {
  const valueOf = (facility: Facility): number => check.read(facility) ?? 0;
  const sorted = Float64Array.from(group, valueOf).sort();
  const usual = sorted[(sorted.length - 1) >> 1];
  const isFar = (ratio: number): boolean =>
    ratio >= check.far || (ratio <= 1 / check.far && !check.onlyAbove && judged === group);
  const odd = judged.filter((facility) => isFar(valueOf(facility) / usual));
  if (odd.length === 0) return;
  const alike = group.filter((f) => valueOf(f) <= usual * ALIKE && valueOf(f) >= usual / ALIKE);
  if (3 * alike.length < 2 * (group.length - odd.length) || alike.length < odd.length) return;
  // One value that Restock made up is no yardstick for one that somebody gave.
  if (alike.length === 1 && isAssumed(alike[0], check.field)) return;
  for (const facility of odd) {
    const ratio = valueOf(facility) / usual;
    if (isAssumed(facility, check.field) || check.isBorneOut?.(facility, ratio)) continue;
    const size = ratio > 1 ? `${roughly(ratio)} times` : `1/${roughly(1 / ratio)} of`;
    const others = judged === group ? 'the other places with the same supplier' : 'other places';
    const message = `Is about ${size} the usual value at ${others}. ${likelyCause(check, ratio)}`;
    yield { severity: 'warning', facility: facility.id, field: check.field, message };
  }
}

function* unlikeNeighbours(sites: Facility[], check: Check): Generator<Problem> {
  const given = sites.filter((site) => (check.read(site) ?? 0) > 0);
  const bySupplier = new Map<string | undefined, Facility[]>();
  for (const site of given) {
    if (!bySupplier.get(site.supplier)?.push(site)) bySupplier.set(site.supplier, [site]);
  }
  const few: Facility[] = [];
  for (const siblings of bySupplier.values()) {
    if (siblings.length >= 3) yield* oddAmong(check, siblings, siblings);
    else few.push(...siblings);
  }
  if (check.acrossLevels && few.length > 0) yield* oddAmong(check, few, given);
}

/** Warnings for one item's facilities, each with its likely cause. */
export function* oddValues(facilities: Facility[]): Generator<Problem> {
  const sites = facilities.filter(({ supplier }) => supplier !== undefined);
  const queried = new Set<string | undefined>();
  for (const check of checks) {
    for (const problem of unlikeNeighbours(sites, check)) {
      if (check.field === 'holdingCost') queried.add(problem.facility);
      yield problem;
    }
  }
  for (const site of sites) {
    const rate = yearlyRate(site) ?? 0;
    if (rate <= MOST_YEARLY_RATE || queried.has(site.id) || isAssumed(site, 'holdingCost'))
      continue;
    const cause = 'Was a monthly or yearly figure entered as a daily one?';
    const message = `Comes to about ${roughly(rate)} times the unit cost in a year. ${cause}`;
    yield { severity: 'warning', facility: site.id, field: 'holdingCost', message };
  }
}
