import { InputError } from '../../../model/input-error';
import { CellStore, type Cell } from './sheet';
import { unescapeXml, type Attributes, type WorkbookArchive } from './workbook-archive';
import { fillMerged, passwordError, type Merge, type Worksheet } from './worksheet';

const MANIFEST = 'META-INF/manifest.xml';
const SECONDS_A_DAY = 86_400;
/** The day that spreadsheets count from. */
const DAY_ZERO = Date.UTC(1899, 11, 30);

/** How often a row or a cell repeats, or how far it spans. */
function countOf(text = '1'): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`"${text}" is not a count`);
  return Number(text);
}

/** A run of spaces is written as a count. No code has more than this, and no file may fill the memory. */
const spaces = (count?: string): string => ' '.repeat(Math.min(countOf(count), 100));

/** A time of day, such as `PT10H30M00S`, is a fraction of a day, as it is in xlsx. */
function daysIn(duration = ''): number {
  const [, hours, minutes, seconds] = /^PT(\d+)H(\d+)M([\d.]+)S$/.exec(duration) ?? [];
  return (+hours * 3600 + +minutes * 60 + +seconds) / SECONDS_A_DAY;
}

/** `text` is the cell as it is shown. */
function cellValue(cell: Attributes, text: string): Cell {
  const type = cell['office:value-type'];
  if (type === 'boolean') return cell['office:boolean-value'] === 'true' ? 'TRUE' : 'FALSE';
  if (text === 'TRUE' || text === 'FALSE') return text;
  if (type === 'date') {
    const date = cell['office:date-value'] ?? text;
    // A small number in a cell that is formatted as a date is a number in the wrong style.
    if (date >= '1908') return date.slice(0, 10);
    const seconds = (Date.parse(date.includes('T') ? `${date}Z` : date) - DAY_ZERO) / 1000;
    return Number.isFinite(seconds) ? seconds / SECONDS_A_DAY : text;
  }
  const value = cell['office:value'];
  const number = type === 'time' ? daysIn(cell['office:time-value']) : Number(value || NaN);
  if (type === 'string' || !Number.isFinite(number)) {
    const uncalculated = type === undefined && cell['table:formula'] !== undefined;
    return (
      unescapeXml(cell['office:string-value']) || text || (uncalculated ? '#NOT CALCULATED' : '')
    );
  }
  // A code keeps the zeros that its format puts in front, and more digits than a double holds.
  if (/^0\d+$/.test(text) && Number(text) === number) return text;
  return value && /^\d{16,}$/.test(value) ? value : number;
}

/** Gathers one worksheet. Runs of empty cells and rows, which reach its very edge, are only counted. */
class Grid {
  readonly rows: Cell[][] = [];
  readonly percentColumns = new Set<number>();
  readonly merges: Merge[] = [];
  private row: Cell[] = [];
  private rowIndex = 0;
  private column = 0;

  constructor(private readonly store: CellStore) {}

  addCell(cell: Attributes, text: string): void {
    const first = this.column;
    this.column += countOf(cell['table:number-columns-repeated']);
    const value = cellValue(cell, text);
    if (value === '') return;
    this.store.check('columns', this.column);
    const span = countOf(cell['table:number-rows-spanned']);
    if (span > 1)
      this.merges.push({ top: this.rowIndex, bottom: this.rowIndex + span - 1, column: first });
    while (this.row.length < first) this.row.push('');
    for (let column = first; column < this.column; column++) {
      this.row.push(typeof value === 'string' ? this.store.copy(value, column) : value);
      if (cell['office:value-type'] === 'percentage') this.percentColumns.add(column);
    }
  }

  endRow(repeats: number): void {
    const first = this.rowIndex + 1;
    this.rowIndex += repeats;
    if (this.row.length > 0) {
      this.store.check('rows', this.rowIndex);
      this.store.check('cells', repeats * this.row.length);
      for (let number = first; number <= this.rowIndex; number++)
        this.store.addAt(this.rows, this.row, number);
    }
    [this.row, this.column] = [[], 0];
  }
}

async function checkManifest(archive: WorkbookArchive, fileName: string): Promise<void> {
  if (!archive.has(MANIFEST)) return;
  await archive.parse(MANIFEST, {
    open(name) {
      if (name === 'encryption-data') throw passwordError(fileName);
    },
  });
}

/** What a cell or a sheet may hold beside its own text: comments, drawings and cached links. */
const asides = /^(?:annotation|shapes|frame|custom-shape|g|tracked-changes|dde-links)$/;
const isCell = (name: string): boolean => name === 'table-cell' || name === 'covered-table-cell';

/** Reads an OpenDocument workbook. */
export async function readOds(archive: WorkbookArchive, fileName: string): Promise<Worksheet[]> {
  await checkManifest(archive, fileName);
  const store = new CellStore(fileName);
  const sheets: Worksheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let grid = new Grid(store);
  let [style, table, row, cell]: Attributes[] = [{}, {}, {}, {}];
  let paragraphs: string[] = [];
  let [isSpreadsheet, inParagraph, asideDepth] = [false, false, 0];
  const write = (text: string): void => {
    if (inParagraph && asideDepth === 0) paragraphs[paragraphs.length - 1] += text;
  };

  await archive.parse('content.xml', {
    open(name, attributes) {
      if (asideDepth > 0 || asides.test(name)) asideDepth++;
      else if (isCell(name)) [cell, paragraphs] = [attributes(), []];
      else if (name === 'p') inParagraph = paragraphs.push('') > 0;
      else if (name === 's') write(spaces(attributes()['text:c']));
      else if (name === 'tab' || name === 'line-break') write(name === 'tab' ? '\t' : '\n');
      else if (name === 'table-row') row = attributes();
      else if (name === 'table') [table, grid] = [attributes(), new Grid(store)];
      else if (name === 'spreadsheet') isSpreadsheet = true;
      else if (name === 'style') style = attributes();
      else if (name === 'table-properties' && attributes()['table:display'] === 'false')
        hiddenStyles.add(style['style:name']);
    },
    text: write,
    close(name) {
      if (asideDepth > 0) asideDepth--;
      else if (name === 'p') inParagraph = false;
      else if (isCell(name)) grid.addCell(cell, paragraphs.join('\n'));
      else if (name === 'table-row') grid.endRow(countOf(row['table:number-rows-repeated']));
      else if (name === 'table') {
        const { rows, percentColumns, merges } = grid;
        for (const merge of merges) fillMerged(rows, merge);
        const hidden = hiddenStyles.has(table['table:style-name']);
        sheets.push({ sheetName: unescapeXml(table['table:name']), hidden, rows, percentColumns });
      }
    },
  });
  if (!isSpreadsheet)
    throw new InputError(`${fileName}: is not a workbook. Save the table as ods, xlsx or CSV.`);
  return sheets;
}
