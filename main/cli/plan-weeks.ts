// What the terminal adds for a plan that follows a forecast.
import type { ItemResult } from '../model/result';
import {
  changeRows,
  changesHeadline,
  MONTHS_HELP,
  monthsTable,
  RANGE_HELP,
  scheduleTable,
} from '../present/dated-plan';
import { textOf, type TextTable } from '../present/exhibit';
import type { Numbers } from '../present/numbers';
import { textTable } from './format';

/** As many columns as a terminal is wide enough for. */
const MOST_SCHEDULES = 6;
const MOST_CHANGES = 10;

const linesOf = ({ header, rows }: TextTable): string[] =>
  textTable(
    header,
    rows.map((row) => row.map(textOf)),
  );

export function changeLines(
  results: ItemResult[],
  nameOf: (facility: string, item: string) => string,
  numbers: Numbers,
): string[] {
  const changes = results.flatMap((result) => result.changes ?? []);
  if (changes.length === 0) return [];
  const rows = changeRows(results, nameOf, numbers);
  const rest = rows.length - MOST_CHANGES;
  return [
    changesHeadline(changes, numbers),
    ...rows.slice(0, MOST_CHANGES).map(([place, change, why]) => `  ${place}: ${change}. ${why}`),
    ...(rest > 0 ? [`  … and ${numbers.number(rest)} more, which --out and --json give.`] : []),
    '',
  ];
}

export function weekLines(
  { asOf, facilities }: ItemResult,
  nameOf: (id: string) => string,
  numbers: Numbers,
): string[] {
  if (!asOf) return [];
  const places = facilities.map((result) => ({ name: nameOf(result.id), result }));
  const rest = places.length - MOST_SCHEDULES;
  const months = monthsTable(places, numbers);
  return [
    ...linesOf(scheduleTable(places.slice(0, MOST_SCHEDULES), numbers)),
    ...(rest > 0
      ? [`… and ${numbers.number(rest)} more schedules, which --out and --json give.`]
      : []),
    '',
    ...(months ? [months.title ?? '', ...linesOf(months), MONTHS_HELP, RANGE_HELP, ''] : []),
  ];
}
