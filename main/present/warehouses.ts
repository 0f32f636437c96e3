import type { Facility } from '../model/facility-schema';
import { displayName } from '../model/item-model';
import type { FacilityResult, Outcome } from '../model/result';
import { buildTree, subtreeSums } from '../model/tree';
import type { Numbers } from './numbers';
import { doubtAbout } from './verdicts';

/** The warehouses without a target whose service lies below every target of the places that they supply. */
export function leanWarehouses(
  { facilities: results }: Pick<Outcome, 'facilities'>,
  facilities: readonly Facility[],
): { result: FacilityResult; name: string; allMet: boolean }[] {
  const entered = new Map(facilities.map((facility) => [facility.id, facility]));
  const indexOf = new Map(results.map(({ id }, index) => [id as string | undefined, index]));
  const tree = buildTree(
    results.map(({ id }) => ({ parent: indexOf.get(entered.get(id)?.supplier) ?? -1 })),
  );
  const lowestTarget = results.map(({ serviceTarget = Infinity }) => serviceTarget);
  for (const at of tree.topDown.toReversed()) {
    const parent = tree.parent[at];
    if (parent >= 0) lowestTarget[parent] = Math.min(lowestTarget[parent], lowestTarget[at]);
  }
  const doubts = subtreeSums(
    tree,
    results.map((result) => Number(!!doubtAbout(result))),
  );
  const lean = tree.topDown.filter((at) => {
    const { serviceTarget, service, noStock } = results[at];
    const isLow = lowestTarget[at] <= 1 && service < lowestTarget[at];
    return serviceTarget === undefined && !noStock && isLow;
  });
  return lean.map((at) => {
    const result = results[at];
    return {
      result,
      name: displayName(entered.get(result.id) ?? result),
      allMet: doubts[at] === 0,
    };
  });
}

/** Why that is no fault. */
export function leanWarehouseNotes(
  outcome: Pick<Outcome, 'facilities'>,
  facilities: readonly Facility[],
  { listed, service }: Numbers,
): string[] {
  const lean = leanWarehouses(outcome, facilities);
  return [true, false].flatMap((allMet) => {
    const group = lean.filter((one) => one.allMet === allMet);
    if (group.length === 0) return [];
    const names = group.map(({ name, result }) => `${name} (${service(result.service)} service)`);
    const [has, its, it] =
      group.length > 1 ? ['have', 'their', 'they supply'] : ['has', 'its', 'it supplies'];
    const upshot = allMet
      ? 'and they still meet their targets'
      : 'and not all of them meet their targets';
    const atZero = group.some(({ result }) => result.reorderPoint === 0)
      ? ' An R of 0 means ordering once the stock is used up.'
      : '';
    return `${listed(names)} ${has} no target of ${its} own, so the places that ${it} sometimes wait. That wait is counted in their service, ${upshot}.${atZero} To keep more stock at a warehouse, give it a service target.`;
  });
}
