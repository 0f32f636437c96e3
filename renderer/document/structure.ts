// Changes to which facilities and items there are. Each returns a new scenario.
import { variantsRecoded } from '../../main/evidence/what-if/variants';
import type { Facility, Override } from '../../main/model/facility-schema';
import { given } from '../../main/model/fields';
import { displayName, overrideAt } from '../../main/model/item-model';
import { limits } from '../../main/model/limits';
import { followFacilityCodes, followItemCodes } from '../../main/model/references';
import type { Item, Scenario } from '../../main/model/scenario';
import { branchOf } from '../../main/model/tree';
import { hasStockingValues } from '../../main/model/unsupplied';
import { formatNumber } from '../ui/format';
import { withField, withOverrides } from './draft';
import { Refusal } from './value-spec';

export const kindLabels = { source: 'Source', warehouse: 'Warehouse', store: 'Store' };
export type Kind = keyof typeof kindLabels;

/** The file has no kinds: they follow from a facility's values and its place in the tree. */
export function kindOf(facility: Facility, suppliesOthers: boolean, sells: boolean): Kind {
  if (facility.supplier === undefined && !facility.demand && !hasStockingValues(facility)) {
    return 'source';
  }
  return sells && !suppliesOthers ? 'store' : 'warehouse';
}

const starters: Record<Kind, Partial<Facility>> = {
  source: {},
  warehouse: { leadTime: { min: 7, max: 7 }, holdingCost: 0.01, orderCost: 100 },
  store: {
    demand: { kind: 'gamma', mean: 20, sd: 8 },
    leadTime: { min: 2, max: 2 },
    holdingCost: 0.02,
    orderCost: 20,
    serviceTarget: 0.95,
  },
};

/** The first of `Store 1`, `Store 2`, ... that is free. */
export function freeCode(stem: string, taken: Set<string>): string {
  const short = stem.slice(0, limits.textLength - 8);
  let number = 1;
  while (taken.has(`${short}${number}`)) number++;
  return `${short}${number}`;
}

export const codesOf = (list: { id: string }[] = []): Set<string> =>
  new Set(list.map(({ id }) => id));

export function checkRoom(list: 'facilities' | 'items', count: number): void {
  if (count > limits[list])
    throw new Refusal(`A scenario may have at most ${formatNumber(limits[list])} ${list}.`);
}

/** Runnable as soon as it has a supplier. Its values are marked as assumed until they are edited. */
export function newFacility(
  scenario: Scenario,
  kind: Kind,
  more: Partial<Facility> = {},
): Facility {
  checkRoom('facilities', scenario.facilities.length + 1);
  const id = freeCode(`${kindLabels[kind]} `, codesOf(scenario.facilities));
  const assumed = kind === 'source' ? undefined : Object.keys(starters[kind]);
  return { id, ...given({ ...more, ...starters[kind], assumed }) };
}

/** Why `supplier` may not supply `id`, if there is a reason. */
export function linkRefusal(
  find: (id: string) => Facility | undefined,
  supplier: string,
  id: string,
): string | undefined {
  if (supplier === id) return 'A facility cannot supply itself.';
  const chain = new Set<string>();
  for (
    let at: string | undefined = supplier;
    at !== undefined && !chain.has(at);
    at = find(at)?.supplier
  ) {
    chain.add(at);
    if (at !== id) continue;
    const names = [...chain].reverse().map((code) => displayName(find(code) ?? { id: code }));
    const path = names.length > 5 ? [...names.slice(0, 2), '…', ...names.slice(-2)] : names;
    return `${names.at(-1)} cannot supply ${names[0]}, because goods would go round in a circle: ${[...path, names[0]].join(' → ')}.`;
  }
  return undefined;
}

