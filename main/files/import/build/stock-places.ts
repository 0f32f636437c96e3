import type { Table } from '../layout/table';
import { Question } from '../question';
import { describePair, type Findings, type Key, type StockLine } from '../readers/findings';
import { listed, listedQuoted } from '../wording';
import type { Draft } from './draft';

export type Placed<T> = StockLine<T> & { facility: string };

/** The place that a table without such a column is about: by its name, or the only one possible. */
function placeOf(draft: Draft, findings: Findings, table: Table, item: Key): Key {
  const { sheetName = '', fileName } = table.sheet;
  const titled =
    findings.facilities.find(sheetName) ?? findings.facilities.find(fileName.replace(/\.\w+$/, ''));
  // Purchases go to the place that buys.
  const places =
    titled === undefined
      ? draft
          .sites(item)
          .filter((id) => table.kind !== 'open-orders' || !draft.buysWithin(item, id))
      : [titled];
  if (places.length === 1) return places[0];
  if (table.kind !== 'stock' && table.kind !== 'open-orders') return undefined;
  const message = `${table.name}: the facility column is missing, and the scenario has several. Which facility is the table about?`;
  throw new Question(
    message,
    'facility',
    table.name,
    places.slice(0, 200).map((value) => ({ value, label: value })),
  );
}

/** A table's lines with both their keys. Those about a place that does not hold the item are left out. */
export function placeLines<T>(
  draft: Draft,
  findings: Findings,
  table: Table,
  lines: StockLine<T>[],
  unitsOf: (value: T) => number,
): Placed<T>[] {
  const [lost, guessed] = [new Set<string>(), new Set<string>()];
  let isUnplaced = false;
  const placed = lines.flatMap((line) => {
    const isItemUnsaid = line.item === undefined && draft.overrides.size > 0;
    const isList = table.kind === 'parameters' && draft.overrides.size > 1;
    const item = isItemUnsaid && !isList ? findings.only('item', table) : line.item;
    const facility = line.facility ?? placeOf(draft, findings, table, item);
    if (facility === undefined || (isItemUnsaid && isList)) isUnplaced = true;
    else if (draft.isStocked(item, facility) && draft.value(item, facility, 'supplier')) {
      if (line.facility === undefined) guessed.add(facility);
      return { ...line, item, facility };
    } else if (unitsOf(line.value) > 0) lost.add(describePair(item, facility));
    return [];
  });
  if (guessed.size > 0)
    table.notes.add(
      `It names no facility, so its quantities are taken to be at ${listedQuoted(guessed)}.`,
    );
  if (isUnplaced)
    findings.notes.add(
      `${table.name}: its stock figures were not used, because they do not say both which item and which place they are for.`,
    );
  if (lost.size > 0)
    table.warnings.push(
      `Left out the quantities of ${listed([...lost], 3)}: the scenario does not stock the item there, or has that place as an outside source.`,
    );
  return placed;
}
