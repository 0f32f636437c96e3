import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allocate, type Option } from '../../main/evidence/goal/allocate';
import { sum } from '../../main/model/series-checks';

const option = fc.record({
  price: fc.integer({ min: -20, max: 60 }),
  gain: fc.integer({ min: -5, max: 30 }),
});
const itemsOf = (minLength: number, maxLength: number) =>
  fc.array(fc.array(option, { minLength: 1, maxLength: 5 }), { minLength, maxLength });

function totals(items: Option[][], chosen: number[]): Option {
  const options = chosen.map((at, item) => items[item][at]);
  return {
    price: sum(options.map(({ price }) => price)),
    gain: sum(options.map(({ gain }) => gain)),
  };
}

/** The least price of each total gain that some mix has. Whole numbers keep this small and exact. */
function everyMix(items: Option[][]): Map<number, number> {
  return items.reduce(
    (mixes, options) => {
      const next = new Map<number, number>();
      for (const [gained, paid] of mixes) {
        for (const { price, gain } of options)
          next.set(gained + gain, Math.min(next.get(gained + gain) ?? Infinity, paid + price));
      }
      return next;
    },
    new Map([[0, 0]]),
  );
}

function check(items: Option[][], share: number, allowance: number): void {
  const mixes = everyMix(items);
  const most = Math.max(...mixes.keys());
  const need = Math.round(share * Math.abs(most));
  const found = totals(items, allocate(items, need));
  if (need > most) return void expect(found.gain).toBe(most);
  const least = Math.min(...[...mixes].flatMap(([gain, price]) => (gain >= need ? price : [])));
  expect(found.gain).toBeGreaterThanOrEqual(need);
  expect(found.price).toBeLessThanOrEqual(least + allowance);
}
const share = fc.integer({ min: 0, max: 110 }).map((percent) => percent / 100);

test('up to twelve items get the cheapest of all mixes, whatever the shape of their options', () => {
  fc.assert(
    fc.property(itemsOf(1, 12), share, (items, part) => check(items, part, 0)),
    { seed: 1, numRuns: 1000 },
  );
});

test("more items are within one item's range of prices of it", () => {
  fc.assert(
    fc.property(itemsOf(40, 60), share, (items, part) => check(items, part, 80)),
    { seed: 1, numRuns: 20 },
  );
});
