import type { Facility } from '../model/facility-schema';
import { displayName } from '../model/item-model';
import type { Outcome } from '../model/result';
import { buildTree, subtreeSums } from '../model/tree';
import type { Numbers } from './numbers';
import { doubtAbout } from './verdicts';

/** Why a warehouse's service may lie below every target of the places that it supplies. */
export function leanWarehouseNotes(
  { facilities: results }: Pick<Outcome, 'facilities'>,
  facilities: readonly Facility[],
  { listed, service }: Numbers,
): string[] {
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
  return [true, false].flatMap((allMet) => {
    const group = lean.filter((at) => (doubts[at] === 0) === allMet).map((at) => results[at]);
    if (group.length === 0) return [];
    const names = group.map(
      (one) => `${displayName(entered.get(one.id) ?? one)} (${service(one.service)} service)`,
    );
    const [has, its, it] =
      group.length > 1 ? ['have', 'their', 'they supply'] : ['has', 'its', 'it supplies'];
    const outcome = allMet
      ? 'and they still meet their targets'
      : 'and not all of them meet their targets';
    const atZero = group.some(({ reorderPoint }) => reorderPoint === 0)
      ? ' An R of 0 means ordering once the stock is used up.'
      : '';
    return `${listed(names)} ${has} no target of ${its} own, so the places that ${it} sometimes wait. That wait is counted in their service, ${outcome}.${atZero} To keep more stock at a warehouse, give it a service target.`;
  });
}
