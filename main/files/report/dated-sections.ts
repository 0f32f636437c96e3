// The sections that only a plan from a forecast has.
import type { ItemResult } from '../../model/result';
import {
  changeRows,
  changesHeadline,
  MONTHS_HELP,
  monthsTable,
  RANGE_HELP,
  scheduleTable,
  type Named,
} from '../../present/dated-plan';
import type { TextTable } from '../../present/exhibit';
import type { Words } from '../../present/words';
import { markup, notes, section, table, type Markup } from './markup';

const MOST_CHANGES = 25;
/** Columns that fit across a page. */
const FACILITIES_ACROSS = 6;
const FIGURES_ACROSS = 9;
/** About six pages. */
const MOST_SCHEDULE_TABLES = 12;

const inGroups = <T>(all: readonly T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(all.length / size) }, (_, at) =>
    all.slice(at * size, (at + 1) * size),
  );

const placeNamer =
  (results: ItemResult[], words: Words) =>
  (facility: string, item: string): string =>
    `${results.length > 1 ? `${item} at ` : ''}${words.facility(facility)}`;

const placesOf = (
  { id, facilities }: ItemResult,
  name: (facility: string, item: string) => string,
): Named[] => facilities.map((result) => ({ name: name(result.id, id), result }));

export function changesSection(results: ItemResult[], words: Words): Markup | undefined {
  const changes = results.flatMap((result) => result.changes ?? []);
  if (changes.length === 0) return undefined;
  const rows = changeRows(results, placeNamer(results, words), words);
  const title = rows.length > MOST_CHANGES ? `The ${MOST_CHANGES} largest changes` : undefined;
  const listed = {
    title,
    header: ['Facility', 'Change', 'Why'],
    rows: rows.slice(0, MOST_CHANGES),
  };
  return section(
    'What changed',
    markup`<p>${changesHeadline(changes, words)}</p>`,
    rows.length > 0 && table(listed, 'words changes'),
  );
}

/** A year of months is too wide for the page. */
function inParts({ title, header: [corner, ...columns], rows }: TextTable): TextTable[] {
  const parts = Math.ceil(columns.length / FIGURES_ACROSS);
  return inGroups([...columns.keys()], Math.ceil(columns.length / parts)).map((part) => ({
    title,
    header: [corner, ...part.map((at) => columns[at])],
    rows: rows.map(([name, ...cells]) => [name, ...part.map((at) => cells[at])]),
  }));
}

export function monthsSection(results: ItemResult[], words: Words): Markup | undefined {
  const places = results.flatMap((result) => placesOf(result, placeNamer(results, words)));
  const months = monthsTable(places, words);
  if (!months) return undefined;
  const heading = 'Service by month';
  const title = months.title === heading ? undefined : months.title;
  const tables = inParts({ ...months, title }).map((part) => table(part));
  return section(heading, notes([`${MONTHS_HELP} ${RANGE_HELP}`]), tables);
}

export function scheduleSection(results: ItemResult[], words: Words): Markup | undefined {
  const groups = results
    .filter(({ asOf }) => asOf)
    .flatMap((result) =>
      inGroups(placesOf(result, words.facility), FACILITIES_ACROSS).map((places) => ({
        title: results.length > 1 ? words.item(result.id) : undefined,
        places,
      })),
    );
  if (groups.length === 0) return undefined;
  if (groups.length > MOST_SCHEDULE_TABLES) {
    const where = 'An exported plan has them all, and so has a report on fewer items or places.';
    return section('Schedule', notes([`The weekly R and Q are too many to list here. ${where}`]));
  }
  return section(
    'Schedule',
    notes([
      'R and Q follow the forecast. Each row holds until the next; grey figures are unchanged.',
    ]),
    groups.map(({ title, places }) => table({ title, ...scheduleTable(places, words) })),
  );
}