/** Makes suppliers and items follow a change of codes; undefined stands for a facility that is gone. */
function redirect(scenario: Scenario, codes: Map<string, string | undefined>): Scenario {
  const follow = <T extends Facility | Override>(values: T): T => {
    if (values.supplier === undefined || !codes.has(values.supplier)) return values;
    const supplier = codes.get(values.supplier);
    return supplier === undefined
      ? withField(values, 'supplier', undefined)
      : { ...values, supplier };
  };
  const followInItem = (item: Item): Item => {
    const entries = Object.entries(item.facilities ?? {});
    if (!entries.some(([id, own]) => codes.has(id) || (own && follow(own) !== own))) return item;
    return withOverrides(
      item,
      entries.flatMap(([id, own]) => {
        const code = codes.has(id) ? codes.get(id) : id;
        return code === undefined ? [] : [[code, own && follow(own)] as [string, Override | null]];
      }),
    );
  };
  const facilities = scenario.facilities.map(follow);
  const items = scenario.items?.map(followInItem);
  const variants = scenario.variants && variantsRecoded(scenario.variants, codes);
  return followFacilityCodes({ ...scenario, facilities, ...given({ items, variants }) }, codes);
}

/** `codes` gives the new code by place in the list, since a faulty file may use a code twice. */
export function renameFacilities(scenario: Scenario, codes: Map<number, string>): Scenario {
  if (codes.size === 0) return scenario;
  const facilities = scenario.facilities.map((facility, index) => {
    const id = codes.get(index);
    return id === undefined ? facility : { ...facility, id };
  });
  const remaining = codesOf(facilities);
  const changes = [...codes].map(([index, id]) => [scenario.facilities[index].id, id] as const);
  return redirect(
    { ...scenario, facilities },
    new Map(changes.filter(([old]) => !remaining.has(old))),
  );
}

export function removeFacilities(scenario: Scenario, ids: string[]): Scenario {
  const gone = new Map(ids.map((id) => [id, undefined]));
  return redirect(
    { ...scenario, facilities: scenario.facilities.filter(({ id }) => !gone.has(id)) },
    gone,
  );
}

/** `codes` gives the new code by place in the list, as for facilities. */
export function renameItems(scenario: Scenario, codes: Map<number, string>): Scenario {
  const { items: before = [] } = scenario;
  const items = before.map((item, index) => {
    const id = codes.get(index);
    return id === undefined ? item : { ...item, id };
  });
  const remaining = codesOf(items);
  const changes = [...codes].map(([index, id]) => [before[index].id, id] as const);
  return followItemCodes(
    { ...scenario, items },
    new Map(changes.filter(([old]) => !remaining.has(old))),
  );
}

export function removeItems(scenario: Scenario, ids: string[]): Scenario {
  const gone = new Map(ids.map((id) => [id, undefined]));
  const items = scenario.items?.filter(({ id }) => !gone.has(id));
  const rest = given({ ...scenario, items: items?.length ? items : undefined }) as Scenario;
  return followItemCodes(rest, gone);
}

/** Copies these facilities and all below them, with every item's values, to the right of the rest. */
export function duplicateBranches(
  scenario: Scenario,
  ids: string[],
  shift: number,
): { scenario: Scenario; copies: string[] } {
  const branch = branchOf(scenario.facilities, ids);
  checkRoom('facilities', scenario.facilities.length + branch.size);
  const taken = codesOf(scenario.facilities);
  const copyOf = new Map<string, string>();
  for (const id of branch) {
    const code = freeCode(`${id.replace(/ copy \d+$/, '')} copy `, taken);
    taken.add(code);
    copyOf.set(id, code);
  }
  const relinked = <T extends Facility | Override>(values: T): T => {
    const copy = { ...values, ...given({ supplier: copyOf.get(values.supplier ?? '') }) };
    // Goods are in one place only.
    delete copy.stock;
    delete copy.openOrders;
    return copy;
  };
  const copies = scenario.facilities.flatMap(({ name, position, ...facility }) => {
    const id = copyOf.get(facility.id);
    if (id === undefined) return [];
    const look = given({
      name: name && `${name} (copy)`.slice(0, limits.textLength),
      position: position && { x: position.x + shift, y: position.y },
    });
    return { ...relinked(facility), id, ...look };
  });
  const items = scenario.items?.map((item) => {
    const added = [...copyOf].map(([id, code]): [string, Override | null | undefined] => {
      const own = overrideAt(item, id);
      return [code, own && relinked(own)];
    });
    return withOverrides(item, [...Object.entries(item.facilities ?? {}), ...added]);
  });
  return {
    scenario: { ...scenario, facilities: [...scenario.facilities, ...copies], ...given({ items }) },
    copies: [...copyOf.values()],
  };
}
