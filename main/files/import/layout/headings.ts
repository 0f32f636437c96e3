// Printed reports name an item, a place or a day once, in a heading above its lines.
import { textOf, type Cell } from '../sheets/sheet';
import { mostly } from './clues';
import { parseDate } from './date-text';
import { isNumber } from './header';
import { meaningsOf, subjectOf, type Meaning } from './header-words';
import { namesTotal, Table } from './table';

/** By row, the text that stands alone in it, right above a line. */
function headingsOf({ sheet: { rows }, header }: Table): Map<number, string> {
  const headings = new Map<number, string>();
  const sizeOf = (cells: Cell[] = []): number =>
    cells.reduce<number>((n, cell) => n + +(cell !== ''), 0);
  for (let row = header.firstDataRow; row < rows.length; row++) {
    const size = sizeOf(rows[row]);
    // Lines above the first heading show that it is a remark.
    if (size > 1 && headings.size === 0) break;
    if (size === 1 && sizeOf(rows[row + 1]) > 1)
      headings.set(row, textOf(rows[row].find((cell) => cell !== '')));
  }
  return headings;
}

/** The headers of the new columns, and how a heading is split among them. */
function columnsFor(texts: string[], has: (meaning: Meaning) => boolean): [string[], RegExp] {
  const [, caption = ''] = /^([^:]+):/.exec(texts[0]) ?? [];
  if (meaningsOf(caption).size > 0 && texts.every((text) => text.startsWith(`${caption}:`)))
    return [[caption], /: *(.*)/];
  const whole = /(.*)/;
  if (mostly(texts, (text) => !isNumber(text) && parseDate(text))) return [['Date'], whole];
  if (mostly(texts, (text) => subjectOf(text) === 'facility')) return [['Location'], whole];
  // Other headings may be customers or categories, so they get no meaning and may be asked about.
  const areItems =
    !has('item') && !has('itemName') && mostly(texts, (text) => /^\S+ \(.*\)$/.test(text));
  return areItems ? [['Item', 'Item name'], /^(.+?)(?: \((.*)\))?$/] : [['Heading'], whole];
}

/** The table with its headings in a column, if it has quantities under headings. */
export function withHeadings(table: Table): Table {
  const { labels, meanings, row: headerRow, firstDataRow, periods } = table.header;
  const has = (meaning: Meaning): boolean => meanings.some((own) => own.has(meaning));
  const headings =
    has('quantity') && periods.size === 0 ? headingsOf(table) : new Map<number, string>();
  if (headings.size < 2) return table;
  const [added, parts] = columnsFor([...headings.values()], has);
  if ([...meaningsOf(added[0]).keys()].some(has)) return table;
  let current: string[] = [];
  const rows = table.sheet.rows.map((cells, row): Cell[] => {
    const heading = headings.get(row);
    if (heading !== undefined) current = [...(parts.exec(heading) ?? [])].slice(1);
    const filled = cells.filter((cell) => cell !== '');
    if (row >= firstDataRow && filled.length < 2) return [];
    if (row < firstDataRow ? row !== headerRow : namesTotal(textOf(filled[0]))) return cells;
    const more = added.map((label, k) =>
      row === headerRow
        ? label === 'Heading'
          ? label
          : `${label} (heading)`
        : (current.at(k) ?? ''),
    );
    return table.widened(cells, more);
  });
  const note = `The headings above the lines were put in a column after ${table.label(labels.length - 1)}.`;
  const sheet = { ...table.sheet, rows, notes: [...(table.sheet.notes ?? []), note] };
  return new Table(sheet, { ...table.choices, headerRow: headerRow + 1 }, table);
}
