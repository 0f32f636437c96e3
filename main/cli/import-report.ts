import { columnRoles, kindsFor } from '../model/import-choices';
import type { ImportReport, SeriesReport, TableReport } from '../model/import-report';
import { grouped, plainNumbers } from '../present/numbers';
import { textTable } from './format';

const SERIES_SHOWN = 50;

function tableLines({
  name,
  kind,
  figuresAre,
  columns,
  rows,
  used,
  skipped,
  notes,
  onlyCodes,
}: TableReport): string[] {
  if (kind === 'scenario') return [];
  if (kind === 'skip') return [`${name}: ${notes.join(' ')}`];
  const some = (texts: string[]): string =>
    texts.slice(0, 30).join(', ') + (texts.length > 30 ? ', …' : '');
  const mapped = columns.filter(({ role }) => role !== 'ignore' && role !== 'figures');
  const figures = columns.filter(({ role }) => role === 'figures');
  const unused = columns.filter(({ role, header }) => role === 'ignore' && header);
  const details = [
    `Columns: ${some([
      ...mapped.map(
        ({ header, letter, role }) => `${header || letter} = ${columnRoles[role].toLowerCase()}`,
      ),
      ...(figures.length > 0
        ? [
            `${grouped(figures.length)} of figures (${figures[0].header} to ${figures.at(-1)?.header})`,
          ]
        : []),
    ])}.`,
    ...(unused.length > 0 ? [`Not used: ${some(unused.map(({ header }) => header))}.`] : []),
    ...skipped.map(
      ({ reason, count, rows }) =>
        `Skipped ${plainNumbers.count(count, 'row')}, ${reason}: row ${rows.join(', ')}${count > rows.length ? ', …' : '.'}`,
    ),
    ...notes,
  ];
  return [
    `${name}: ${kindsFor(figuresAre)[kind].toLowerCase()}; ${onlyCodes ? 'only its codes were read' : `${grouped(used)} of ${plainNumbers.count(rows, 'row')} used`}.`,
    ...details.map((line) => `  ${line}`),
  ];
}

function seriesLines(series: SeriesReport[]): string[] {
  const largest = series.toSorted((a, b) => b.units - a.units).slice(0, SERIES_SHOWN);
  const body = largest.map(
    ({ item, facility, days, units, mean, sd, pattern, model, outliers }) => [
      item === undefined ? facility : `${item} at ${facility}`,
      ...[grouped(days), grouped(units), grouped(mean, 3), grouped(sd, 3), pattern, model],
      outliers.length > 0 ? grouped(outliers.length) : '',
    ],
  );
  const more =
    series.length > largest.length
      ? [`… and ${grouped(series.length - largest.length)} smaller series; --json lists all.`]
      : [];
  return [
    ...textTable(
      ['Series', 'Days', 'Units', 'Mean a day', 'Deviation', 'Pattern', 'Model', 'Outliers'],
      body,
    ),
    ...more,
  ];
}

/** Everything but the warnings and the obstacles, which go to standard error. */
export function reportLines({ tables, series, notes, changes, assumed }: ImportReport): string[] {
  const list = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];
  const sections = [
    list(
      'Totals to check against your source',
      tables.flatMap(({ name, totals }) => (totals ? `${name}: ${totals}.` : [])),
    ),
    tables.flatMap(tableLines),
    series.length > 0 ? seriesLines(series) : [],
    notes,
    list('Changes', changes.length > 0 ? changes : ['None.']),
    list('Assumed, because no table gave them', assumed),
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines) => [...lines, '']);
}
