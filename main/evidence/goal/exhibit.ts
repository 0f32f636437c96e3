import { shortlist, type Cell, type Exhibit, type TextTable } from '../../present/exhibit';
import type { Words } from '../../present/words';
import type { GoalAnswer, GoalTotal } from './answer';

/** A smaller gain is within what two searches for one plan differ by. */
const NOTABLE_SHARE = 0.005;

/** A point of service: less than that is no news. */
const NOTABLE_GAP = 0.01;

/** What a planner must know before taking the targets. */
const weighingNote = ({ weigh }: GoalAnswer): string =>
  (weigh === 'units'
    ? 'Counted by units, cheap items get high targets and dear ones low targets.'
    : 'Counted by value, items that need little safety stock for their sales get high targets, and erratic ones low targets.') +
  ' Raise the lowest target of an item that must not run short.';

function outcome(answer: GoalAnswer, words: Words): string {
  const { goal, weigh, reached, total, currency, days, itemsWithoutUnitCost: leftOut } = answer;
  const money = (value?: number): string => words.money(value, currency);
  const measure = weigh === 'value' ? 'service by value' : 'service overall';
  const service = `${words.service(total.service, 'service' in goal ? goal.service : 0)} ${measure}`;
  const worth = words.moneyTotal({ value: total.stockValue, leftOut }, currency);
  const stock = total.stockValue === undefined ? '' : `, with stock worth ${worth}`;
  if ('budget' in goal) {
    return reached
      ? `A stock budget of ${money(goal.budget)} gives ${service}${stock}.`
      : `A stock budget of ${money(goal.budget)} is too small. The lowest targets allowed give ${service}${stock}.`;
  }
  return reached
    ? `${service} costs ${money(total.cost)} over ${words.count(days, 'day')}${stock}.`
    : `${words.target(goal.service)} ${measure} is out of reach. The most that is sure is ${words.service(total.serviceLowerBound, goal.service)}${stock}.`;
}

/** The gain is partly paid for with the service of the items that count for less. */
function otherMeasure({ weigh, total }: GoalAnswer, words: Words): string {
  const [name, other] =
    weigh === 'units' ? ['value', total.serviceByValue] : ['units', total.serviceByUnits];
  return other !== undefined && other < total.service - NOTABLE_GAP
    ? ` Counted by ${name}, the new targets give only ${words.service(other)}.`
    : '';
}

function gained({ goal, gain, total, reached, currency }: GoalAnswer, words: Words): string {
  if (!gain || !reached) return '';
  const same = ' One target for all does about as well.';
  if ('budget' in goal) {
    if (gain.service < NOTABLE_SHARE / 10) return same;
    return ` One target for all would give about ${words.service(total.service - gain.service)} from the same stock.`;
  }
  if (gain.cost <= NOTABLE_SHARE * total.cost) return same;
  const money = (value: number): string => words.money(+value.toPrecision(2), currency, total.cost);
  const { stockValue = 0 } = gain;
  const stock = stockValue > 0 ? `, and need about ${money(stockValue)} more stock` : '';
  return ` One target for all would cost about ${money(gain.cost)} more (${words.percent(gain.cost / total.cost)}) for the same service${stock}.`;
}

function totalsTable(answer: GoalAnswer, words: Words): TextTable {
  const { total, oneTarget, ownTargets, currency } = answer;
  const row = (name: string, figures: GoalTotal): Cell[] => [
    name,
    words.service(figures.serviceByUnits),
    figures.serviceByValue === undefined ? '–' : words.service(figures.serviceByValue),
    words.money(figures.cost, currency, total.cost),
    words.money(figures.stockValue, currency, total.stockValue),
    words.targets(figures),
  ];
  return {
    header: ['Targets', 'Service by units', 'By value', 'Cost', 'Stock value', 'Met'],
    rows: [
      row('One for each item', total),
      row(`${words.target(oneTarget.target)} for all`, oneTarget),
      row('As they are now', ownTargets),
    ],
  };
}

function itemsTable({ items, total, currency }: GoalAnswer, words: Words): TextTable {
  const { title, shown } = shortlist('Items', items, ({ cost }) => cost, 'that cost most');
  const typical = (amount = 0): number => amount / items.length;
  return {
    title,
    header: ['Item', 'Target now', 'New target', 'Service', 'Units a day', 'Cost', 'Stock value'],
    rows: shown.map((item) => [
      words.item(item.id),
      item.targetBefore === undefined ? '–' : words.target(item.targetBefore),
      item.target === undefined ? 'unchanged' : words.target(item.target),
      words.serviceAgainst(item.service, item.targetsMissed === 0, item.target),
      words.amount(item.demand),
      words.money(item.cost, currency, typical(total.cost)),
      words.money(item.stockValue, currency, typical(total.stockValue)),
    ]),
  };
}

/** The first table has the totals, and the second the items. The first note is the gravest. */
export function goalExhibit(answer: GoalAnswer, words: Words): Exhibit {
  const { goal, floor, days, total, confidence, itemsWithoutUnitCost: unpriced } = answer;
  const isService = 'service' in goal;
  const notes = [
    weighingNote(answer),
    `No target is below ${words.target(floor)}, or below the item's own lowest target where it has one.`,
    `The tables show plans that were optimised with these targets. The curve and the gain are estimated from them. Costs are for ${words.count(days, 'day')}.`,
    isService
      ? `A service goal counts as reached at ${words.target(confidence)} confidence.`
      : 'The budget is for the stock on hand on an average day. Goods on their way are not counted.',
    unpriced > 0 &&
      (total.stockValue === undefined
        ? 'No item has a unit cost, so the value of the stock is unknown.'
        : `Stock values leave out ${words.count(unpriced, 'item')} without a unit cost.`),
  ];
  const failed = answer.failures.length;
  const scope = failed > 0 ? ` This leaves out ${words.count(failed, 'item')}.` : '';
  return {
    headline: outcome(answer, words) + gained(answer, words) + otherMeasure(answer, words) + scope,
    tables: [totalsTable(answer, words), itemsTable(answer, words)],
    notes: [...notes.filter((note) => note !== false), ...words.leftOut(answer)],
  };
}

/** The curve for the terminal, which has no chart. */
export function goalCurveTable({ curve, total, currency }: GoalAnswer, words: Words): TextTable {
  const rows = curve.byItem.map(({ service, cost, stockValue }) => [
    words.service(service),
    words.money(cost, currency, total.cost),
    words.money(stockValue, currency, total.stockValue),
  ]);
  return {
    title: 'Other goals, with a target for each item (estimated)',
    header: ['Service', 'Cost', 'Stock value'],
    rows: rows.filter(([service], at) => service !== rows[at - 1]?.[0]),
  };
}
