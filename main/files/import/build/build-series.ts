import { boundsOf, dayOfIso } from '../../../model/calendar';
import type { SalesHistory } from '../../../model/facility-schema';
import { sum } from '../../../model/series-checks';
import { PairMap, type Findings, type Key } from '../readers/findings';
import type { SalesLines } from '../readers/sales-lines';
import { markLaunches, markUnfinished } from './edges';
import { applyFlags, flagsOf, isClosedBy, type Flags } from './flags';
import { buildHistories, type Series } from './histories';
import type { ItemFacts } from './item-facts';
import { Returns } from './returns';
import { completeKeys, groupSales } from './sales-groups';

/** The saved histories that no table replaces, but whose fit the tables change. */
function savedSeries(
  read: Series[],
  flags: Flags[],
  facts: ItemFacts,
  findings: Findings,
): Series[] {
  const { base, choices, events } = findings;
  const isRead = new PairMap<boolean>();
  for (const { item, facility } of read) isRead.ensure(item, facility, () => true);
  const saved: Series[] = [];
  const add = (item: Key, facility: string, history?: SalesHistory): void => {
    if (!history || isRead.get(item, facility)) return;
    saved.push({
      item,
      facility,
      history,
      lines: 0,
      sold: +sum(history.values).toPrecision(12),
      returned: 0,
    });
  };
  for (const { id, salesHistory } of base.facilities) add(undefined, id, salesHistory);
  for (const { id, facilities = {} } of base.items ?? [])
    for (const [facility, own] of Object.entries(facilities)) add(id, facility, own?.salesHistory);

  const isChanged = ({ item, facility, history }: Series): boolean =>
    choices.historyMonths !== undefined ||
    (item !== undefined && facts.isNewlyReplaced(item)) ||
    flags.some((own) => !own.sales && own.linesFor(item, facility).length > 0) ||
    events.some(
      (event) =>
        isClosedBy(event, { item, facility }) &&
        dayOfIso(event.from) < Number(boundsOf(history).at(-1)),
    );
  // The codes of one item are fitted together.
  const families = new PairMap<boolean>();
  const heirOf = (item: Key): Key => item && facts.heirOf(item);
  for (const { item, facility } of [...read, ...saved.filter(isChanged)])
    families.ensure(heirOf(item), facility, () => true);
  return saved.filter(({ item, facility }) => families.get(heirOf(item), facility));
}

/** The histories to be fitted, with the periods that do not show demand marked. */
export function buildSeries(
  figures: SalesLines[],
  facts: ItemFacts,
  findings: Findings,
): { series: Series[]; notes: string[] } {
  const of = (wanted: SalesLines['measure']): SalesLines[] =>
    figures.filter(({ measure }) => measure === wanted);
  const returns = new Returns(findings.choices.returns ?? 'net');
  const groups = groupSales(of('sales'), findings);
  // Flags beside sales are about the same series. In a table of their own, they are about all.
  const selling = new Set(of('sales').map(({ table }) => table));
  for (const own of figures)
    if (own.measure === 'forecast' || (own.measure !== 'sales' && selling.has(own.table)))
      completeKeys(own, findings);
  const read = buildHistories(groups, findings, returns, of('unrecorded'));
  const flags = flagsOf(figures);
  const series = [...read, ...savedSeries(read, flags, facts, findings)];
  applyFlags(series, flags, findings);
  markLaunches(read, findings);
  markUnfinished(read, findings);
  return { series, notes: returns.describe() };
}
