import type { Cell, Exhibit, TextTable } from '../../present/exhibit';

/** HTML that is safe to put in a page as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | number | undefined | false | readonly Part[];

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === 'object') return part.map(sourceOf).join('');
  if (part === undefined || part === false) return '';
  return String(part).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A template in which everything but other `Markup` is escaped. */
export function markup(fixed: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(fixed.reduce((all, text, at) => all + sourceOf(parts[at - 1]) + text));
}

function cell(content: Cell, column: number): Markup {
  const { text, tone } = typeof content === 'string' ? { text: content, tone: '' } : content;
  if (column === 0) return markup`<th scope="row">${text}</th>`;
  return tone ? markup`<td class="${tone}">${text}</td>` : markup`<td>${text}</td>`;
}

/** A short table is kept on one page; a long one repeats its header on each. */
export function table(
  { title, header, rows }: TextTable,
  kind: 'figures' | 'words' | 'words changes' = 'figures',
): Markup {
  return markup`<table class="${kind}${rows.length <= 16 && ' whole'}">
${title && markup`<caption>${title}</caption>`}
<thead><tr>${header.map((text) => markup`<th scope="col">${text}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`)}</tbody>
</table>`;
}

export function notes(lines: readonly string[]): Markup {
  return markup`${lines.map((line) => markup`<p class="note">${line}</p>`)}`;
}

/** The heading never ends a page: it stays with the opening. */
export function section(title: string, opening: Part, rest?: Part): Markup {
  return markup`<section><div class="opening"><h2>${title}</h2>${opening}</div>${rest}</section>\n`;
}

export const verdictLine = (verdict: Exhibit['verdict']): Markup | undefined =>
  verdict && markup`<p class="lead ${verdict.tone}">${verdict.sentence}</p>`;

export function exhibitSection(title: string, exhibit: Exhibit, figure?: Part): Markup {
  const tables = exhibit.tables.map((one) => table(one));
  return section(
    title,
    markup`${verdictLine(exhibit.verdict)}<p class="lead">${exhibit.headline}</p>${figure}`,
    [tables, notes(exhibit.notes)],
  );
}
