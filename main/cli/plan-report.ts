import { inWords } from '../model/fields';
import { displayName, facilitiesFor, itemsOf } from '../model/item-model';
import { stopReasons, type ItemResult } from '../model/result';
import type { Item, Scenario } from '../model/scenario';
import { sum } from '../model/series-checks';
import { likelyCost, NO_STOCK, periodOf, worstMonth } from '../present/dated-plan';
import { dayInWords, shortMonth } from '../present/dates';
import { grouped, Numbers } from '../present/numbers';
import {
  doubtAbout,
  doubtedIn,
  reasonFor,
  savingVerdict,
  targetsVerdict,
  totalCost,
} from '../present/verdicts';
import { leanWarehouseNotes } from '../present/warehouses';
import { textTable } from './format';
import { changeLines, weekLines } from './plan-weeks';

/** Beyond this many items the report ranks them and leaves the plans to `--out`. */
const ITEMS_IN_FULL = 5;
const ITEMS_RANKED = 25;

/** Service gets two decimals, because its lower bound stands beside it. */
const numbers = new Numbers(grouped, 2);
const { amount, count, service, target } = numbers;

function costLines(results: ItemResult[]): string[] {
  const [{ days, confidence }] = results;
  const { value: total, halfWidth } = totalCost(results);
  const kinds = (['holding', 'ordering', 'shortage'] as const).map(
    (kind) => `${kind} ${amount(sum(results.map(({ cost }) => cost[kind])), total)}`,
  );
  const interval = results.some(({ replications }) => replications < 2)
    ? '(one replication gives no interval)'
    : `± ${numbers.margin(halfWidth, total)} (${target(confidence)} confidence)`;
  const period = results.map(periodOf).find(Boolean);
  const likely = likelyCost(results, numbers);
  return [
    `Cost over ${count(days, 'day')}: ${amount(total)} ${interval}`,
    `  ${kinds.join(', ')}`,
    ...(period ? [`  from ${period}${likely ? `; likely ${likely}` : ''}`] : []),
  ];
}

function savingLines(results: ItemResult[]): string[] {
  const saving = savingVerdict(results, numbers);
  if (!saving) return [];
  const { heading, text, margin, share, scope, currentCost, detail } = saving;
  const missed = results.flatMap(({ current }) => (current ? doubtedIn(current) : [])).length;
  const before = `the current plan costs ${currentCost}${missed > 0 ? ` and misses ${count(missed, 'target')}` : ''}`;
  return [
    `${heading}: ${margin ? `${text} ± ${margin}` : `${text}. ${detail}`}${share ? ` (${share})` : ''}`,
    `  ${scope ? `${scope}; ` : ''}${before}`,
  ];
}

const totalLines = (results: ItemResult[]): string[] => [
  ...costLines(results),
  ...savingLines(results),
  targetsVerdict(results, numbers).sentence,
];

function facilityTable(result: ItemResult, nameOf: (id: string) => string): string[] {
  const rows = result.facilities.map((site, index) => {
    const current = result.current?.facilities[index];
    const ifStocked = (...cells: string[]): string[] =>
      site.noStock ? cells.map(() => '–') : cells;
    return [
      nameOf(site.id),
      ...ifStocked(grouped(site.reorderPoint), grouped(site.orderQuantity)),
      current ? `${grouped(current.reorderPoint)} / ${grouped(current.orderQuantity)}` : '',
      ...ifStocked(
        service(site.service, site.serviceTarget),
        service(site.serviceLowerBound, site.serviceTarget),
      ),
      site.serviceTarget === undefined ? '' : target(site.serviceTarget),
      amount(site.cost.total, result.cost.total),
      (site.noStock ? NO_STOCK : (doubtAbout(site)?.text ?? '')).toLowerCase(),
    ];
  });
  const header = [
    'Facility',
    'Reorder at',
    'Quantity',
    'Current',
    'Service',
    'At least',
    'Target',
    'Cost',
    '',
  ];
  return textTable(header, rows);
}

function itemTitle({ id, name }: Item): string {
  return name ? `${id} (${name})` : id;
}

