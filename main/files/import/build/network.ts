import { InputError } from '../../../model/input-error';
import type { Draft } from './draft';
import type { Findings, Key } from '../readers/findings';
import { importLimits } from '../../../model/import-limits';
import { counted, formatNumber, listedQuoted, quoted } from '../wording';

/** The facilities that the import gave customers, a lead time, a holding cost or a plan. */
function stockHolders(draft: Draft, findings: Findings, selling: Set<string>): Set<Key> {
  const holders = new Set<Key>(selling);
  for (const [item, facility, { values }] of findings.statements) {
    const { leadTime, holdingCost, demandMean, orderQuantity } = values;
    const travels = leadTime && ('values' in leadTime || leadTime.max > 0);
    const isLinked =
      facility !== undefined && draft.value(item, facility, 'supplier') !== undefined;
    if (!isLinked && (travels || holdingCost || demandMean || orderQuantity)) holders.add(facility);
  }
  return holders;
}

/** A facility that holds stock and names no supplier is put under a source. */
export function linkNetwork(draft: Draft, findings: Findings, selling: Set<string>): void {
  const holders = stockHolders(draft, findings, selling);
  const all = [...draft.facilities.values()];
  const tops = all.filter(({ supplier }) => supplier === undefined);
  const isBareList = tops.length === all.length && !tops.some(({ id }) => holders.has(id));
  const orphans = tops
    .filter(({ id }) => holders.has(id) || (isBareList && !draft.oldFacilities.has(id)))
    .map(({ id }) => id);
  if (orphans.length === 0) return;

  const sources = tops.filter(({ id }) => findings.suppliers.has(id) && !holders.has(id));
  let source =
    sources.length === 1 ? sources[0].id : sources.find(({ id }) => id === 'Supplier')?.id;
  if (source === undefined) {
    source = 'Supplier';
    for (let number = 2; draft.facilities.has(source); number++) source = `Supplier ${number}`;
    draft.facilities = new Map([[source, { id: source }], ...draft.facilities]);
  }
  for (const id of orphans) draft.set(undefined, id, 'supplier', source, true);
  const message = `No supplier was given for ${listedQuoted(orphans)}: put under the source ${quoted(source)}, to be refined.`;
  if (tops.length < all.length) findings.warnings.push(message);
  else findings.notes.add(message);
}

/** An item is stocked where it sells or has a row of its own, and on the way there. */
export function stockItems(draft: Draft, findings: Findings, withHistory: Set<Key>): void {
  const ids = [...draft.facilities.keys()];
  if (ids.length * draft.overrides.size > importLimits.itemFacilityPairs) {
    const size = `${counted(draft.overrides.size, 'item')} at ${counted(ids.length, 'facility', 'facilities')}`;
    throw new InputError(
      `${size} are more than the limit of ${formatNumber(importLimits.itemFacilityPairs)} pairs. Import fewer items at a time.`,
    );
  }
  const unsold: string[] = [];
  for (const [item, overrides] of draft.overrides) {
    const old = draft.oldItems.get(item);
    // A new item sells where its own history says, not wherever the scenario has a default demand.
    const sellsByItself = !old && withHistory.has(item) && draft.overrides.size > 1;
    const sells = (id: string): boolean =>
      draft.isStocked(item, id) &&
      (sellsByItself ? draft.own(item, id)?.demand : draft.value(item, id, 'demand')) != null;
    const hasDemand = ids.some(sells);
    if (!hasDemand && !old) unsold.push(item);

    const needed = new Set<Key>();
    for (const id of ids) {
      const wasStocked = old && draft.oldFacilities.has(id) && draft.isStocked(item, id);
      const isWanted =
        wasStocked ||
        overrides.get(id) ||
        findings.statements.get(item, id) ||
        sells(id) ||
        (!hasDemand && draft.isStocked(item, id));
      let at: Key = isWanted ? id : undefined;
      for (; at !== undefined && !needed.has(at); at = draft.value(item, at, 'supplier'))
        needed.add(at);
    }
    for (const id of ids) {
      if (!needed.has(id) && draft.value(item, id, 'supplier') !== undefined)
        overrides.set(id, null);
      else if (needed.has(id) && overrides.get(id) === null) overrides.delete(id);
      if (sellsByItself && needed.has(id) && !sells(id) && draft.value(item, id, 'demand'))
        draft.set(item, id, 'demand', null);
    }
  }
  if (unsold.length > 0)
    findings.warnings.push(
      `No demand yet for ${counted(unsold.length, 'item')}: ${listedQuoted(unsold)}.`,
    );
}
