// Open orders are replaced, never added to, and one that may be in a newer count is not kept.
import { isDeepStrictEqual } from 'node:util';
import { dayOfIso, isoDate } from '../../../model/calendar';
import { InputError } from '../../../model/input-error';
import { limits } from '../../../model/limits';
import { average, sum } from '../../../model/series-checks';
import type { OpenOrder, Stock } from '../../../model/stock-schema';
import type { Table } from '../layout/table';
import { describePair, PairMap, type Findings, type Key } from '../readers/findings';
import { counted, formatNumber, listed } from '../wording';
import type { Draft } from './draft';
import { placeLines } from './stock-places';

export interface Recount {
  item: Key;
  facility: string;
  before?: Stock;
  stock: Stock;
}

const unitsIn = (orders: OpenOrder[]): number => sum(orders.map(({ quantity }) => quantity));
const sizeOf = (orders: OpenOrder[]): string =>
  `${counted(orders.length, 'order')} (${counted(unitsIn(orders), 'unit')})`;

/** The tables' orders by item and place. A line that two tables both have counts once. */
function listedOrders(draft: Draft, findings: Findings, tables: Table[]): PairMap<OpenOrder[]> {
  const orders = new PairMap<OpenOrder[]>();
  const tableOf = new Map<string, Table>();
  for (const table of tables) {
    const repeated = new Set<string>();
    const lines = findings.openOrders.get(table) ?? [];
    for (const { item, facility, value } of placeLines(
      draft,
      findings,
      table,
      lines,
      (order) => order.quantity,
    )) {
      const own = orders.ensure(item, facility, () => []);
      const key = JSON.stringify([item, facility, value]);
      const first = tableOf.get(key) ?? table;
      tableOf.set(key, first);
      if (value.quantity <= 0) continue;
      if (first !== table) repeated.add(first.name);
      else if (own.push(value) > limits.openOrders)
        throw new InputError(
          `${table.name}: ${describePair(item, facility)} has more than the limit of ${formatNumber(limits.openOrders)} open orders.`,
        );
    }
    if (repeated.size > 0)
      table.warnings.push(`Orders that are also in ${listed([...repeated])} were counted once.`);
  }
  return orders;
}

/** Whether a list of open orders would have had a row, had anything been on order here. */
function covers(table: Table, findings: Findings, item: Key, facility: string): boolean {
  const { choices, sheet } = table;
  return (['item', 'facility'] as const).every((key) => {
    const codes = key === 'item' ? findings.items : findings.facilities;
    const names = [choices[key] ?? '', sheet.sheetName ?? '', sheet.fileName.replace(/\.\w+$/, '')];
    const only = table.has(key) ? undefined : names.map((name) => codes.find(name)).find(Boolean);
    return only === undefined || only === (key === 'item' ? item : facility);
  });
}

/** Saved orders, by whether a newer count can hold them. Without a date, one takes a lead time. */
function splitByCount(
  draft: Draft,
  saved: OpenOrder[],
  recount?: Recount,
): { coming: OpenOrder[]; past: OpenOrder[] } {
  if (!recount?.before || recount.stock.date <= recount.before.date)
    return { coming: saved, past: [] };
  const { item, facility, before, stock } = recount;
  const lead = draft.value(item, facility, 'leadTime') ?? { min: 1, max: 1 };
  const days = Math.round(average('values' in lead ? lead.values : [lead.min, lead.max]));
  const dated = saved.map(({ quantity, due = isoDate(dayOfIso(before.date) + days) }) => ({
    quantity,
    due,
  }));
  return {
    coming: dated.filter(({ due }) => due >= stock.date),
    past: dated.filter(({ due }) => due < stock.date),
  };
}

export function applyOpenOrders(draft: Draft, findings: Findings, recounts: Recount[]): string[] {
  if (findings.openOrders.size + recounts.length === 0) return [];
  const all = [...findings.openOrders.keys()];
  const lists = all.filter(({ kind }) => kind === 'open-orders');
  const listedAt = listedOrders(draft, findings, lists);
  const totalAt = listedOrders(
    draft,
    findings,
    all.filter((table) => !lists.includes(table)),
  );
  const mentioned = new Set([...listedAt].map(([, facility]) => facility));
  const recountAt = new PairMap<Recount>();
  for (const own of recounts) recountAt.ensure(own.item, own.facility, () => own);

  const [before, after, late, arrived, unconfirmed, early]: OpenOrder[][] = [
    [],
    [],
    [],
    [],
    [],
    [],
  ];
  const differing: string[] = [];
  let isChanged = false;
  for (const [item, facility] of draft.stockedPairs()) {
    const saved = draft.value(item, facility, 'openOrders') ?? [];
    const recount = recountAt.get(item, facility);
    const { coming, past } = splitByCount(draft, saved, recount);
    const total = totalAt.get(item, facility);
    const date = draft.value(item, facility, 'stock')?.date ?? '';
    const isCovered =
      (mentioned.has(facility) || findings.choices.unlistedOrders !== 'keep') &&
      lists.some(
        (table) =>
          covers(table, findings, item, facility) &&
          (table.has('facility') || mentioned.has(facility) || !draft.buysWithin(item, facility)),
      );
    let orders = listedAt.get(item, facility) ?? (isCovered ? [] : undefined);
    if (orders) {
      if (total && unitsIn(total) !== unitsIn(orders)) differing.push(describePair(item, facility));
      if (!mentioned.has(facility)) early.push(...saved.filter(({ due }) => due && due >= date));
    } else if (total) {
      // A bare total says less than saved orders that add up to it.
      const isBare = total.every(({ due }) => !due);
      orders = [coming, saved].find((own) => isBare && unitsIn(own) === unitsIn(total)) ?? total;
    } else {
      orders = coming;
      if (recount && !isDeepStrictEqual(recount.before ?? recount.stock, recount.stock))
        unconfirmed.push(...coming);
      arrived.push(...past);
    }
    before.push(...saved);
    after.push(...orders);
    late.push(...orders.filter(({ due }) => due && due < date));
    if (isDeepStrictEqual(orders, saved)) continue;
    isChanged = true;
    const isInherited = item !== undefined && draft.own(undefined, facility)?.openOrders;
    draft.set(item, facility, 'openOrders', orders.length > 0 || isInherited ? orders : undefined);
  }

  const { warnings } = findings;
  if (arrived.length > 0)
    warnings.push(
      `Taken to have arrived, and to be in the new count: ${sizeOf(arrived)} due before it. If any is late, import the open orders too.`,
    );
  if (unconfirmed.length > 0)
    warnings.push(
      `Kept from before the new count: ${sizeOf(unconfirmed)}. Any that has arrived now counts twice, so import the open orders too.`,
    );
  if (early.length > 0)
    warnings.push(
      `Removed before they were due, since the table has no orders for their places: ${sizeOf(early)}. Import purchases and transfers together.`,
    );
  if (differing.length > 0)
    warnings.push(
      `The stock table has another quantity on order than the open orders for ${listed(differing, 3)}. The open orders were used.`,
    );
  if (!isChanged) return [];
  const now = after.length > 0 ? sizeOf(after) : 'none';
  return [
    `Open orders: ${now}${late.length > 0 ? `, ${formatNumber(late.length)} of them late` : ''}.${before.length > 0 ? ` Before: ${sizeOf(before)}.` : ''}`,
  ];
}
