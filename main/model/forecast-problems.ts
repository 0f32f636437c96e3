// What can be wrong in the inputs of a forecast, beyond their shape.
import { dayOfIso, isoDate, periodStart } from './calendar';
import type { Facility } from './facility-schema';
import type { DemandEvent } from './forecast-schema';
import { itemsOf } from './item-model';
import type { Item, Scenario } from './scenario';
import type { Problem } from './schema-problems';

/** After a quarter without sales figures, the level that a forecast starts from is out of date. */
const STALE_DAYS = 92;
/** Further from the sales than two years, a date is a slip of the keys. */
const ABSURD_DAYS = 731;

const backwards = ({ from, to }: { from: string; to: string }): string =>
  `Ends on ${to}, before it starts on ${from}.`;

/** Of one facility, with an item's own values on it. */
export function* datedProblems({
  id: facility,
  salesHistory,
  forecastOverrides = [],
}: Facility): Generator<Problem> {
  for (const [index, span] of forecastOverrides.entries()) {
    const field = `forecastOverrides.${index}`;
    if (span.to < span.from) yield { severity: 'error', facility, field, message: backwards(span) };
  }
  const periods = salesHistory?.values.length ?? 0;
  const past = salesHistory?.leftOut?.findIndex(({ first, count }) => first + count > periods);
  if (past === undefined || past < 0) return;
  const message = `Reaches past the ${periods} figures of the history, so it may mark the wrong ones. "first" counts from 0.`;
  yield { severity: 'warning', facility, field: `salesHistory.leftOut.${past}`, message };
}

/** The first day of any sales history, and the day after the last. */
function salesSpan(scenario: Scenario): { first: number; end: number } | undefined {
  const own = itemsOf(scenario).flatMap(({ facilities = {} }) => Object.values(facilities));
  let [first, end] = [Infinity, -Infinity];
  for (const holder of [...scenario.facilities, ...own]) {
    if (!holder?.salesHistory) continue;
    const { start, period, values } = holder.salesHistory;
    first = Math.min(first, dayOfIso(start));
    end = Math.max(end, periodStart(dayOfIso(start), period, values.length));
  }
  return first < end ? { first, end } : undefined;
}

/** Whether the sales can bear a forecast from the stated first day. */
export function asOfProblem(scenario: Scenario): Problem | undefined {
  const asOf = scenario.forecast?.asOf;
  const sales = asOf === undefined ? undefined : salesSpan(scenario);
  if (asOf === undefined || !sales) return undefined;
  const at = (severity: Problem['severity'], message: string): Problem => ({
    severity,
    field: 'forecast.asOf',
    message,
  });
  const gap = dayOfIso(asOf) - sales.end;
  const after = `after the last sales, which end on ${isoDate(sales.end - 1)}`;
  if (dayOfIso(asOf) <= sales.first) {
    const start = `The sales start on ${isoDate(sales.first)}`;
    return at('error', `${start}, so there are none before ${asOf} to forecast from.`);
  }
  if (gap > ABSURD_DAYS)
    return at(
      'error',
      `${asOf} is over two years ${after}. Check the year, or import newer sales.`,
    );
  return gap > STALE_DAYS
    ? at('warning', `${asOf} is ${gap} days ${after}. Import newer sales for a better forecast.`)
    : undefined;
}

function* eventProblems({ events = [], facilities, items = [] }: Scenario): Generator<Problem> {
  const places = new Set(facilities.map(({ id }) => id));
  const products = new Set(items.flatMap(({ id, group }) => [id, group]));
  const about = ({ name, from }: DemandEvent): string =>
    `The event ${name ? `"${name}" ` : ''}of ${from}`;
  for (const [index, event] of events.entries()) {
    const unused = (part: string, what: string): Problem => ({
      severity: 'warning',
      field: `events.${index}.${part}`,
      message: `${about(event)} has no effect, because there is no ${what}.`,
    });
    if (event.to < event.from) {
      const message = `${about(event)} ends before it starts, on ${event.to}.`;
      yield { severity: 'error', field: `events.${index}.to`, message };
    }
    if (event.item !== undefined && !products.has(event.item))
      yield unused('item', `item or item group "${event.item}"`);
    if (event.facility !== undefined && !places.has(event.facility))
      yield unused('facility', `facility "${event.facility}"`);
  }
}

/** Each circle once, from one of its members round to the same. */
export function* circlesIn(
  starts: Iterable<string>,
  next: (id: string) => string | undefined,
): Generator<{ id: string; path: string }> {
  const cleared = new Set<string>();
  for (const start of starts) {
    const walk = new Set<string>();
    let id: string | undefined = start;
    while (id !== undefined && !cleared.has(id) && !walk.has(id)) {
      walk.add(id);
      id = next(id);
    }
    if (id !== undefined && walk.has(id)) {
      const loop = [...walk].slice([...walk].indexOf(id));
      yield { id, path: [...loop.slice(0, 8), ...(loop.length > 8 ? ['…'] : []), id].join(' → ') };
    }
    for (const walked of walk) cleared.add(walked);
  }
}

/** Warnings only: the forecast passes over a link that leads nowhere. */
function* relationProblems(items: Item[]): Generator<Problem> {
  const codes = new Set(items.map(({ id }) => id));
  const heirs = new Map<string, string>();
  const at = (item: string, field: string, message: string): Problem => ({
    severity: 'warning',
    item,
    field,
    message,
  });
  for (const { id, replaces = [] } of items) {
    for (const old of replaces) {
      const rival = heirs.get(old) ?? id;
      if (!codes.has(old))
        yield at(id, 'replaces', `There is no item "${old}", so no sales are taken over from it.`);
      else if (rival !== id)
        yield at(rival, 'replaces', `"${id}" replaces "${old}" too, and gets all of its sales.`);
      heirs.set(old, id);
    }
  }
  const likes = new Map(items.flatMap(({ id, like }) => (like === undefined ? [] : [[id, like]])));
  for (const [id, like] of likes) {
    if (!codes.has(like) && !heirs.has(like))
      yield at(id, 'like', `There is no item "${like}" to borrow sales from.`);
  }
  for (const { id, path } of circlesIn(likes.keys(), (id) => likes.get(id)))
    yield at(id, 'like', `Goes round in a circle: ${path}. Name an item that has its own sales.`);
  for (const { id, path } of circlesIn(heirs.keys(), (id) => heirs.get(id)))
    yield at(id, 'replaces', `Goes round in a circle, so no sales are taken over: ${path}.`);
}

/** What can be judged only with all the items in view. The scenario must have the right shape. */
export function linkProblems(scenario: Scenario): Problem[] {
  const asOf = scenario.forecast?.enabled && asOfProblem(scenario);
  return [
    ...(asOf ? [asOf] : []),
    ...eventProblems(scenario),
    ...relationProblems(scenario.items ?? []),
  ];
}
