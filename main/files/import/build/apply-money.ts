// Unit costs, holding rates, the currency and the suppliers' minimum order values.
import type { Table } from '../layout/table';
import type { Findings, Key } from '../readers/findings';
import { counted, formatNumber, listed, listedQuoted, quoted } from '../wording';
import type { Draft } from './draft';

/** The most specific value that the tables give for an item at a place. */
function given(
  findings: Findings,
  item: Key,
  id: string,
  name: 'unitCost' | 'holdingRate' | 'holdingCost',
): number | undefined {
  const at = (item: Key, facility: Key): number | undefined =>
    findings.statements.get(item, facility)?.values[name];
  return at(item, id) ?? at(item, undefined) ?? at(undefined, id);
}

/** One rate for everything becomes the scenario's. The holding cost follows, marked so that it can change again. */
function applyHolding(draft: Draft, findings: Findings): void {
  const pairs = [...draft.stockedPairs()];
  const rates = pairs.map(([item, id]) => given(findings, item, id, 'holdingRate'));
  const shared = new Set(rates).size === 1 ? rates[0] : undefined;
  if (shared !== undefined) draft.money.holdingRate = shared;
  let isRateUsed = false;
  pairs.forEach(([item, id], index) => {
    const rate = rates[index];
    if (rate === undefined && given(findings, item, id, 'unitCost') === undefined) return;
    if (rate !== undefined) {
      // Only a rate of the item's own outranks what is stated for the place.
      const isOutranked =
        item !== undefined &&
        (draft.isSupplied(undefined, id, 'holdingCost') ||
          draft.isSupplied(undefined, id, 'holdingRate'));
      draft.set(item, id, 'holdingRate', shared === undefined || isOutranked ? rate : undefined);
    }
    if (!draft.holding(item, id)) return;
    isRateUsed = true;
    if (given(findings, item, id, 'holdingCost') !== undefined) return;
    const old = draft.own(item, id)?.holdingCost;
    if (rate !== undefined && old !== undefined) draft.set(item, id, 'holdingCost', old, true);
    const holding = draft.holding(item, id);
    if (holding?.rate !== undefined) draft.set(item, id, 'holdingCost', holding.cost, true);
  });
  if (!isRateUsed && rates.some((rate) => rate !== undefined))
    findings.warnings.push(
      'A holding rate was given but no unit cost. It is kept, and counts once there is one.',
    );
}

const signs: Record<string, string> = { '€': 'EUR', '£': 'GBP' };
const currencyIn = (text: string): string[] =>
  text.match(/\p{Sc}|(?<![A-Z])(?:USD|EUR|GBP|CHF)(?![A-Z])/gu) ?? [];

function applyCurrency(draft: Draft, findings: Findings, tables: Set<Table>): void {
  const named = [...tables].flatMap((table) =>
    table
      .columns('unitCost', 'minOrderValue')
      .flatMap((k) =>
        [table.header.labelsWithUnits[k], ...table.sample(k, 1000)].flatMap(currencyIn),
      ),
  );
  const all = new Set(
    [...currencyIn(draft.money.currency ?? ''), ...named].map((name) => signs[name] ?? name),
  );
  if (all.has('USD')) all.delete('$');
  if (all.size === 1) draft.money.currency ??= named[0];
  else if (named.length > 0)
    findings.warnings.push(
      `Costs are in several currencies (${listed([...all])}), and nothing was converted.`,
    );
}

/** A value on the row of a place, or of an item, is that of the source that it is bought from. */
function applyMinOrderValues(draft: Draft, findings: Findings): string[] {
  const values = new Map<string, number>();
  for (const [table, lines] of findings.minOrderValues) {
    const rowOf = new Map<string, number>();
    const inside = new Set<string>();
    for (const { item, facility, row, value } of lines) {
      const places = facility === undefined ? draft.sites(item) : [facility];
      const sources = new Set(
        places.flatMap((id) =>
          draft.buysWithin(item, id) ? [] : (draft.value(item, id, 'supplier') ?? id),
        ),
      );
      if (sources.size === 0 && facility !== undefined) inside.add(facility);
      for (const source of sources) {
        if (rowOf.has(source) && values.get(source) !== value)
          table.fail(
            row,
            undefined,
            `gives another minimum order value for ${quoted(source)} than row ${Number(rowOf.get(source)) + 1} does. A supplier has only one.`,
          );
        rowOf.set(source, row);
        values.set(source, value);
      }
    }
    if (inside.size > 0)
      table.warnings.push(
        `A minimum order value holds only at an outside source, so it was not used for ${listedQuoted(inside)}.`,
      );
  }
  const changed = [...values].filter(
    ([id, value]) => draft.facilities.get(id)?.minOrderValue !== value,
  );
  for (const [id, minOrderValue] of changed)
    Object.assign(draft.facilities.get(id) ?? {}, { minOrderValue });
  const each = changed.map(([id, value]) => `${formatNumber(value)} at ${quoted(id)}`);
  return each.length > 0
    ? [`Minimum order value: set for ${counted(each.length, 'supplier')}: ${listed(each, 3)}.`]
    : [];
}

/** Returns the changes that the draft does not tell by itself. */
export function applyMoney(draft: Draft, findings: Findings): string[] {
  const tables = new Set(findings.minOrderValues.keys());
  for (const [item, facility, { values, table }] of findings.statements) {
    if (values.unitCost === undefined) continue;
    tables.add(table);
    if (facility !== undefined) draft.set(item, facility, 'unitCost', values.unitCost);
  }
  applyHolding(draft, findings);
  applyCurrency(draft, findings, tables);
  const [before = {}, { holdingRate, currency }] = [findings.base.money, draft.money];
  return [
    ...(holdingRate === before.holdingRate
      ? []
      : [`Yearly holding rate: ${formatNumber(100 * Number(holdingRate))}% for all items.`]),
    ...(currency === before.currency ? [] : [`Currency: ${currency}.`]),
    ...applyMinOrderValues(draft, findings),
  ];
}
