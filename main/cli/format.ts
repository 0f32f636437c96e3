import { textOf, type Exhibit } from '../present/exhibit';
import { printable } from './terminal';

export function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** In terminal columns: accents take none and East Asian characters two. */
function widthOf(text: string): number {
  const wide = text.match(/[\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/g)?.length ?? 0;
  return text.replace(/[\u0300-\u036f]/g, '').length + wide;
}

/** Aligned columns: words to the left, and figures to the right. One that is empty below its header is dropped. */
export function textTable(header: string[], body: string[][], wordColumns = [0]): string[] {
  const used = header.flatMap((_, index) => (body.some((row) => row[index]) ? index : []));
  const rows = [header, ...body].map((row) => used.map((index) => printable(row[index])));
  const widths = used.map((_, index) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[index])), 0),
  );
  const padded = (cell: string, index: number): string => {
    const gap = ' '.repeat(widths[index] - widthOf(cell));
    return index === 0 || wordColumns.includes(used[index]) ? cell + gap : gap + cell;
  };
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}

export function exhibitLines({ verdict, headline, tables, notes }: Exhibit): string[] {
  const lines = tables.flatMap(({ title, header, rows, wordColumns }) => [
    ...(title ? [title] : []),
    ...textTable(
      header,
      rows.map((row) => row.map(textOf)),
      wordColumns,
    ),
    '',
  ]);
  return [...(verdict ? [verdict.sentence] : []), headline, '', ...lines, ...notes];
}
