import { expect, test } from 'vitest';
import { rankItems } from '../../main/forecast/rank-items';
import { ranking } from '../../main/model/abc';
import { history, salesScenario } from '../support/made-up-sales';
import { pricedItems } from '../support/priced-items';

function classes(values: (number | undefined)[], units = values.map(() => 1)): string {
  const { by, items } = ranking(
    values.map((yearlyValue, at) => ({ id: `${at}`, yearlyValue, yearlyUnits: units[at] })),
  );
  return `${by} ${items.map((item) => item.class ?? '-').join('')}`;
}

test('A is the first 80% of the value, with the item that crosses it, and B the next 15%', () => {
  expect(classes([3, 50, 9, 2, 36])).toBe('value CABCA');
  expect(classes([80, 15, 5])).toBe('value ABC');
});

test('equal items share a class, and what does not sell is C', () => {
  expect(classes([10, 10, 10, 10, 10, 10, 0])).toBe('value AAAAAAC');
  expect(classes([0, 0])).toBe('value CC');
});

test('an item without a unit cost has no class, unless most have none', () => {
  expect(classes([90, 10, undefined])).toBe('value AB-');
  expect(classes([90, undefined, undefined], [1, 9, 90])).toBe('units CBA');
});

test("a year's demand is 365 average days at unit cost", () => {
  const { items } = rankItems(pricedItems());
  expect(items.map(({ yearlyValue }) => yearlyValue)).toEqual([730_000, 109_500, 36_500]);
});

test('under a forecast, a best seller that has stopped selling is C', () => {
  const sales = (rate: (day: number) => number) => [history(rate, { days: 364 })];
  const scenario = salesScenario({
    old: sales((day) => (day < 100 ? 90 : 0)),
    steady: sales(() => 4),
  });
  expect(rankItems(scenario).items.map((item) => item.class)).toEqual(['C', 'A']);
});
