import { isDeepStrictEqual } from 'node:util';
import { modelOf } from '../../forecast/model-of';
import type { Role } from '../../model/import-choices';
import { InputError } from '../../model/input-error';
import { itemsOf } from '../../model/item-model';
import { limits } from '../../model/limits';
import { type Plan, type ScheduledRule } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import { Findings } from './readers/findings';
import { guessLayout } from './layout/guess-layout';
import { readHeader } from './layout/header';
import { Numbers } from './readers/numbers';
import {
  isScheduleLabel,
  laterWeeks,
  noStockReader,
  scheduleOf,
  startReader,
} from './plan-schedule';
import { Question } from './question';
import { readSheets, tableFiles } from './read-sheets';
import type { Sheet } from './sheets/sheet';
import { Table } from './layout/table';
import { counted, formatNumber, listedQuoted, quoted } from './wording';

const readableRoles = new Map<string, Role>([
  ['Item code', 'item'],
  ['Facility code', 'facility'],
  ['Reorder point', 'reorderPoint'],
  ['Order quantity', 'orderQuantity'],
]);

/** The columns of Restock's own exports that must not be left to guessing. */
function knownColumns(sheet: Sheet): { column: number; role: Role }[] {
  const { labels } = readHeader(sheet);
  const isReadable = labels.includes('Expected service') && labels.includes('Facility code');
  return labels.flatMap((label, column) =>
    isReadable || isScheduleLabel(label)
      ? { column, role: readableRoles.get(label) ?? 'ignore' }
      : [],
  );
}

/** The first sheet with a plan's columns. */
function planTable(sheets: Sheet[], { known }: Findings): Table {
  const failures: { error: unknown; found: number }[] = [];
  for (const sheet of sheets) {
    const table = new Table(sheet, { kind: 'parameters', columns: knownColumns(sheet) });
    try {
      if (table.rowCount === 0)
        throw new InputError(`${table.name}: has no rows below its header.`);
      guessLayout(table, known);
      if (!table.has('facility')) table.missing(['facility']);
      if (!table.has('reorderPoint')) table.missing(['reorderPoint']);
      if (!table.has('orderQuantity') && !table.has('orderUpTo')) table.missing(['orderQuantity']);
      return table;
    } catch (error) {
      failures.push({ error, found: table.roles.filter((role) => role !== 'ignore').length });
    }
  }
  throw failures.sort((a, b) => b.found - a.found)[0].error;
}

function ruleReader(table: Table): (row: number) => ScheduledRule | undefined {
  const numbers = new Numbers(table, false);
  const sizeRole = table.has('orderQuantity') ? 'orderQuantity' : 'orderUpTo';
  const [point, size] = table.columnOfEach('reorderPoint', sizeRole);
  const [weeks, isUnstocked] = [laterWeeks(table), noStockReader(table)];
  const whole = (row: number, column: number, least: number): number => {
    const value = numbers.at(row, column) ?? NaN;
    const rounded = Math.round(value);
    if (Math.abs(value - rounded) < 1e-6 && rounded >= least && rounded <= limits.quantity)
      return rounded;
    const text = table.text(row, column);
    const range = `a whole number from ${formatNumber(least)} to ${formatNumber(limits.quantity)}`;
    return table.fail(row, column, `must be ${range}, not ${text ? quoted(text) : 'empty'}.`);
  };
  return (row) => {
    if (!table.text(row, point) && !table.text(row, size)) return undefined;
    const reorderPoint = whole(row, point, 0);
    const orderQuantity = table.has('orderQuantity')
      ? whole(row, size, 1)
      : whole(row, size, reorderPoint + 1) - reorderPoint;
    const first = { reorderPoint, orderQuantity };
    const later = weeks
      .filter(({ column }) => table.text(row, column))
      .map((week) => ({
        ...week,
        value: whole(row, week.column, +(week.field === 'orderQuantity')),
      }));
    const isConstant = later.every(({ field, value }) => value === first[field]);
    const noStock = isUnstocked(row);
    if (
      noStock &&
      (reorderPoint > 0 || later.some(({ field, value }) => field === 'reorderPoint' && value > 0))
    )
      table.fail(
        row,
        undefined,
        'it is marked as getting no stock, but has a reorder point above 0.',
      );
    return {
      ...first,
      ...(!isConstant && { schedule: scheduleOf(first, later) }),
      ...(noStock && { noStock }),
    };
  };
}

interface Line {
  row: number;
  rule: ScheduledRule;
}
/** By facility. */
type Rules = Map<string, Line[]>;

