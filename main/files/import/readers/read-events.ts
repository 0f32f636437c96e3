import { isoDate, periodStart } from '../../../model/calendar';
import { given } from '../../../model/fields';
import type { DemandEvent } from '../../../model/forecast-schema';
import { limits } from '../../../model/limits';
import { flagInTitle, titlesOf } from '../layout/signals';
import type { Table } from '../layout/table';
import { isNoValue } from '../sheets/sheet';
import { formatNumber } from '../wording';
import { dateReader } from './dates';
import type { Findings } from './findings';
import { Numbers } from './numbers';

/** A bare 1.5 could be 1.5%, 150% or half as much again. From here on it can only be a percentage. */
const LEAST_BARE_PERCENT = 5;

function upliftReader(table: Table, rows: number[]): (row: number) => number | undefined {
  const column = table.column('uplift');
  const label = table.header.labelsWithUnits[column] ?? '';
  const numbers = new Numbers(table);
  const isClosed = (row: number): boolean => flagInTitle(table.text(row, column)) === 'closed';
  const isBare = (row: number): boolean =>
    !table.text(row, column).includes('%') &&
    !(table.sheet.percentColumns?.has(column) && typeof table.cell(row, column) === 'number');
  const isFactor = /factor|multipl/i.test(label);
  const inPercent =
    /%|percent|pct/i.test(label) ||
    (!isFactor &&
      rows.some(
        (row) => isBare(row) && Math.abs(numbers.at(row, column) ?? 0) >= LEAST_BARE_PERCENT,
      ));
  const listsClosures =
    column < 0 && titlesOf(table).some((text) => flagInTitle(text) === 'closed');
  return (row) => {
    if (listsClosures || isClosed(row)) return -1;
    const value = numbers.at(row, column);
    if (value === undefined) return undefined;
    if (isBare(row) && !inPercent && !isFactor && value > 1)
      table.refuse(
        row,
        column,
        'could be a percentage or a factor. Write it with a % sign: 50% is half as much again.',
      );
    const uplift = +((isBare(row) && inPercent ? value / 100 : value) - +isFactor).toPrecision(12);
    if (uplift >= -1 && uplift <= limits.uplift) return uplift;
    return table.refuse(
      row,
      column,
      `is not an uplift from -100% to ${formatNumber(100 * limits.uplift)}%.`,
    );
  };
}

/** Promotions and holidays. It is read last, when all items, groups and facilities are known. */
export function readEvents(table: Table, findings: Findings): void {
  const [start, end, name, item, group, facility] = table.columnOfEach(
    'startDate',
    'endDate',
    'eventName',
    'item',
    'group',
    'facility',
  );
  const rows = findings.dataRows(table);
  const dateAt = dateReader(table, rows, end < 0 ? [start] : [start, end]);
  const upliftAt = upliftReader(table, rows);
  const groups = new Map(
    [
      ...(findings.base.items ?? []).flatMap(({ group }) => group ?? []),
      ...findings.itemFacts.flatMap(({ role, table, row }) =>
        role === 'group' ? table.text(row, table.column(role)) : [],
      ),
    ].map((text) => [text.normalize().toLowerCase(), text]),
  );
  const scope = (row: number, column: number): string | undefined => {
    const text = table.key(row, column);
    return isNoValue(text) ||
      /^(?:\*|all(?: (?:items|products|stores|shops|locations|places))?)$/i.test(text)
      ? undefined
      : text;
  };
  for (const row of rows) {
    if (isNoValue(table.text(row, start))) {
      table.skip(row, { lacks: 'date' });
      continue;
    }
    const last = isNoValue(table.text(row, end)) ? start : end;
    const [from, to] = [start, last].map(
      (k) => dateAt(row, k) ?? table.refuse(row, k, 'is not a date, a week or a month.'),
    );
    const lastDay = periodStart(to.day, to.period ?? 'day', 1) - 1;
    if (lastDay < from.day) table.refuse(row, last, 'is before the first day.');

    const [code, place] = [
      scope(row, item) ?? table.choices.item,
      scope(row, facility) ?? table.choices.facility,
    ];
    const subject = code ?? scope(row, group);
    const event = {
      name: table.text(row, name).slice(0, limits.textLength) || undefined,
      from: isoDate(from.day),
      to: isoDate(lastDay),
      uplift: upliftAt(row),
      item: subject && ((code && findings.items.find(code)) ?? groups.get(subject.toLowerCase())),
      facility: place && findings.facilities.find(place),
    };
    if ((subject && !event.item) || (place && !event.facility))
      table.skip(row, 'an unknown item or facility');
    else findings.events.push(given(event) as DemandEvent);
  }
}
