import { expect, test } from 'vitest';
import { modelOf } from '../../main/forecast/model-of';
import { reasons } from '../../main/forecast/series';
import { isoDate } from '../../main/model/calendar';
import { history, outlookOf, salesScenario, START, YEARS_3 } from '../support/made-up-sales';

const END = YEARS_3;
const date = (day: number) => isoDate(START + day);
const during =
  (from: number, to: number, inside: number, outside = 10) =>
  (day: number) =>
    day >= from && day < to ? inside : outside;
const reasonOn = ({ series }, day: number) => reasons[series.leftOut[day]];
const expectNear = (found: number, truth: number, share = 0.08) =>
  expect(Math.abs(found / truth - 1), `${found} for ${truth}`).toBeLessThan(share);

test.each([
  ['out-of-stock', END - 40, END],
  ['out-of-stock', END - 60, END - 10],
  ['before-launch', 0, END - 60],
])('zeros are left out as %s from day %i to %i', (reason, from, to) => {
  const outlook = outlookOf(salesScenario({ A: [history(during(from, to, 0))] }));
  expectNear(outlook.rate(), 10);
  expect([from, to - 1].map((day) => reasonOn(outlook, day))).toEqual([reason, reason]);
});

test("a slow mover's ordinary zeros are kept, unless all its stores go quiet together", () => {
  const stores = (rate) => Array.from({ length: 12 }, (_, seed) => history(rate, { seed }));
  const usual = outlookOf(salesScenario({ A: stores(() => 0.1) }));
  expect(usual.series!.leftOut.filter(Boolean).length).toBeLessThan(0.03 * END);
  const gap = outlookOf(salesScenario({ A: stores(during(END - 25, END, 0, 0.1)) }));
  expect(reasonOn(gap, END - 5)).toBe('out-of-stock');
});

test('a day on which a store sold nothing at all was a closed one', () => {
  const items = [1, 2, 3, 4, 5, 6].map((seed) => [
    seed,
    [history(during(500, 501, 0, 3), { seed })],
  ]);
  expect(reasonOn(outlookOf(salesScenario(Object.fromEntries(items))), 500)).toBe('closed');
});

test('weeks that are flagged as partly out of stock count for the rest', () => {
  const sales = history(during(END - 70, END, 4), { period: 'week' });
  const leftOut = [{ first: 146, count: 10, reason: 'out-of-stock', share: 0.6 }];
  expectNear(outlookOf(salesScenario({ A: [{ ...sales, leftOut }] })).rate(), 10);
});

test('a plan starts within a month that is not yet over, and not after it', () => {
  const sales = { start: '2024-01-01', period: 'month', values: [310, 290, 310, 120] };
  const leftOut = [{ first: 3, count: 1, reason: 'unrecorded' }];
  const { asOf, rate } = outlookOf(salesScenario({ A: [{ ...sales, leftOut }] }));
  expect(isoDate(asOf)).toBe('2024-04-01');
  expect(rate()).toBeCloseTo(10, 0);
});

test('a history can be limited to its last months, and cut at an earlier date', () => {
  const sales = { A: [history(during(END - 92, END, 30))] };
  const recent = outlookOf(salesScenario(sales, { forecast: { historyMonths: 3 } }));
  expect(recent.series!.values.length).toBe(91);
  expectNear(recent.rate(28, 150), 30);
  expectNear(outlookOf(salesScenario(sales, { forecast: { asOf: date(END - 92) } })).rate(), 10);
});

test('half a year without a sale is the end of an item, unless it has come back from as long', () => {
  const dead = outlookOf(salesScenario({ A: [history(during(END - 190, END, 0))] }));
  expect([dead.basis, dead.rate()]).toEqual(['stopped', 0]);
  const wasAway = (day: number) => (day >= END - 190 || (day >= 200 && day < 350) ? 0 : 10);
  expectNear(outlookOf(salesScenario({ A: [history(wasAway)] })).rate(), 10, 0.15);
});

