import { isoDate, type Period } from '../../../model/calendar';
import type { ImportChoices } from '../../../model/import-choices';
import { InputError } from '../../../model/input-error';
import { describePair, PairMap, type Findings } from '../readers/findings';
import { periodOf } from './period';
import { Question } from '../question';
import type { SalesLines } from '../readers/sales-lines';

/** Tables that continue one another, such as a file for each year. They share one calendar. */
export interface SalesGroup {
  period: Period;
  tables: SalesLines[];
}

function spanOf({ days }: SalesLines): [number, number] {
  const sorted = Int32Array.from(days).sort();
  return [sorted[0], sorted[sorted.length - 1]];
}

/** Gives each series its item and facility, where the table has no column for them. */
function completeKeys(sales: SalesLines, findings: Findings, { overlap }: ImportChoices): void {
  const { table } = sales;
  const [[item, facility]] = sales.series;
  const title =
    table.name === table.sheet.fileName
      ? table.name.replace(/\.\w+$/, '')
      : String(table.sheet.sheetName);
  const keyOf = (what: 'item' | 'facility', plural: 'items' | 'facilities'): string | undefined =>
    overlap === plural
      ? findings[plural].adopt(table, [title], false).get(title)
      : findings.only(what, table);
  sales.complete(item ?? keyOf('item', 'items'), facility ?? keyOf('facility', 'facilities'));
}

export function groupSales(
  all: SalesLines[],
  findings: Findings,
  choices: ImportChoices,
): SalesGroup[] {
  const groupOf = new Map<SalesLines, SalesGroup>();
  const holders = new PairMap<SalesLines[]>();
  for (const sales of all) {
    completeKeys(sales, findings, choices);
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
      const spans = [spanOf(other), spanOf(sales)];
      const [from, to] = [Math.max(spans[0][0], spans[1][0]), Math.min(spans[0][1], spans[1][1])];
      if (from <= to && choices.overlap !== 'add') {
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
  return [...new Set(groupOf.values())];
}
