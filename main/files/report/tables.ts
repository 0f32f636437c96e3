import type { Cell, TextTable } from '../../present/exhibit';
import { NO_STOCK } from '../../present/dated-plan';
import { ratio } from '../../present/stock-value';
import { doubtAbout } from '../../present/verdicts';
import { assumedLabels, type Words } from '../../present/words';
import { demandSchema, type Facility } from '../../model/facility-schema';
import { fieldInfo } from '../../model/fields';
import { demandMoments, leadTimeValues } from '../../model/moments';
import { placeFigures, stockTotal, type StockFigures } from '../../model/money-figures';
import type { ItemResult } from '../../model/result';
import type { Scenario } from '../../model/scenario';
import { assumptionsTable } from '../export/assumptions';
import type { PlanRow } from '../export/plan-rows';
import type { Scored } from './summary';

/** About thirty pages. A longer plan belongs in a spreadsheet. */
export const MOST_PLAN_ROWS = 1500;
export const MOST_INPUT_ROWS = 120;
const MOST_ITEM_ROWS = 200;

function placeOf({ item, facility }: PlanRow, withItem: boolean, words: Words): string {
  return `${withItem ? `${item.id} at ` : ''}${words.facility(facility.id)}`;
}

/** The columns on stock. That of its value is there only where some line has one. */
function stockColumns(
  lines: StockFigures[],
  words: Words,
): { header: string[]; cells: (line: StockFigures) => string[] } {
  const isPriced = lines.some(({ stockValue }) => stockValue !== undefined);
  const like = lines.reduce((most, { stockValue = 0 }) => Math.max(most, stockValue), 0);
  return {
    header: ['Days of cover', ...(isPriced ? ['Stock value'] : [])],
    cells: ({ daysOfCover, stockValue }) => [
      ratio(daysOfCover, words),
      ...(isPriced ? [words.money(stockValue, '', like)] : []),
    ],
  };
}

export function planTable(rows: PlanRow[], withItem: boolean, words: Words): TextTable {
  const hasCurrent = rows.some(({ current }) => current);
  const like = rows.reduce((most, { result }) => Math.max(most, result.cost.total), 0);
  const stockAt = ({ result, facility }: PlanRow): StockFigures =>
    placeFigures(result, facility.unitCost);
  const stock = stockColumns(rows.map(stockAt), words);
  const cells = (row: PlanRow): Cell[] => {
    const { result, current } = row;
    const before = current ? [current.reorderPoint, current.orderQuantity] : [];
    return [
      placeOf(row, withItem, words),
      result.noStock ? NO_STOCK : words.number(result.reorderPoint),
      result.noStock ? '' : words.number(result.orderQuantity),
      ...(hasCurrent ? [before.map((units) => words.number(units)).join(' / ')] : []),
      result.noStock
        ? ''
        : words.serviceAgainst(result.service, !doubtAbout(result), result.serviceTarget),
      result.serviceTarget === undefined ? '' : words.target(result.serviceTarget),
      words.amount(result.averageStock),
      ...stock.cells(stockAt(row)),
      words.amount(result.cost.total, like),
    ];
  };
  return {
    header: [
      withItem ? 'Item and facility' : 'Facility',
      'Reorder at (R)',
      'Order (Q)',
      ...(hasCurrent ? ['Current R / Q'] : []),
      'Service',
      'Target',
      'Stock (units)',
      ...stock.header,
      'Cost',
    ],
    rows: rows.slice(0, MOST_PLAN_ROWS).map(cells),
  };
}

