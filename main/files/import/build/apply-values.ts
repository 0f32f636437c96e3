import type { Demand } from '../../../model/facility-schema';
import { parameterColumns, type ImportedField } from '../../../model/import-choices';
import {
  describePair,
  ensure,
  type Findings,
  type Key,
  type Statement,
  type Values,
} from '../readers/findings';
import type { Draft } from './draft';
import { counted, listed } from '../wording';

/** The values that go into the scenario as they are. */
const plainFields = parameterColumns.flatMap(({ role, cell, holds }) =>
  cell ? { field: role as ImportedField, holds } : [],
);

function applyDemand(
  draft: Draft,
  item: Key,
  facility: string,
  { values, table, row }: Statement,
): void {
  const { demandKind, demandMean, demandSd } = values;
  const before = draft.value(item, facility, 'demand');
  const old: Partial<Record<'mean' | 'sd', number>> & { kind?: Values['demandKind'] } =
    before && 'mean' in before ? before : {};
  const [mean, sd] = [demandMean ?? old.mean, demandSd ?? old.sd];
  // A warehouse's row has zeros, or the pattern copied down, where the stores' rows have demand.
  if ((demandKind ?? demandMean ?? demandSd) === undefined || (!before && !demandMean && !demandSd))
    return;
  if (mean === undefined)
    return table.fail(row, undefined, `${describePair(item, facility)} has no average demand.`);
  if (sd === undefined && demandKind && demandKind !== 'poisson')
    table.fail(
      row,
      undefined,
      `${demandKind} demand needs a demand variation (standard deviation).`,
    );
  const kept = old.kind === 'poisson' && demandSd !== undefined ? undefined : old.kind;
  const kind =
    demandKind ?? kept ?? (sd === undefined ? 'poisson' : sd <= 0.35 * mean ? 'normal' : 'gamma');
  const demand: Demand = kind === 'poisson' ? { kind, mean } : { kind, mean, sd: sd ?? 0 };
  const wasGiven = old.kind !== undefined && draft.isSupplied(item, facility, 'demand');
  draft.set(item, facility, 'demand', demand, sd === undefined && !demandKind && !wasGiven);
  draft.set(item, facility, 'salesHistory', undefined);
}

/** False if the row has half a plan. */
function applyPlan(draft: Draft, item: Key, facility: string, values: Values): boolean {
  const { orderUpTo } = values;
  if ((values.reorderPoint ?? values.orderQuantity ?? orderUpTo) === undefined) return true;
  const old = draft.value(item, facility, 'current');
  const reorderPoint = values.reorderPoint ?? old?.reorderPoint;
  if (reorderPoint === undefined) return false;
  const isMinMax = orderUpTo !== undefined && values.orderQuantity === undefined;
  const orderQuantity = isMinMax
    ? Math.max(1, orderUpTo - reorderPoint)
    : (values.orderQuantity ?? old?.orderQuantity);
  if (orderQuantity === undefined) return false;
  draft.set(item, facility, 'current', { reorderPoint, orderQuantity });
  if (isMinMax && !values.policy) draft.set(item, facility, 'policy', 'min-max');
  return true;
}

/** An item's demand or plan, given without a facility, is that of the only store. */
export function placeItemValues(findings: Findings): void {
  for (const [item, facility, statement] of [...findings.statements]) {
    if (facility !== undefined) continue;
    const names = parameterColumns.flatMap(({ role, holds }) =>
      holds === 'at-one-place' && role in statement.values ? (role as keyof Values) : [],
    );
    if (names.length === 0 && findings.known.hasFacilities()) continue;
    const local = Object.fromEntries(names.map((name) => [name, statement.values[name]]));
    const { table, row } = statement;
    findings.state(item, findings.only('facility', table), local, table, row);
    for (const name of names) Reflect.deleteProperty(statement.values, name);
  }
}

/** Lanes by item also give a facility its own supplier, if it lacks one: the one most items use. */
function hoistSuppliers(draft: Draft, findings: Findings): void {
  const votes = new Map<string, Map<string, number>>();
  for (const [item, facility, { values }] of findings.statements) {
    const { supplier } = values;
    if (facility === undefined || supplier === undefined) continue;
    if (item === undefined) draft.set(item, facility, 'supplier', supplier);
    const counts = ensure(votes, facility, () => new Map<string, number>());
    counts.set(supplier, (counts.get(supplier) ?? 0) + 1);
  }
  for (const [facility, counts] of votes) {
    const [[commonest]] = [...counts].sort((a, b) => b[1] - a[1]);
    if (!draft.isSupplied(undefined, facility, 'supplier'))
      draft.set(undefined, facility, 'supplier', commonest);
  }
}

export function applyValues(draft: Draft, findings: Findings): void {
  hoistSuppliers(draft, findings);
  const halfPlans: string[] = [];
  for (const [item, facility, statement] of findings.statements) {
    if (facility === undefined) continue;
    const { values } = statement;
    if (item !== undefined && values.supplier !== undefined) {
      const isShared =
        draft.value(undefined, facility, 'supplier') === values.supplier &&
        !draft.own(item, facility)?.supplier;
      draft.set(item, facility, 'supplier', isShared ? undefined : values.supplier);
    }
    for (const { field } of plainFields)
      if (field in values) draft.set(item, facility, field, values[field]);
    // A stock report often quotes an average, which must not wipe out the history.
    if (statement.table.has('onHand') && draft.value(item, facility, 'salesHistory')) {
      if (values.demandMean !== undefined)
        statement.table.notes.add('Its average demand is not used where there is a sales history.');
    } else applyDemand(draft, item, facility, statement);
    if (!applyPlan(draft, item, facility, values)) halfPlans.push(describePair(item, facility));
  }
  if (halfPlans.length > 0) {
    const count = counted(halfPlans.length, 'current plan');
    findings.warnings.push(
      `Left out ${count} with only a reorder point or only a quantity: ${listed(halfPlans)}.`,
    );
  }
}

/** Spreads what an item list says over the item's facilities. An item-and-facility row wins. */
export function spreadItemValues(draft: Draft, findings: Findings): void {
  for (const [item, facility, { values, table }] of findings.statements) {
    const fields = plainFields.filter(({ field }) => field in values);
    if (facility !== undefined || fields.length === 0) continue;
    const sites = draft.sites(item);
    const suppliers = new Set(sites.map((id) => draft.value(item, id, 'supplier')));
    for (const id of sites) {
      const hasCustomers = draft.value(item, id, 'demand') !== undefined || !suppliers.has(id);
      for (const { field, holds } of fields) {
        const isVendors = holds === 'at-vendor' && draft.buysWithin(item, id);
        const isCustomers = holds === 'with-customers' && !hasCustomers;
        // An item's lead time or order cost is still a better guess than ours.
        const fillsGap =
          (field === 'leadTime' || field === 'orderCost') &&
          !draft.isSupplied(undefined, id, field) &&
          !draft.isSupplied(item, id, field);
        if (isVendors)
          table.notes.add(
            "An item's lead time, order cost and order limits are its vendor's: they hold where it is bought from a source.",
          );
        const hasOwnRow = findings.statements.get(item, id)?.values[field] !== undefined;
        if (isCustomers || (isVendors && !fillsGap) || hasOwnRow) continue;
        draft.set(item, id, field, values[field], isVendors);
      }
    }
  }
}
