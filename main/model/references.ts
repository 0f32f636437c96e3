import { given } from './fields';
import type { Item, Scenario } from './scenario';

/**
 * Gives the code that a text stands for. Unicode can write é as one character or as two, and both
 * look the same. An exact match comes first, so codes that differ only so stay apart.
 */
export function codeFinder(entries: readonly { id?: unknown }[]): (text: string) => string {
  const codes = new Set(entries.map(({ id }) => String(id)));
  const byForm = new Map([...codes].map((code) => [code.normalize(), code]));
  return (text) => (codes.has(text) ? text : (byForm.get(text.normalize()) ?? text));
}

/**
 * Respells references as the codes they stand for, and says whether there were any.
 * The codes themselves stay as written, because they seed the random numbers.
 */
export function mendReferences({
  facilities,
  items = [],
  variants = [],
  events = [],
}: Scenario): boolean {
  const [facilityOf, itemOf] = [codeFinder(facilities), codeFinder(items)];
  let changed = false;
  const mend = (holder: object | null, name: string | number, find = facilityOf): void => {
    const text: unknown = holder && Reflect.get(holder, name);
    if (holder && typeof text === 'string' && find(text) !== text)
      changed = Reflect.set(holder, name, find(text));
  };
  for (const item of items) {
    const own = item.facilities ?? {};
    for (const [text, override] of Object.entries(own)) {
      mend(override, 'supplier');
      if (Object.hasOwn(own, facilityOf(text))) continue;
      own[facilityOf(text)] = override;
      changed = Reflect.deleteProperty(own, text);
    }
    mend(item, 'like', itemOf);
    item.replaces?.forEach((_, index, codes) => mend(codes, index, itemOf));
  }
  for (const holder of [
    ...facilities,
    ...events,
    ...variants.flatMap(({ changes }) => changes ?? []),
  ]) {
    mend(holder, 'supplier');
    mend(holder, 'facility');
    mend(holder, 'item', itemOf);
  }
  return changed;
}

/** New codes by old. Undefined stands for one that is gone. */
export type Recoding = ReadonlyMap<string, string | undefined>;

/** An entry goes with its only item or place: left without one, an event would apply to all. */
function recoded<T extends { item?: string; facility?: string }>(
  entries: T[] | undefined,
  key: 'item' | 'facility',
  codes: Recoding,
): T[] | undefined {
  return entries?.flatMap((entry) => {
    const old = entry[key];
    if (old === undefined || !codes.has(old)) return entry;
    return codes.get(old) === undefined ? [] : { ...entry, [key]: codes.get(old) };
  });
}

/** Left behind, changed orders would fall to the next item or place that is given the old code. */
function editsRecoded(
  { orderEdits }: Scenario,
  key: 'item' | 'facility',
  codes: Recoding,
): Scenario['orderEdits'] {
  return orderEdits && { ...orderEdits, lines: recoded(orderEdits.lines, key, codes) ?? [] };
}

/** Makes events, adopted schedules and changed orders follow renamed or removed facilities. */
export function followFacilityCodes(scenario: Scenario, codes: Recoding): Scenario {
  const events = recoded(scenario.events, 'facility', codes);
  const adoptedSchedules = recoded(scenario.adoptedSchedules, 'facility', codes);
  const orderEdits = editsRecoded(scenario, 'facility', codes);
  return { ...scenario, ...given({ events, adoptedSchedules, orderEdits }) };
}

/** The same for items, which "sells like", "replaces" and dismissed lines name too. */
export function followItemCodes(scenario: Scenario, codes: Recoding): Scenario {
  const follow = (code: string): string | undefined => (codes.has(code) ? codes.get(code) : code);
  const items = scenario.items?.map((item): Item => {
    const { like, replaces = [] } = item;
    if (![like, ...replaces].some((code) => code !== undefined && codes.has(code))) return item;
    const kept = replaces.flatMap((code) => follow(code) ?? []);
    const links = { like: like && follow(like), replaces: kept.length > 0 ? kept : undefined };
    return given({ ...item, ...links }) as Item;
  });
  // An event that names a group is still that group's when an item of the same code changes.
  const groups = new Set(items?.map(({ group }) => group));
  const ofItems = new Map([...codes].filter(([old]) => !groups.has(old)));
  const events = recoded(scenario.events, 'item', ofItems);
  const adoptedSchedules = recoded(scenario.adoptedSchedules, 'item', codes);
  const orderEdits = editsRecoded(scenario, 'item', codes);
  const dismissed = scenario.dismissed?.flatMap((dismissal) => {
    // The key of a line about an item is its kind, a space and the item's code.
    const [, kind, item] = /^(\S+) (.*)$/s.exec(dismissal.key) ?? [];
    if (!codes.has(item)) return dismissal;
    return follow(item) === undefined ? [] : { ...dismissal, key: `${kind} ${follow(item)}` };
  });
  return { ...scenario, ...given({ items, events, adoptedSchedules, orderEdits, dismissed }) };
}
