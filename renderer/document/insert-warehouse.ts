import type { Facility, Override, Stocking } from '../../main/model/facility-schema';
import { given } from '../../main/model/fields';
import { overrideAt, valuesAt } from '../../main/model/item-model';
import { leadTimeMoments } from '../../main/model/moments';
import type { Item, Scenario } from '../../main/model/scenario';
import { branchOf } from '../../main/model/tree';
import { withField, withOverrides } from './draft';
import { newFacility } from './structure';
import { Refusal } from './value-spec';

/** A day to pick and a day on the road, as an import also assumes. */
export const TRANSFER_DAYS = 2;

const daysOf = ({ leadTime }: Override): number => (leadTime ? leadTimeMoments(leadTime).mean : 0);

/** Of those with the commonest supplier, the one that waits longest: the cautious one to copy. */
function typicalOf(facilities: (Facility | undefined)[]): Facility | undefined {
  const bySupplier = new Map<string, Facility[]>();
  for (const facility of facilities) {
    if (facility?.supplier === undefined) continue;
    if (!bySupplier.get(facility.supplier)?.push(facility))
      bySupplier.set(facility.supplier, [facility]);
  }
  const [commonest] = [...bySupplier.values()].sort((a, b) => b.length - a.length);
  return commonest?.reduce((slowest, other) => (daysOf(other) > daysOf(slowest) ? other : slowest));
}

const GUESSED = ['leadTime', 'holdingCost', 'orderCost'];

function termsOf(typical: Facility): Stocking {
  const { supplier, leadTime, holdingCost, orderCost, unitCost, holdingRate } = typical;
  const { packSize, minOrder } = typical;
  const costs = { holdingCost, orderCost, unitCost, holdingRate };
  return given({ supplier, leadTime, ...costs, packSize, minOrder });
}

export interface Inserted {
  scenario: Scenario;
  warehouse: Facility;
  /** The facilities that now order from it. */
  below: string[];
  /** Whether they had different suppliers for some item, of which it has only the commonest. */
  mergesSuppliers: boolean;
}

/**
 * Puts a warehouse between these facilities and their supplier, for every item. It takes over
 * each item's supplier, lead time and minimum order, and they get a short transfer instead.
 */
export function insertWarehouse(scenario: Scenario, ids: string[]): Inserted {
  const { facilities, items } = scenario;
  const selected = new Set(ids);
  const chosen = facilities.filter(
    ({ id, supplier }) =>
      selected.has(id) && (supplier ?? items?.find((item) => overrideAt(item, id)?.supplier)),
  );
  // Whatever is below another of them moves with that one.
  const branch = branchOf(
    facilities,
    chosen.map(({ id }) => id),
  );
  const tops = chosen.filter(({ supplier }) => !branch.has(supplier ?? ''));
  const topsFor = (item?: Item): (Facility | undefined)[] => tops.map((top) => valuesAt(top, item));
  const typical = typicalOf(tops) ?? typicalOf((items ?? []).flatMap(topsFor));
  if (!typical) throw new Refusal('Select the stores or warehouses that it should supply.');

  const warehouse = { ...newFacility(scenario, 'warehouse'), ...termsOf(typical) };
  if (typical.assumed?.includes('supplier')) warehouse.assumed?.push('supplier');
  function ownTerms(item: Item): Override | null {
    const own = typicalOf(topsFor(item));
    if (!own) return null;
    // An item without order rules must not inherit those of the others.
    const free = given({ packSize: warehouse.packSize && 1, minOrder: warehouse.minOrder && 1 });
    const terms = Object.entries({ ...free, ...termsOf(own) }).filter(
      ([name, value]) =>
        JSON.stringify(value) !== JSON.stringify(warehouse[name as keyof Facility]),
    );
    const assumed = terms.map(([name]) => name).filter((name) => GUESSED.includes(name));
    return { ...Object.fromEntries(terms), ...(assumed.length > 0 && { assumed }) };
  }

  const below = new Set(tops.map(({ id }) => id));
  const isSlow = (values: Override): boolean => daysOf(values) > TRANSFER_DAYS;
  function moved(facility: Facility): Facility {
    if (!below.has(facility.id)) return facility;
    const linked = withField(withField(facility, 'supplier', warehouse.id), 'minOrder', undefined);
    if (facility.leadTime && !isSlow(facility)) return linked;
    return withField(linked, 'leadTime', { min: TRANSFER_DAYS, max: TRANSFER_DAYS }, ['leadTime']);
  }
  function movedFor(item: Item): Item {
    const entries = Object.entries(item.facilities ?? {}).map(
      ([id, own]): [string, Override | null] => {
        if (!own || !below.has(id)) return [id, own];
        const handedOver = ['supplier', 'minOrder', ...(isSlow(own) ? ['leadTime'] : [])];
        return [id, handedOver.reduce((rest, name) => withField(rest, name, undefined), own)];
      },
    );
    return withOverrides(item, [...entries, [warehouse.id, ownTerms(item)]]);
  }

  const supplierCount = (item?: Item): number =>
    new Set(topsFor(item).flatMap((top) => top?.supplier ?? [])).size;
  // Its place in the list is its priority for scarce stock, which was theirs.
  const at = facilities.indexOf(tops[0]);
  return {
    scenario: {
      ...scenario,
      facilities: facilities.map(moved).toSpliced(at, 0, warehouse),
      ...given({ items: items?.map(movedFor) }),
    },
    warehouse,
    below: [...below],
    mergesSuppliers: (items?.length ? items : [undefined]).some((item) => supplierCount(item) > 1),
  };
}
