import { z } from 'zod';
import { InputError } from '../../../model/input-error';
import { decimalMarkOf, parseNumber, wholeMarkOf } from '../../../model/number-text';
import { describeProblems } from '../../../model/problems';
import { codeFinder, mendReferences } from '../../../model/references';
import { FORMAT_VERSION, type Scenario } from '../../../model/scenario';
import { schemaProblems } from '../../../model/schema-problems';
import { parseWeekdays } from '../../../model/weekdays';
import { isEmptyRow, textOf, type Cell, type Sheet } from '../sheets/sheet';
import { columnLetter, quoted } from '../wording';
import {
  EMPTY_GROUPS,
  facilityLeaves,
  itemLeaves,
  longValueRows,
  NONE,
  overrideKeys,
  overrideLeaves,
  settingLeaves,
  sheetNames,
  textOfCell,
  type Leaf,
} from '../../workbook/layout';

type Holder = Record<string, unknown>;

const same = (a: Cell | undefined, b: string): boolean =>
  textOf(a).toLowerCase() === b.toLowerCase();

/** The sheets of an exported scenario, if the files hold one. Other sheets are ordinary tables. */
export function scenarioSheetsOf(sheets: Sheet[]): Sheet[] {
  const marked = sheets.filter(
    ({ sheetName, rows }) =>
      sheetName === sheetNames.settings && same(rows[0][0], 'Restock setting'),
  );
  if (marked.length > 1) {
    throw new InputError(
      `${marked[0].fileName} and ${marked[1].fileName} are both whole scenarios. Import one of them.`,
    );
  }
  const names: unknown[] = Object.values(sheetNames);
  return sheets.filter(
    ({ fileName, sheetName }) => fileName === marked[0]?.fileName && names.includes(sheetName),
  );
}

class WorkbookReader {
  constructor(private readonly sheets: Sheet[]) {}

  private sheet(name: string): Sheet | undefined {
    return this.sheets.find(({ sheetName }) => sheetName === name);
  }

  private fail(sheet: Sheet, row: number, column: number, cause: string): never {
    throw new InputError(`${sheet.name}, cell ${columnLetter(column)}${row + 1}: ${cause}`);
  }

  private valueAt(sheet: Sheet, row: number, column: number, type: Leaf['type']): unknown {
    const cell = sheet.rows[row][column] ?? '';
    const refuse = (what: string): never =>
      this.fail(sheet, row, column, `${quoted(cell)} is not ${what}.`);
    if (typeof cell === 'number' && (type === 'number' || type === 'whole')) return cell;
    const [first, last] = longValueRows(String(cell)) ?? [];
    const parts = first
      ? (this.sheet(sheetNames.longValues)?.rows.slice(first - 1, last) ?? [])
      : [];
    if (first && parts.length !== last - first + 1) refuse('there any more');
    const text = first ? parts.map(([part]) => String(part).slice(1, -1)).join('') : String(cell);
    if (text.trim() === '') return undefined;
    if (text === NONE) return null;
    switch (type) {
      case 'text':
        return textOfCell(text);
      case 'boolean':
        return (
          /^(?:yes|true|1)$/i.test(text.trim()) ||
          (/^(?:no|false|0)$/i.test(text.trim()) ? false : refuse('yes or no'))
        );
      case 'numbers': {
        const values = text === '[]' ? [] : text.trim().split(/\s+/).map(Number);
        return values.every(Number.isFinite)
          ? values
          : refuse('a list of numbers with spaces between them');
      }
      case 'weekdays':
        return parseWeekdays(text) ?? refuse('a list of weekdays such as Mon, Thu');
      case 'whole':
      case 'number': {
        const mark = (type === 'whole' && wholeMarkOf(text)) || (decimalMarkOf(text) ?? '.');
        return (
          (mark === 'ambiguous' ? undefined : parseNumber(text, mark)) ??
          refuse('a number that can be read in only one way')
        );
      }
      case 'json':
        try {
          return JSON.parse(text);
        } catch {
          return refuse('as it was exported');
        }
    }
  }

  private put(holder: Holder, { path }: Leaf, value: unknown): void {
    const [name, part] = path;
    if (value === undefined) return;
    if (part === undefined || (value === null && holder[name] === undefined)) holder[name] = value;
    else if (value !== null) holder[name] = { ...(holder[name] as Holder), [part]: value };
  }