test('a replaced code hands on its history, through a chain, and gets nothing itself', () => {
  const scenario = salesScenario({
    old: [history(during(0, END - 30, 10, 0))],
    middle: { replaces: ['old'], histories: [history(during(END - 30, END, 10, 0))] },
    latest: { replaces: ['middle'] },
  });
  expectNear(outlookOf(scenario, 'latest').rate(), 10);
  for (const code of ['old', 'middle']) {
    const { basis, rate } = outlookOf(scenario, code);
    expect([basis, rate()]).toEqual(['replaced', 0]);
  }
});

test('a new item starts from its likeness, less surely, and moves to its own sales', () => {
  const scenario = salesScenario({
    known: [history(() => 10)],
    unborn: { like: 'known' },
    young: { like: 'known', histories: [history(during(END - 56, END, 20, 0))] },
  });
  const [known, unborn, young] = ['known', 'unborn', 'young'].map((id) => outlookOf(scenario, id));
  expect(unborn.rate()).toBe(known.rate());
  expect(unborn.spread(14).sharedLasting).toBeGreaterThan(0.2);
  // 56 days of its own at 20, and 14 borrowed at 10.
  expectNear(young.rate(), (56 * 20 + 14 * 10) / 70);
});

test('a past promotion is taken out, and a coming one gets its own uplift or the measured one', () => {
  const events = [
    { name: 'Sale', from: date(END - 21), to: date(END - 8) },
    { name: 'Sale', from: date(END + 7), to: date(END + 13) },
    { from: date(END + 14), to: date(END + 20), uplift: 0.5, facility: 'DC' },
    { from: date(END + 21), to: date(END + 27), uplift: 9, item: 'another' },
  ];
  const outlook = outlookOf(
    salesScenario({ A: [history(during(END - 21, END - 7, 30))] }, { events }),
  );
  expect(reasonOn(outlook, END - 10)).toBe('promotion');
  [10, 30, 15, 10].forEach((truth, week) => expectNear(outlook.rate(7, 7 * week), truth, 0.12));
});

test("the planner's figures replace ours, spread by weekday, and can stand without any sales", () => {
  const forecastOverrides = [{ from: date(END + 7), to: date(END + 16), units: 500 }];
  const scenario = salesScenario({ A: [history((day) => (day % 7 === 6 ? 0 : 10))], B: {} });
  Object.assign(scenario.items[0].facilities.S0, { forecastOverrides });
  scenario.items[1].facilities.S0 = { forecastOverrides };
  for (const id of ['A', 'B']) expect(10 * outlookOf(scenario, id).rate(10, 7)).toBeCloseTo(500, 9);
  expect(outlookOf(scenario, 'A').rate(1, 13)).toBe(0);
  expect(modelOf(scenario, scenario.items[1]).sites[1].forecast!.means[7]).toBe(50);
});

test('one freak figure changes little, but a peak that comes every year is kept', () => {
  const sales = history(() => 10);
  const freak = outlookOf(
    salesScenario({ A: [{ ...sales, values: sales.values.with(END - 3, 1e6) }] }),
  );
  expectNear(freak.rate(), 10, 0.15);
  const fair = history((day) => (day % 364 === 30 ? 900 : 10), { days: 728 });
  expect(7 * outlookOf(salesScenario({ A: [fair] })).rate(7, 28)).toBeGreaterThan(600);
});

test('with forecasting off, or without a history, an item is steady', () => {
  const scenario = salesScenario({ A: [history(() => 10)], B: {} });
  expect(modelOf(scenario, scenario.items[0]).timeline?.asOf).toBe(date(END));
  expect(modelOf(scenario, scenario.items[1]).timeline).toBeUndefined();
  const off = modelOf({ ...scenario, forecast: undefined }, scenario.items[0]);
  expect([off.timeline, off.simulation.days, off.sites[1].demand]).toEqual([
    undefined,
    365,
    { kind: 'poisson', mean: 1 },
  ]);
});
