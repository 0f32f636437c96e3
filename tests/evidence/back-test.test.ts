import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fitDemand } from '../../main/model/demand-fit';
import { splitHistory } from '../../main/evidence/back-test/history-split';
import { emptyScenario } from '../../main/model/scenario';
import { average, sum } from '../../main/model/series-checks';
import { replayHistory } from '../../main/evidence/back-test/simulate';
import { dailySales } from '../../main/evidence/back-test/daily-sales';
import { Random } from '../../main/optimize/random';
import { madeUpResult } from '../support/small-scenarios';

const history = (values, period = 'day', start = '2024-01-01'): any => ({ start, period, values });
const store = (id, salesHistory, more = {}) => ({
  id,
  supplier: 'mill',
  leadTime: { min: 1, max: 1 },
  holdingCost: 1,
  serviceTarget: 0.9,
  demand: salesHistory ? fitDemand(salesHistory).demand : { kind: 'poisson', mean: 5 },
  salesHistory,
  ...more,
});
const split = (stores, cut, rest = {}) =>
  splitHistory(
    { ...emptyScenario(), facilities: [{ id: 'mill' }, ...stores], ...rest },
    { id: 'default' },
    cut,
  );
const steady = (count, value) => Array(count).fill(value);

it('lets nothing of the later part, or of what came after it, into the plan', () => {
  const sales = (length) => fc.array(fc.nat(400), { minLength: length, maxLength: length });
  const period = fc.constantFrom(
    ['day', '2024-01-21'],
    ['week', '2024-05-23'],
    ['month', '2025-09-10'],
  );
  fc.assert(
    fc.property(sales(20), sales(10), sales(10), period, (earlier, one, other, [by, date]) => {
      const [first, second] = [one, other].map((later) => {
        const hindsight = {
          initialStock: later[0],
          current: { reorderPoint: later[1], orderQuantity: 1 },
        };
        return split([store('a', history([...earlier, ...later], by), hindsight)], { date }).model;
      });
      expect(first).toEqual(second);
      expect(first.sites[0].demand).toEqual(fitDemand(history(earlier, by)).demand);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('leaves out of the fit a week that the cut divides', () => {
  // Cut on Monday 1 April for the months' sake; these weeks run from Thursday to Wednesday.
  const weeks = history([...steady(12, 7), ...steady(12, 700)], 'week', '2024-01-04');
  const parts = split([store('a', history(steady(6, 30), 'month')), store('b', weeks)], {
    date: '2024-04-20',
  });
  expect(parts.split - parts.start).toBe(91);
  expect(parts.series[1]!.mean).toBe(1);
});

it('gives the figures that are worked out by hand', () => {
  // With Q = 1 and a lead time of 1, each morning has R + 1 units. Days alternate 4 and 16.
  const later = Array.from({ length: 10 }, (_, day) => (day % 2 ? 16 : 4));
  const current = { reorderPoint: 19, orderQuantity: 1 };
  const parts = split(
    [store('a', history([...steady(20, 10), ...later]), { current })],
    { share: 2 / 3 },
    {
      rules: { unmetDemand: 'lost' },
    },
  );
  const proposed = madeUpResult(parts.model, { reorderPoint: 9, orderQuantity: 1 });
  const test = replayHistory({ split: parts, proposed });
  expect(test.dates).toEqual({ start: '2024-01-01', split: '2024-01-21', end: '2024-01-30' });
  expect(test.plans.proposed).toMatchObject({ service: 0.7, stock: 3, cost: 30, targetsMissed: 1 });
  expect(test.plans.current).toMatchObject({ service: 1, stock: 10, cost: 100, targetsMissed: 0 });
  expect(test.netStock.current).toEqual(later.map((sold) => 20 - sold));
  expect(test.facilities[0].plans.formula.reorderPoint).toBe(10);
});

it('warms up on the days just before the cut, and counts none of them', () => {
  // 100 are sold on the eve of the replay, and take three days to be replaced.
  const values = [...steady(19, 0), 100, ...steady(10, 0)];
  const parts = split([store('a', history(values), { leadTime: { min: 3, max: 3 } })], {
    date: '2024-01-21',
  });
  const proposed = madeUpResult(parts.model, { reorderPoint: 99, orderQuantity: 1 });
  const test = replayHistory({ split: parts, proposed });
  expect(test.netStock.proposed).toEqual([0, 0, ...steady(8, 100)]);
  expect(test.plans.proposed).toMatchObject({ demand: 0, targets: 0 });
});

it('counts neither a store that is too new nor one without a history, and says so', () => {
  const stores = [
    store('old', history(steady(60, 10))),
    store('new', history(steady(25, 99), 'day', '2024-02-05')),
    store('unknown', undefined),
  ];
  const parts = split(stores, { share: 2 / 3 });
  const test = replayHistory({ split: parts, proposed: madeUpResult(parts.model) });
  expect(test.plans.proposed).toMatchObject({ demand: 10, service: 1, targets: 1 });
  expect(test.notes).toEqual([
    expect.stringContaining('"new"'),
    expect.stringContaining('"unknown"'),
  ]);
});

it.each([
  [undefined, { share: 0.5 }, /no sales history/],
  [history(steady(18, 1)), { share: 0.5 }, /at least 14 days/],
  [history(steady(4, 30), 'month'), { share: 0.5 }, /3 figures/],
  [history(steady(60, 1)), { date: '2020-01-01' }, /2024-01-01 to 2024-02-29/],
  [history(steady(60, 1)), { date: '2024-02-27' }, /under 7 days to replay/],
])('refuses what cannot be tested (%#)', (salesHistory, cut, message) => {
  expect(() => split([store('a', salesHistory)], cut)).toThrow(message);
});

// Independent days with these moments, added up by week and then spread again.
it.each([
  ['single units', 3, Math.sqrt(3), () => 0],
  ['lumps', 3, 6, () => 0],
  ['large amounts', 500, 250, () => 0],
  ['fractions', 2, 1, (week) => (week % 2 ? 0.25 : -0.25)],
])('spreads weeks of %s with their totals and their daily variation', (_, mean, sd, extra) => {
  const weeks = Array.from({ length: 3000 }, (_, week) => 7 * mean + extra(week));
  const days = dailySales({ history: history(weeks, 'week'), mean, sd })(new Random('test'));
  weeks
    .slice(0, 50)
    .forEach((total, week) =>
      expect(sum(days.slice(7 * week, 7 * week + 7))).toBeCloseTo(total, 9),
    );
  expect(days.every(Number.isInteger)).toBe(weeks.every(Number.isInteger));
  // Given its week's total T, a day is beta-binomial, or T times a beta where T is large.
  const isCounted = mean === 3;
  const shape = 7 * (mean ** 2 / Math.max(1e-9, sd ** 2 - (isCounted ? mean : 0)));
  const total = 7 * mean;
  const exact = ((total * (isCounted ? total + shape : total)) / (shape + 1)) * (6 / 49);
  expect(average(days.map((sold) => (sold - mean) ** 2)) / exact).toBeCloseTo(1, 1);
});
