import { describe, expect, test } from 'vitest';
import { accuracyOf, summaryOf } from '../../main/forecast/accuracy';
import { periodsOf } from '../../main/forecast/periods';
import { isoDate } from '../../main/model/calendar';
import { varianceOver } from '../../main/model/dated-demand';
import {
  history,
  outlookOf,
  salesScenario,
  START,
  wanderingScenario,
  YEARS_3,
} from '../support/made-up-sales';

const one = (rate, options = {}) => outlookOf(salesScenario({ A: [history(rate, options)] }));
const expectWithin = (found: number, truth: number, share: number) =>
  expect(Math.abs(found / truth - 1), `${found} for ${truth}`).toBeLessThan(share);
const season = (day: number) => 1 + 0.6 * Math.sin((2 * Math.PI * day) / 365.25);

describe.each(['day', 'week', 'month'])('from sales by %s', (period) => {
  test('steady sales give their mean, with no season or trend made up', () => {
    const { rate } = one(() => 20, { period });
    for (const from of [0, 91, 182, 273]) expectWithin(rate(28, from), 20, 0.05);
  });

  test('a season is carried into the next year', () => {
    const { rate, asOf } = one((day) => 20 * season(day), { period });
    for (const from of [0, 77, 168, 259])
      expectWithin(rate(28, from), 20 * season(asOf - START + from + 14), 0.12);
  });

  test('a trend goes on, and flattens', () => {
    const { rate, asOf } = one((day) => 20 + day / 20, { period });
    expectWithin(rate(), 20 + (asOf - START + 14) / 20, 0.04);
    expect(rate(28, 182)).toBeGreaterThan(rate());
    expect(rate(28, 3000)).toBeLessThan(1.4 * rate());
  });

  test('a new level is found within a quarter', () => {
    expectWithin(one((day) => (day < YEARS_3 - 120 ? 10 : 20), { period }).rate(), 20, 0.15);
  });
});

test("a doubling is followed within seven weeks, but a fortnight's burst is no new level", () => {
  expect(one((day) => (day < YEARS_3 - 49 ? 10 : 20)).rate()).toBeGreaterThan(18);
  // Taken for a step, these last six weeks would give their mean of 16.7.
  const burst = (day) => (day >= YEARS_3 - 42 && day < YEARS_3 - 28 ? 30 : 10);
  expect(one(burst).rate()).toBeLessThan(15);
});

test('the weekday pattern, with a day that is always closed', () => {
  const week = [8, 8, 8, 10, 14, 22, 0];
  const outlook = one((day) => week[day % 7]);
  const days = outlook.means(outlook.asOf, 7);
  expect(days[6]).toBe(0);
  week.slice(0, 6).forEach((mean, day) => expectWithin(days[day], mean, 0.12));
  expect(outlook.series!.leftOut.filter(Boolean).length).toBeLessThan(5);
});

test('a slow seller takes the Christmas peak of its group, and the other group does not', () => {
  const gifts = (day: number) => (isoDate(START + day).slice(5, 7) === '12' ? 3 : 1);
  const days = YEARS_3 + 322; // To mid-November.
  const item = (group, rate, seed) => ({ group, histories: [history(rate, { days, seed })] });
  const scenario = salesScenario({
    slow: item('gifts', (day) => (day > days - 200 ? 0.5 * gifts(day) : 0), 0),
    ...Object.fromEntries(
      [1, 2, 3].flatMap((seed) => [
        [`gift${seed}`, item('gifts', (day) => 9 * gifts(day), seed)],
        [`soap${seed}`, item('soap', () => 9, seed + 3)],
      ]),
    ),
  });
  const peakOf = ({ rate }) => rate(21, 21) / rate(21, 70);
  expectWithin(peakOf(outlookOf(scenario, 'slow')), 3, 0.2);
  expectWithin(peakOf(outlookOf(scenario, 'soap1')), 1, 0.2);
});

test('an item sold only in summer is neither out of stock nor dead in spring', () => {
  const summer = (day: number) =>
    ['06', '07', '08'].includes(isoDate(START + day).slice(5, 7)) ? 12 : 0;
  const { rate, basis } = one(summer, { days: YEARS_3 + 91 });
  expect(basis).toBe('sales');
  expect(rate(28)).toBeLessThan(1);
  expectWithin(rate(42, 84), 12, 0.2);
});

test("a slow mover's interval is in whole units, and a lumpy one's reaches its orders", () => {
  const slow = one(() => 0.1);
  // A Poisson of 0.7 has 84% on 0 and 1.
  expect(periodsOf(slow, slow.asOf, 'week', 1)[0]).toMatchObject({ lower: 0, upper: 1 });
  const lumpy = Array.from({ length: 20 }, (_, seed) => {
    const orders = history(() => 0.05, { seed });
    return outlookOf(
      salesScenario({ A: [{ ...orders, values: orders.values.map((count) => 40 * count) }] }),
    );
  });
  const mean = (of) => lumpy.reduce((sum, outlook) => sum + of(outlook), 0) / lumpy.length;
  expectWithin(
    mean(({ rate }) => rate()),
    2,
    0.1,
  );
  // Over three days, Poisson orders of 40 have a variance of 40 times the mean.
  expectWithin(
    mean(({ rate, spread }) => varianceOver(spread(14), 3 * rate(), 3)),
    40 * 6,
    0.25,
  );
});

test('on wandering sales it beats both simple methods, and 80% intervals hold about 80%', () => {
  const accuracy = accuracyOf(wanderingScenario(12, 5));
  const { relativeErrors } = summaryOf(accuracy)!;
  expect(relativeErrors.restock).toBeLessThan(0.92);
  expect(relativeErrors.seasonalNaive).toBeGreaterThan(1);
  const { coverage } = summaryOf(accuracy.filter(({ sales }) => sales > 20))!;
  expect(Math.abs(coverage - 0.8)).toBeLessThan(0.025);
});

test('the errors found are as large as the true ones, and shared where they are', () => {
  const { sharedLasting, ownLasting, scatter } = outlookOf(wanderingScenario(3, 8), 'I2').spread(
    21,
  );
  // Each walk gains 0.0025 of variance a week, and a forecast is some four to ten weeks behind.
  for (const lasting of [sharedLasting, ownLasting]) {
    expect(lasting).toBeGreaterThan(0.004);
    expect(lasting).toBeLessThan(0.04);
  }
  expect(scatter).toBeLessThan(0.01);
  const apart = salesScenario({ A: [1, 2, 3, 4].map((seed) => history(() => 30, { seed })) });
  expect(outlookOf(apart).spread(21).sharedLasting).toBeLessThan(0.001);
});
