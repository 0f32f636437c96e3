import { inOrder, isoDate, type Period } from '../../../model/calendar';

import { InputError } from '../../../model/input-error';
import { describePair, PairMap, type Findings } from '../readers/findings';
import { giveWay, olderFirst, repeats } from './newer-export';
import { periodOf } from './period';
import { Question } from '../question';
import type { SalesLines } from '../readers/sales-lines';

/** Tables that continue one another, such as a file for each year. They share one calendar. */
export interface SalesGroup {
  period: Period;
  tables: SalesLines[];
}

/** Gives each series its item and facility, where the table has no column for them. */
export function completeKeys(sales: SalesLines, findings: Findings): void {
  const { table } = sales;
  const [[item, facility] = []] = sales.series;
  const title =
    table.name === table.sheet.fileName
      ? table.name.replace(/\.\w+$/, '')
      : String(table.sheet.sheetName);
  const keyOf = (what: 'item' | 'facility', plural: 'items' | 'facilities'): string | undefined =>
    findings.choices.overlap === plural
      ? findings[plural].adopt(table, [title.normalize()], false).get(title.normalize())
      : findings.only(what, table);
  sales.complete(item ?? keyOf('item', 'items'), facility ?? keyOf('facility', 'facilities'));
}

export function groupSales(all: SalesLines[], findings: Findings): SalesGroup[] {
  const repeated: [older: SalesLines, newer: SalesLines][] = [];
  const groupOf = new Map<SalesLines, SalesGroup>();
  const holders = new PairMap<SalesLines[]>();
  for (const sales of all.filter(({ measure }) => measure === 'sales')) {
    completeKeys(sales, findings);
    const group: SalesGroup = { period: periodOf(sales), tables: [sales] };
    groupOf.set(sales, group);
    const shared = new Map<SalesLines, string>();
    for (const [item, facility] of sales.series) {
      const earlier = holders.ensure(item, facility, () => []);
      for (const other of earlier)
        if (!shared.has(other)) shared.set(other, describePair(item, facility));
      earlier.push(sales);
    }

    for (const [other, series] of shared) {
      const both = `${other.table.name} and ${sales.table.name} both have sales of ${series}`;
      const joined = groupOf.get(other) as SalesGroup;
      if (joined.period !== group.period) {
        throw new InputError(
          `${both}, one by ${joined.period} and one by ${group.period}. Leave one of them out.`,
        );
      }
      const [a, b] = [inOrder(other.days), inOrder(sales.days)];
      const [from, to] = [Math.max(a[0], b[0]), Math.min(a[a.length - 1], b[b.length - 1])];
      const { overlap } = findings.choices;
      const pair = olderFirst(other, sales);
      if (from <= to && (overlap ? overlap === 'newer' : repeats(...pair))) repeated.push(pair);
      else if (from <= to && overlap !== 'add') {
        throw new Question(
          `${both}, and overlap from ${isoDate(from)} to ${isoDate(to)}. Leave one out if they are the same sales.`,
          'overlap',
        );
      }
      if (joined === group) continue;
      group.tables.unshift(...joined.tables);
      for (const member of joined.tables) groupOf.set(member, group);
    }
  }
  for (const [{ table }, newer] of repeated) {
    // Its empty cells give way too, or they would mark the newer figures as not recorded.
    for (const own of all.filter(
      (one) => one.table === table && /^(?:sales|unrecorded)$/.test(one.measure),
    ))
      giveWay(own, newer);
    findings.notes.add(
      `${newer.table.name} repeats sales in ${table.name}. Its figures are used where both have them.`,
    );
  }
  return [...new Set(groupOf.values())];
}
