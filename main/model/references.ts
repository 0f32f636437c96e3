import type { Scenario } from './scenario';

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