function itemReport(scenario: Scenario, item: Item, result: ItemResult): string[] {
  const facilities = new Map(
    facilitiesFor(scenario, item).map((facility) => [facility.id, facility]),
  );
  const nameOf = (id: string): string => displayName(facilities.get(id) ?? { id });
  const { replications, seed, backend, search } = result;
  const basis = count(replications, search ? 'fresh replication' : 'replication');
  return [
    ...(scenario.items?.length ? [`Item ${itemTitle(item)}`, ''] : []),
    ...(result.asOf ? [`R and Q for the week from ${dayInWords(result.asOf)}`] : []),
    ...facilityTable(result, nameOf),
    ...leanWarehouseNotes(result, [...facilities.values()], numbers),
    '',
    ...changeLines([result], nameOf, numbers),
    ...weekLines(result, nameOf, numbers),
    ...totalLines([result]),
    ...doubtedIn(result).map((site) => `  ${nameOf(site.id)}: ${reasonFor(site, numbers)}`),
    ...(search ? [stopReasons[search.stopReason]] : []),
    `From ${basis} with seed ${seed}, on ${backend}.`,
    '',
  ];
}

function worstMonthOf({ facilities }: ItemResult): string {
  const worst = worstMonth(facilities);
  if (!worst) return '';
  const figure = service(worst.service, worst.facility.serviceTarget);
  return `${worst.isWeak ? '✗ ' : ''}${figure} in ${shortMonth(worst.month)}`;
}

/** Missed targets first, then the largest savings, then the largest costs. */
function ranking(results: ItemResult[], itemOf: (result: ItemResult) => Item): string[] {
  const saving = ({ current }: ItemResult): number => current?.saving.amount ?? 0;
  const isDoubted = (result: ItemResult): number => +result.facilities.some(doubtAbout);
  const shown = results
    .toSorted(
      (a, b) => isDoubted(b) - isDoubted(a) || saving(b) - saving(a) || b.cost.total - a.cost.total,
    )
    .slice(0, ITEMS_RANKED);
  const scale = Math.max(...shown.map(({ cost }) => cost.total));
  const rows = shown.map((result) => [
    itemTitle(itemOf(result)),
    amount(result.cost.total, scale),
    result.current ? amount(saving(result), scale) : '',
    isDoubted(result) ? grouped(doubtedIn(result).length) : '',
    worstMonthOf(result),
  ]);
  const rest = results.length - shown.length;
  return [
    ...textTable(['Item', 'Cost', 'Saving', 'Targets missed', 'Worst month'], rows),
    ...(rest > 0 ? [`… and ${count(rest, 'more item')}.`] : []),
    "--item ID shows one item's plan; --out and --json give them all.",
    '',
    ...changeLines(results, (facility, item) => `${item} at ${facility}`, numbers),
  ];
}

export function assumedLines(scenario: Scenario, items: Item[]): string[] {
  const assumed = new Set(
    items.flatMap((item) => facilitiesFor(scenario, item).flatMap((f) => f.assumed ?? [])),
  );
  if (assumed.size === 0) return [];
  return [
    `Some values were assumed, not supplied: ${[...assumed].map(inWords).join(', ')}. An xlsx export lists them.`,
  ];
}

/** The results as lines of text for a person. */
export function planReport(scenario: Scenario, results: ItemResult[]): string[] {
  if (results.length === 0) return [];
  const items = new Map(itemsOf(scenario).map((item) => [item.id, item]));
  const itemOf = ({ id }: ItemResult): Item => items.get(id) ?? { id };
  const body =
    results.length > ITEMS_IN_FULL
      ? ranking(results, itemOf)
      : results.flatMap((result) => itemReport(scenario, itemOf(result), result));
  const totals = [
    `${results.length < items.size ? `${grouped(results.length)} of` : 'All'} ${count(items.size, 'item')}`,
    ...totalLines(results),
  ];
  return [
    ...(scenario.name ? [scenario.name, ''] : []),
    ...(results.length > 1 ? [...body, ...totals] : body.slice(0, -1)),
    ...assumedLines(scenario, results.map(itemOf)),
  ];
}
