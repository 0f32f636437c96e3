import { isDeepStrictEqual } from 'node:util';
import type { ReorderRule } from '../../model/facility-schema';
import { InputError } from '../../model/input-error';
import { itemsOf, resolveItem } from '../../model/item-model';
import { limits } from '../../model/limits';
import type { Plan } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import { Findings } from './readers/findings';
import { guessLayout } from './layout/guess-layout';
import { Numbers } from './readers/numbers';
import { Question } from './question';
import { readSheets, tableFiles } from './read-sheets';
import type { Sheet } from './sheets/sheet';
import { Table } from './layout/table';
import { counted, formatNumber, listedQuoted, quoted } from './wording';

/** The first sheet with a plan's columns. */
function planTable(sheets: Sheet[], { known }: Findings): Table {
  const failures: { error: unknown; found: number }[] = [];
  for (const sheet of sheets) {
    const table = new Table(sheet, { kind: 'parameters' });
    try {
      if (table.rowCount === 0)
        throw new InputError(`${table.name}: has no rows below its header.`);
      guessLayout(table, known);
      if (!table.has('facility')) table.missing('facility');
      if (!table.has('reorderPoint')) table.missing('reorderPoint');
      if (!table.has('orderQuantity') && !table.has('orderUpTo')) table.missing('orderQuantity');
      return table;
    } catch (error) {
      failures.push({ error, found: table.roles.filter((role) => role !== 'ignore').length });
    }
  }
  throw failures.sort((a, b) => b.found - a.found)[0].error;
}

function ruleAt(table: Table, numbers: Numbers, row: number): ReorderRule | undefined {
  const sizeRole = table.has('orderQuantity') ? 'orderQuantity' : 'orderUpTo';
  const [point, size] = table.columnOfEach('reorderPoint', sizeRole);
  if (!table.text(row, point) && !table.text(row, size)) return undefined;
  const whole = (column: number, least: number): number => {
    const value = numbers.at(row, column) ?? NaN;
    const rounded = Math.round(value);
    if (Math.abs(value - rounded) < 1e-6 && rounded >= least && rounded <= limits.quantity)
      return rounded;
    const text = table.text(row, column);
    const range = `a whole number from ${formatNumber(least)} to ${formatNumber(limits.quantity)}`;
    return table.fail(row, column, `must be ${range}, not ${text ? quoted(text) : 'empty'}.`);
  };
  const reorderPoint = whole(point, 0);
  const orderQuantity = table.has('orderQuantity')
    ? whole(size, 1)
    : whole(size, reorderPoint + 1) - reorderPoint;
  return { reorderPoint, orderQuantity };
}

type Rules = Map<string, ReorderRule & { row: number }>;

function readRules(table: Table, scenario: Scenario, findings: Findings): Map<string, Rules> {
  const { items, facilities } = findings;
  const [itemColumn, facilityColumn] = [table.column('item'), table.column('facility')];
  const [onlyItem] = items.names.size === 1 ? items.names.keys() : [];
  if (onlyItem === undefined && itemColumn < 0) table.missing('item');
  const numbers = new Numbers(table, false);
  const rules = new Map<string, Rules>();
  let soleName: string | undefined;
  for (const row of findings.dataRows(table)) {
    const rule = ruleAt(table, numbers, row);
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
    const earlier = own.get(facility);
    if (earlier && !isDeepStrictEqual(earlier, { ...rule, row: earlier.row }))
      table.fail(
        row,
        undefined,
        `facility ${place} already has another plan in row ${earlier.row + 1}.`,
      );
    rules.set(item, own.set(facility, { ...rule, row }));
  }
  return rules;
}

async function readPlans(path: string, scenario: Scenario): Promise<Map<string, Plan>> {
  const findings = new Findings({ ...scenario, items: itemsOf(scenario) });
  const table = planTable(await readSheets(tableFiles([path])[0]), findings);
  const rules = readRules(table, scenario, findings);
  if (rules.size === 0) throw new InputError(`${table.name}: has no rows with a plan.`);

  const plans = new Map<string, Plan>();
  for (const item of itemsOf(scenario)) {
    const own = rules.get(item.id);
    if (!own) continue;
    const forItem = scenario.items?.length ? ` for item ${quoted(item.id)}` : '';
    const { sites } = resolveItem(scenario, item);
    const stocked = new Set(sites.map(({ id }) => id));
    for (const [facility, { row, reorderPoint }] of own) {
      if (stocked.has(facility)) continue;
      const cause = `facility ${quoted(facility)} holds no stock${forItem}`;
      table.fail(row, undefined, `${cause}, so it cannot have the reorder point ${reorderPoint}.`);
    }
    const lacking = sites.filter(({ id, current }) => !own.has(id) && !current).map(({ id }) => id);
    if (lacking.length > 0) {
      const who = `${counted(lacking.length, 'facility', 'facilities')}${forItem}: ${listedQuoted(lacking)}`;
      throw new InputError(`${table.name}: there is no row, and no current plan, for ${who}.`);
    }
    const chosen = sites.flatMap(({ id, current }) => own.get(id) ?? current ?? []);
    plans.set(
      item.id,
      chosen.map(({ reorderPoint, orderQuantity }) => ({ reorderPoint, orderQuantity })),
    );
  }
  return plans;
}

/** There is nobody to ask here, so say how to make the file itself clear. */
const remedies: Partial<Record<Question['setting'], string>> = {
  decimal: 'Write the numbers without thousands separators or decimals.',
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