/** Missed targets first, then by cost. */
export function itemsTable(scored: Scored[], words: Words): TextTable {
  const isDoubted = ({ result }: Scored): number => +result.facilities.some(doubtAbout);
  const ranked = scored.toSorted(
    (a, b) => isDoubted(b) - isDoubted(a) || b.figures.cost - a.figures.cost,
  );
  const like = scored.reduce((most, { figures }) => Math.max(most, figures.cost), 0);
  const hasCurrent = scored.some(({ current }) => current);
  const saving = ({ current }: ItemResult): Cell =>
    current ? words.difference({ ...current.saving, value: current.saving.amount }, like) : '';
  const stock = stockColumns(
    scored.map(({ holdings }) => stockTotal([holdings])),
    words,
  );
  const cut = `The first ${MOST_ITEM_ROWS} of ${words.count(ranked.length, 'item')}: missed targets, then`;
  return {
    title: `${ranked.length > MOST_ITEM_ROWS ? cut : 'Missed targets first, then'} the dearest`,
    header: [
      'Item',
      'Cost',
      ...(hasCurrent ? ['Saving'] : []),
      'Service',
      'Stock (units)',
      ...stock.header,
      'Turns a year',
      'Targets',
    ],
    rows: ranked
      .slice(0, MOST_ITEM_ROWS)
      .map(({ result, figures, holdings }) => [
        words.item(result.id),
        words.amount(figures.cost, like),
        ...(hasCurrent ? [saving(result)] : []),
        words.service(figures.service),
        words.amount(figures.stock),
        ...stock.cells(stockTotal([holdings])),
        ratio(stockTotal([holdings]).turns, words),
        words.targets([result]),
      ]),
  };
}

export function settingsTable(scenario: Scenario, results: ItemResult[], words: Words): TextTable {
  const rows = assumptionsTable(scenario, results, []).rows.flatMap(([label, value, unit]) => {
    if (value === undefined || label === 'Days of cover' || label === 'Note') return [];
    // A seed is typed back in, so it gets no separators.
    const shown = typeof value === 'number' && unit ? words.exact(value) : value;
    return [
      [
        String(label),
        `${shown}${unit === '%' ? unit : typeof value === 'number' && unit ? ` ${unit}` : ''}`,
      ],
    ];
  });
  return { header: ['Setting', 'Value'], rows };
}

const isForecast = ({ facility, result }: PlanRow): boolean =>
  !!result.schedule && !!(facility.salesHistory ?? facility.forecastOverrides);

export function inputsTable(rows: PlanRow[], withItem: boolean, words: Words): TextTable {
  const { choices = {} } = fieldInfo(demandSchema);
  const cells = (row: PlanRow): Cell[] => {
    const { demand, leadTime = { min: 1, max: 1 }, assumed = [] } = row.facility;
    const star = (field: keyof Facility): string =>
      assumed.some((path) => path.split('.')[0].replace('holdingRate', 'holdingCost') === field)
        ? '*'
        : '';
    const { mean, variance } = demandMoments(demand);
    const days = leadTimeValues(leadTime).sort((a, b) => a - b);
    // A holding cost that comes from a yearly rate has endless decimals.
    const isDerived = row.facility.holdingRate !== undefined;
    const costs = (['holdingCost', 'orderCost', 'shortageCost'] as const).map(
      (field) =>
        words.exact(
          +(row.facility[field] ?? 0).toPrecision(field === 'holdingCost' && isDerived ? 3 : 15),
        ) + star(field),
    );
    return [
      placeOf(row, withItem, words),
      ...(isForecast(row)
        ? ['Forecast', row.largestOrderIn > 0 ? '' : words.amount(row.result.dailyDemand), '']
        : [
            demand ? choices[demand.kind].replace(/.*\((.*)\)/, '$1') + star('demand') : '',
            demand ? words.amount(mean) : '',
            demand ? words.amount(Math.sqrt(variance)) : '',
          ]),
      [...new Set([days[0], days.at(-1)])].join('–') + star('leadTime'),
      ...costs,
    ];
  };
  return {
    title: 'Inputs. Holding and shortage costs are per unit per day; * marks an assumed value',
    header: [
      withItem ? 'Item and facility' : 'Facility',
      'Demand model',
      'Daily demand',
      'Variation',
      'Lead time (days)',
      'Holding cost',
      'Order cost',
      'Shortage cost',
    ],
    rows: rows.map(cells),
  };
}

/** One sentence on the values that nobody supplied, if there are any. */
export function assumedValues(rows: PlanRow[], words: Words): string | undefined {
  const counts = new Map<string, number>();
  for (const label of rows.flatMap(({ facility }) => assumedLabels(facility.assumed))) {
    counts.set(label, (counts.get(label) ?? 0) + 1);
  }
  const parts = [...counts].map(([label, count]) =>
    count < rows.length
      ? `${label} (${words.number(count)} of ${words.number(rows.length)})`
      : label,
  );
  return parts.length > 0
    ? `These values were assumed, not supplied, and the figures are only as good as they are: ${parts.join(', ')}.`
    : undefined;
}
