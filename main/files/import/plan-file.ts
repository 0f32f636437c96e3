import type { ReorderRule } from '../../model/facility-schema';
import { InputError } from '../../model/input-error';
import { itemsOf, resolveItem } from '../../model/item-model';
import { limits } from '../../model/limits';
import type { Plan } from '../../model/plan';
import type { Scenario } from '../../model/scenario';
import { Codes } from './readers/codes';
import { guessLayout } from './layout/guess-layout';
import { Numbers } from './readers/numbers';
import { Question } from './question';
import { readSheets, tableFiles } from './read-sheets';
import type { Sheet } from './sheets/sheet';
import { Table } from './layout/table';
import { counted, formatNumber, listedQuoted, quoted } from './wording';

/** The first sheet with a plan's columns. */
function planTable(sheets: Sheet[], items: Codes, facilities: Codes): Table {
  const known = {
    item: (text: string) => items.find(text) !== undefined,
    facility: (text: string) => facilities.find(text) !== undefined,
    hasFacilities: () => true,
  };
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
  const [point, size] = [
    table.column('reorderPoint'),
    table.column(table.has('orderQuantity') ? 'orderQuantity' : 'orderUpTo'),
  ];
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

function readRules(
  table: Table,
  scenario: Scenario,
  items: Codes,
  facilities: Codes,
): Map<string, Rules> {
  const [itemColumn, facilityColumn] = [table.column('item'), table.column('facility')];
  const [onlyItem] = items.names.size === 1 ? items.names.keys() : [];
  if (onlyItem === undefined && itemColumn < 0) table.missing('item');
  const numbers = new Numbers(table);
  const rules = new Map<string, Rules>();
  let soleName: string | undefined;
  for (const row of table.dataRows((text) => items.names.has(text) || facilities.names.has(text))) {
    const rule = ruleAt(table, numbers, row);
    if (!rule) continue;
    const named = table.text(row, itemColumn);
    // A scenario that lists no items does not know what its one item is called elsewhere.
    const isSole = !named || (!scenario.items?.length && named === (soleName ??= named));
    const item = scenario.items?.length
      ? (items.findInCell(table, row, itemColumn) ?? (isSole ? onlyItem : undefined))
      : isSole
        ? onlyItem
        : undefined;
    if (item === undefined)
      table.fail(row, itemColumn, `the scenario has no item ${quoted(named)}.`);
    const facility = facilities.findInCell(table, row, facilityColumn);
    if (facility === undefined) {
      table.fail(
        row,
        facilityColumn,
        `the scenario has no facility ${quoted(table.text(row, facilityColumn))}.`,
      );
    }
    const own: Rules = rules.get(item) ?? new Map();
    const earlier = own.get(facility);
    if (
      earlier &&
      (earlier.reorderPoint !== rule.reorderPoint || earlier.orderQuantity !== rule.orderQuantity)
    ) {
      table.fail(
        row,
        undefined,
        `facility ${quoted(facility)} already has another plan in row ${earlier.row + 1}.`,
      );
    }
    rules.set(item, own.set(facility, { ...rule, row }));
  }
  return rules;
}

async function readPlans(path: string, scenario: Scenario): Promise<Map<string, Plan>> {
  const items = new Codes('item', itemsOf(scenario));
  const facilities = new Codes('facility', scenario.facilities);
  const table = planTable(await readSheets(tableFiles([path])[0]), items, facilities);
  const rules = readRules(table, scenario, items, facilities);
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
      table.fail(
        row,
        undefined,
        `facility ${quoted(facility)} holds no stock${forItem}, so it cannot have the reorder point ${reorderPoint}.`,
      );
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

/**
 * The plan of each item that the file mentions. A facility that it leaves out keeps its current
 * plan. The scenario must be free of errors.
 */
export async function readPlanFile(path: string, scenario: Scenario): Promise<Map<string, Plan>> {
  try {
    return await readPlans(path, scenario);
  } catch (error) {
    // There is nobody to ask here, so say how to make the file itself clear.
    const setting = error instanceof Question && error.obstacle.setting;
    const advice =
      setting === 'decimal'
        ? 'Write the numbers without thousands separators or decimals.'
        : setting === 'encoding'
          ? 'Save the file as "CSV UTF-8".'
          : setting === 'columns' &&
            'A plan has the columns item, facility, reorder_point, order_quantity.';
    throw advice
      ? new InputError(`${(error as Question).message.replace(/ Which [^.]*\?$/, '')} ${advice}`)
      : error;
  }
}