/** Several rows for one facility must agree, or else have dates that make them a schedule. */
function ruleOf(
  table: Table,
  facility: string,
  lines: Line[],
  startAt: () => ReturnType<typeof startReader>,
): ScheduledRule {
  const differs = (a: Line, b: Line): boolean => !isDeepStrictEqual(a.rule, b.rule);
  const clash = (earlier: Line, { row }: Line): never =>
    table.fail(
      row,
      undefined,
      `facility ${quoted(facility)} already has another plan in row ${earlier.row + 1}.`,
    );
  const other = lines.find((line) => differs(lines[0], line));
  if (!other) return lines[0].rule;
  const fromOf = startAt();
  if (!fromOf || lines.some(({ rule }) => rule.schedule)) return clash(lines[0], other);
  const unstocked = lines.find(({ rule }) => rule.noStock);
  if (unstocked)
    table.fail(unstocked.row, undefined, 'getting no stock cannot be for some weeks only.');
  const dated = lines
    .map((line) => ({ ...line, from: fromOf(line.row) }))
    .sort((a, b) => a.from.localeCompare(b.from));
  const schedule = dated.flatMap((line, at) => {
    if (dated[at - 1]?.from !== line.from) return { from: line.from, ...line.rule };
    return differs(dated[at - 1], line) ? clash(dated[at - 1], line) : [];
  });
  return { ...dated[0].rule, schedule };
}

function readRules(table: Table, scenario: Scenario, findings: Findings): Map<string, Rules> {
  const { items, facilities } = findings;
  const [itemColumn, facilityColumn] = [table.column('item'), table.column('facility')];
  const [onlyItem] = items.names.size === 1 ? items.names.keys() : [];
  if (onlyItem === undefined && itemColumn < 0) table.missing(['item']);
  const ruleAt = ruleReader(table);
  const rules = new Map<string, Rules>();
  let soleName: string | undefined;
  for (const row of findings.dataRows(table)) {
    const rule = ruleAt(row);
    if (!rule) continue;
    const named = table.text(row, itemColumn);
    // A scenario that lists no items does not know what its one item is called elsewhere.
    const isSole = !named || (!scenario.items?.length && named === (soleName ??= named));
    const listed = scenario.items?.length ? items.findInCell(table, row, itemColumn) : undefined;
    const item = listed ?? (isSole ? onlyItem : undefined);
    if (item === undefined)
      table.fail(row, itemColumn, `the scenario has no item ${quoted(named)}.`);
    const facility = facilities.findInCell(table, row, facilityColumn);
    const place = quoted(facility ?? table.text(row, facilityColumn));
    if (facility === undefined)
      table.fail(row, facilityColumn, `the scenario has no facility ${place}.`);
    const own: Rules = rules.get(item) ?? new Map();
    if (!own.get(facility)?.push({ row, rule })) own.set(facility, [{ row, rule }]);
    rules.set(item, own);
  }
  return rules;
}

async function readPlans(path: string, scenario: Scenario): Promise<Map<string, Plan>> {
  const findings = new Findings({ ...scenario, items: itemsOf(scenario) });
  const table = planTable(await readSheets(tableFiles([path])[0]), findings);
  const rules = readRules(table, scenario, findings);
  if (rules.size === 0) throw new InputError(`${table.name}: has no rows with a plan.`);

  // Only where they are needed, as a column called From may hold something else.
  let starts: ReturnType<typeof startReader>;
  const datedRows = [...rules.values()]
    .flatMap((own) => [...own.values()].flat())
    .map(({ row }) => row);
  const startAt = (): typeof starts => (starts ??= startReader(table, datedRows));

  const plans = new Map<string, Plan>();
  for (const item of itemsOf(scenario)) {
    const own = rules.get(item.id);
    if (!own) continue;
    const forItem = scenario.items?.length ? ` for item ${quoted(item.id)}` : '';
    const { sites } = modelOf(scenario, item);
    const stocked = new Set(sites.map(({ id }) => id));
    for (const [facility, [{ row, rule }]] of own) {
      if (stocked.has(facility)) continue;
      const cause = `facility ${quoted(facility)} holds no stock${forItem}`;
      table.fail(
        row,
        undefined,
        `${cause}, so it cannot have the reorder point ${rule.reorderPoint}.`,
      );
    }
    const chosen = sites.flatMap(({ id, current }) => {
      const lines = own.get(id);
      return lines ? ruleOf(table, id, lines, startAt) : (current ?? []);
    });
    const lacking = sites.filter(({ id, current }) => !own.has(id) && !current).map(({ id }) => id);
    if (lacking.length > 0) {
      const who = `${counted(lacking.length, 'facility', 'facilities')}${forItem}: ${listedQuoted(lacking)}`;
      throw new InputError(`${table.name}: there is no row, and no current plan, for ${who}.`);
    }
    plans.set(item.id, chosen);
  }
  return plans;
}

/** There is nobody to ask here, so say how to make the file itself clear. */
const remedies: Partial<Record<Question['setting'], string>> = {
  decimal: 'Write the numbers without thousands separators or decimals.',
  dateOrder: 'Write the dates as 2025-03-24.',
  encoding: 'Save the file as "CSV UTF-8".',
  columns: 'A plan has the columns item, facility, reorder_point, order_quantity.',
};

/**
 * The plan of each item that the file mentions. A facility that it leaves out keeps its current
 * plan. The scenario must be free of errors.
 */
export async function readPlanFile(path: string, scenario: Scenario): Promise<Map<string, Plan>> {
  try {
    return await readPlans(path, scenario);
  } catch (error) {
    const remedy = error instanceof Question && remedies[error.setting];
    throw remedy ? new InputError(`${error.doubt} ${remedy}`) : error;
  }
}