  /** A holder for each row, with the texts in its key columns. */
  private records(
    name: string,
    leaves: Leaf[],
    keys: readonly string[] = [],
  ): { holder: Holder; keys: unknown[]; fail: (cause: string) => never }[] {
    const sheet = this.sheet(name);
    if (!sheet)
      throw new InputError(`${this.sheets[0].fileName}: the sheet ${quoted(name)} is missing.`);
    const [headers] = sheet.rows;
    const keyColumns = keys.map((key) => headers.findIndex((header) => same(header, key)));
    const columns = headers.map((header) => leaves.find((leaf) => same(header, leaf.header)));
    // A renamed column would otherwise lose its values without a word.
    const unknown = headers.findIndex(
      (header, k) => header !== '' && !columns[k] && !keyColumns.includes(k),
    );
    const advice = 'Restore its name, or delete it.';
    if (unknown >= 0)
      this.fail(
        sheet,
        0,
        unknown,
        `a scenario has no column ${quoted(headers[unknown])}. ${advice}`,
      );
    return sheet.rows.flatMap((cells, row) => {
      if (row === 0 || isEmptyRow(cells)) return [];
      const holder: Holder = {};
      columns.forEach(
        (leaf, column) =>
          leaf && this.put(holder, leaf, this.valueAt(sheet, row, column, leaf.type)),
      );
      const texts = keyColumns.map((column, k) =>
        this.valueAt(sheet, row, column, k < 2 ? 'text' : 'boolean'),
      );
      return { holder, keys: texts, fail: (cause: string) => this.fail(sheet, row, 0, cause) };
    });
  }

  private settings(): { holder: Holder; empty: z.infer<typeof emptyGroups> } {
    const sheet = this.sheet(sheetNames.settings) as Sheet;
    const holder: Holder = {};
    let empty = emptyGroups.parse(undefined);
    sheet.rows.forEach((cells, row) => {
      const leaf = settingLeaves.find(({ header }) => same(cells[0], header));
      if (leaf) this.put(holder, leaf, this.valueAt(sheet, row, 1, leaf.type));
      else if (same(cells[0], EMPTY_GROUPS))
        empty = emptyGroups.parse(this.valueAt(sheet, row, 1, 'json'));
      else if (Number(holder.version) > FORMAT_VERSION || row === 0 || isEmptyRow(cells)) return;
      else this.fail(sheet, row, 0, `there is no setting ${quoted(cells[0])}.`);
    });
    if (Number(holder.version) > FORMAT_VERSION)
      throw new InputError(
        `${sheet.fileName}: was exported by a newer Restock. Upgrade to import it.`,
      );
    return { holder, empty };
  }

  read(): Holder {
    const {
      holder: { results, ...settings },
      empty,
    } = this.settings();
    const facilities = this.records(sheetNames.facilities, facilityLeaves).map(
      ({ holder }) => holder,
    );
    const items = this.records(sheetNames.items, itemLeaves).map(({ holder }) => holder);
    const itemOf = codeFinder(items);
    const differences = new Map(items.map(({ id }) => [id, new Map<unknown, Holder | null>()]));
    const rows = this.records(sheetNames.overrides, overrideLeaves, overrideKeys);
    for (const { holder, keys, fail } of rows) {
      const [item, facility, stocked] = keys;
      const own =
        differences.get(itemOf(String(item))) ??
        fail(`the sheet ${quoted(sheetNames.items)} has no item ${quoted(String(item ?? ''))}.`);
      if (facility === undefined || own.has(facility))
        fail('each row needs a facility, and only one row for an item there.');
      own.set(facility, stocked === false ? null : holder);
    }
    const bare = new Set<unknown>(empty.items);
    for (const item of items) {
      const own = differences.get(item.id) ?? new Map();
      if (own.size > 0 || bare.has(item.id)) item.facilities = Object.fromEntries(own);
    }
    const groups = Object.fromEntries(
      empty.settings
        .filter((name) => !(name in settings))
        .map((name) => [name, name === 'items' ? [] : {}]),
    );
    return {
      ...settings,
      ...groups,
      facilities,
      ...(items.length > 0 && { items }),
      ...(results !== undefined && { results }),
    };
  }
}

const emptyGroups = z
  .object({ settings: z.array(z.string()), items: z.array(z.string()) })
  .catch({ settings: [], items: [] });

/** Takes the values as they stand: nothing is guessed or assumed. Like a file, it may be half-finished. */
export function readScenarioSheets(sheets: Sheet[]): Scenario {
  const data = new WorkbookReader(sheets).read();
  const malformed = schemaProblems(data).filter((problem) => problem.malformed);
  if (malformed.length > 0) throw new InputError(describeProblems(malformed, sheets[0].fileName));
  mendReferences(data as Scenario);
  return data as Scenario;
}
