import type { Facility } from '../../model/facility-schema';
import type { Words } from '../../present/words';
import { sum } from '../../model/series-checks';
import { buildTree, subtreeSums } from '../../model/tree';
import { markup, type Markup } from './markup';
import { colors, PAGE_WIDTH } from './style';

/** What fits on one page at a size that can be read. */
const MOST = { rows: 42, columns: 5 };
const BOX = { height: 16, pitch: 20, gap: 22, widest: 230, letterWidth: 5.4 };

export interface Mark {
  /** Shown beside the name, where there is room. */
  detail?: string;
  missed: boolean;
}

interface Box extends Mark {
  label: string;
  kind: 'source' | 'site' | 'group';
  children: Box[];
}

function shortened(name: string, length: number): string {
  const letters = [...name];
  return letters.length > length ? `${letters.slice(0, length - 1).join('')}…` : name;
}

/** Whole levels for as long as they fit; what lies below them is counted in one box each. */
function boxesFor(facilities: Facility[], marks: Map<string, Mark>, words: Words): Box[] {
  const indexOf = new Map(facilities.map(({ id }, index) => [id as string | undefined, index]));
  const tree = buildTree(
    facilities.map(({ supplier }) => ({ parent: indexOf.get(supplier) ?? -1 })),
  );
  const sizes = subtreeSums(tree, Array(facilities.length).fill(1));
  const misses = subtreeSums(
    tree,
    facilities.map(({ id }) => Number(marks.get(id)?.missed ?? 0)),
  );
  const rowsDownTo = (depth: number): number =>
    tree.topDown.filter(
      (at) => tree.depth[at] === depth || (tree.depth[at] < depth && sizes[at] === 1),
    ).length;
  let deepest = 0;
  const columnsLeft = (): boolean =>
    deepest + 2 < MOST.columns || tree.levels.length <= MOST.columns;
  while (tree.levels[deepest + 1] && columnsLeft() && rowsDownTo(deepest + 1) <= MOST.rows)
    deepest++;

  const group = (tops: number[]): Box => {
    const [count, missed] = [sizes, misses].map((sums) => sum(tops.map((at) => sums[at])));
    const label = words.count(count, 'facility', 'facilities');
    const detail = missed > 0 ? `${words.number(missed)} missed` : undefined;
    return { label, detail, missed: missed > 0, kind: 'group', children: [] };
  };
  const box = (at: number): Box => {
    const { id, supplier } = facilities[at];
    const below = tree.children[at];
    return {
      label: words.facility(id),
      kind: supplier === undefined ? 'source' : 'site',
      missed: false,
      ...marks.get(id),
      children: tree.depth[at] < deepest || below.length === 0 ? below.map(box) : [group(below)],
    };
  };
  const [tops = []] = tree.levels;
  if (tops.length <= MOST.rows) return tops.map(box);
  return [...tops.slice(0, MOST.rows - 1).map(box), group(tops.slice(MOST.rows - 1))];
}

/** Each column gets the room that its longest text needs, less a like share where that is too much. */
function columnWidths(tops: Box[]): number[] {
  const wanted: number[] = [];
  for (let column = tops; column.length > 0; column = column.flatMap((box) => box.children)) {
    const letters = Math.max(...column.map(({ label, detail = '' }) => (label + detail).length));
    wanted.push(Math.min(BOX.widest, 12 + (letters + 4) * BOX.letterWidth));
  }
  const room = PAGE_WIDTH - 2 - BOX.gap * (wanted.length - 1);
  return wanted.map((width) => Math.floor(width * Math.min(1, room / sum(wanted))));
}

function drawBox(
  { label, detail = '', kind, missed }: Box,
  x: number,
  y: number,
  width: number,
): Markup {
  const letters = Math.floor((width - 12) / BOX.letterWidth);
  const shown = letters - detail.length > Math.min(9, label.length) ? detail : '';
  const name = (missed ? '✗ ' : '') + label;
  const stroke = missed
    ? colors.bad
    : kind === 'site'
      ? colors['series-1']
      : colors['series-muted'];
  const dashes = kind === 'group' ? '3 2' : 'none';
  const fill = kind === 'source' ? '#eceff3' : '#fff';
  return markup`<rect x="${x}" y="${y - BOX.height / 2}" width="${width}" height="${BOX.height}" rx="3" fill="${fill}" stroke="${stroke}" stroke-dasharray="${dashes}"/>
<text x="${x + 5}" y="${y + 3.5}">${shortened(name, letters - shown.length - 1)}</text>
<text x="${x + width - 5}" y="${y + 3.5}" text-anchor="end" fill="${colors.muted}">${shown}</text>\n`;
}

/** Goods flow from left to right, which suits an upright page and long names. */
export function networkPicture(
  facilities: Facility[],
  marks: Map<string, Mark>,
  words: Words,
): Markup {
  const tops = boxesFor(facilities, marks, words);
  const widths = columnWidths(tops);
  const drawn: Markup[] = [];
  let rows = 0;
  const place = (box: Box, column: number): number => {
    const width = widths[column];
    const x = 1 + sum(widths.slice(0, column)) + column * BOX.gap;
    const ends = box.children.map((child) => place(child, column + 1));
    const y = ends.length > 0 ? (ends[0] + ends[ends.length - 1]) / 2 : BOX.pitch * (rows++ + 0.5);
    const half = BOX.gap / 2;
    const path = ends.map((end) => `M${x + width} ${y}h${half}V${end}h${half}`).join('');
    if (path)
      drawn.push(markup`<path d="${path}" fill="none" stroke="${colors['series-muted']}"/>`);
    drawn.push(drawBox(box, x, y, width));
    return y;
  };
  for (const top of tops) place(top, 0);
  return markup`<figure><svg viewBox="0 0 ${PAGE_WIDTH} ${rows * BOX.pitch}" role="img" aria-label="The network" font-size="10" fill="${colors.text}">${drawn}</svg></figure>`;
}
