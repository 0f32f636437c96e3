import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backTest } from '../../main/evidence/back-test/ask';
import { dailySales } from '../../main/evidence/back-test/daily-sales';
import { backTestExhibit } from '../../main/evidence/back-test/exhibit';
import { historiesByItem, splitHistory } from '../../main/evidence/back-test/history-split';
import { formulaCostAt } from '../../main/evidence/back-test/same-service';
import { replayHistory } from '../../main/evidence/back-test/simulate';
import {
  inverseLoss,
  recentFlows,
  spreadsheetPlan,
} from '../../main/evidence/back-test/spreadsheet';
import { backTestsOf, standingOf } from '../../main/evidence/back-test/verdict';
import { isoDate } from '../../main/model/calendar';
import { fitDemand } from '../../main/model/demand-fit';
import { itemsOf } from '../../main/model/item-model';
import { emptyScenario } from '../../main/model/scenario';
import { average, sum } from '../../main/model/series-checks';
import { Random } from '../../main/optimize/random';
import { grouped } from '../../main/present/numbers';
import { Words } from '../../main/present/words';
import { history as madeUp, salesScenario, START } from '../support/made-up-sales';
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
const network = (stores, rest = {}): any => ({
  ...emptyScenario(),
  facilities: [{ id: 'mill' }, ...stores],
  ...rest,
});
const split = (scenario, cut?) =>
  splitHistory(scenario, itemsOf(scenario)[0], historiesByItem(scenario), cut);
const steady = (count, value) => Array(count).fill(value);

/** The whole trial, with `rule` in place of the search. `models` are what a search would have seen. */
async function trial(scenario, cut?, rule: any = () => ({}), replays = true) {
  const models: any[] = [];
  const study: any = {
    scenario,
    items: itemsOf(scenario),
    async forItems(_, answer, { round, rounds }) {
      if (!replays && round === rounds - 1) throw models;
      const items: unknown[] = [];
      for (const item of study.items) items.push(await answer(item));
      return { items, failures: [], confidence: 0.95 };
    },
    optimise: async (model) => madeUpResult(model, rule(models.push(model))),
    run: async (_, input) => replayHistory(input),
  };
  const answer = await backTest(study, cut).catch((error) => {
    if (error !== models) throw error;
  });
  return { models, answer: answer!, test: answer?.items[0] as any };
}

describe.each([
  ['day', true],
  ['week', true],
  ['month', true],
  ['day', false],
  ['month', false],
])('with sales by %s, forecast %s', (period, enabled) => {
  it('lets nothing that came after a morning into its plan', async () => {
    const days = 104 * 7;
    const cut = { date: isoDate(START + days - 120) };
    /** All that differs with `later` is unknown before `day`. */
    function world(day: number, later: number) {
      const sales = (seed) => {
        const usual = madeUp(() => 6, { days, period, seed });
        const other = madeUp(() => 6 * later, { days, period, seed });
        const known = madeUp(() => 0, { days: day - START, period }).values.length;
        const values = usual.values.map((value, at) => (at < known ? value : other.values[at]));
        const leftOut =
          later > 1 ? [{ first: known, count: 1, reason: 'out-of-stock', share: 0.5 }] : undefined;
        return { ...usual, values, leftOut };
      };
      const events = [{ name: 'Sale', from: isoDate(day), to: isoDate(day + 2), uplift: later }];
      const rest = { events, forecast: { enabled } };
      const scenario = salesScenario({ A: [sales(1), sales(2)], B: [sales(3)] }, rest);
      for (const place of Object.values<any>(scenario.items[0].facilities)) {
        place.demand = fitDemand(place.salesHistory).demand;
        place.initialStock = later;
        place.current = { reorderPoint: later, orderQuantity: 1 };
        place.forecastOverrides = [{ from: isoDate(day), to: isoDate(day + 9), units: later }];
      }
      return scenario;
    }
    const { origins } = split(world(START + days - 120, 1), cut);
    for (const at of [0, 2]) {
      const worlds = [1, 3].map((later) => world(origins[at], later));
      const { models: one } = await trial(worlds[0], cut, undefined, false);
      const { models: other } = await trial(worlds[1], cut, undefined, false);
      const known = 2 * (at + 1);
      expect(one.slice(0, known)).toEqual(other.slice(0, known));
      expect(one[known].sites[1].demand).not.toEqual(other[known].sites[1].demand);
      expect(one[2 * at].timeline?.asOf).toBe(enabled ? isoDate(origins[at]) : undefined);
      const [flows, otherFlows] = worlds.map((each) => recentFlows(split(each, cut), origins[at]));
      expect(flows).toEqual(otherFlows);
    }
  });
});

it('starts each search from the plan that was in use the evening before', async () => {
  const scenario = network([store('a', history(steady(252, 10)))]);
  const { models } = await trial(scenario, undefined, (count) => ({ reorderPoint: count }));
  expect(models.map(({ sites }) => sites[0].current?.reorderPoint)).toEqual([undefined, 1, 2]);
});

it.each([
  ['day', 1000, 28, ['2025-09-28', '2025-10-26'], 13],
  ['day', 1000, 10, ['2025-09-28', '2025-10-05'], 52],
  ['week', 120, 56, ['2025-04-21', '2025-06-16'], 7],
  ['month', 36, 28, ['2026-01-01', '2026-02-05'], 12],
  ['day', 90, 28, ['2024-03-01', '2024-03-29'], 2],
])('plans by %s through %d figures every %d days', (period, length, replanDays, first, count) => {
  const scenario = network([store('a', history(steady(length, 9), period))], {
    forecast: { replanDays },
  });
  const { origins } = split(scenario);
  expect([origins.slice(0, 2).map(isoDate), origins.length]).toEqual([first, count]);
});

it('replays as a plain loop does, carrying stock and open orders from plan to plan', () => {
  const [warmup, length, leads] = [14, 70, [9, 3, 2]];
  const sales = fc.array(fc.nat(12), { minLength: 28 + length, maxLength: 28 + length });
  const rule = fc.record({
    reorderPoint: fc.nat(90),
    orderQuantity: fc.integer({ min: 1, max: 60 }),
  });
  const weeks = fc.array(fc.tuple(rule, rule, rule), { minLength: 12, maxLength: 12 });
  const property = fc.property(sales, sales, weeks, fc.boolean(), (a, b, rules, stopsOne) => {
    // With Q = 1 in the first week, every place starts with exactly R + 1.
    rules[0].forEach((first) => (first.orderQuantity = 1));
    a[0] = b[0] = 1;
    const site = (at) => ({ leadTime: { min: leads[at], max: leads[at] }, orderCost: 7 });
    const scenario = network(
      [
        { id: 'dc', supplier: 'mill', holdingCost: 1, ...site(0) },
        store('a', history(a), { supplier: 'dc', ...site(1) }),
        store('b', history(b), { supplier: 'dc', ...site(2) }),
      ],
      {
        rules: { unmetDemand: 'lost', allocation: 'priority' },
        simulation: { warmupDays: warmup },
      },
    );
    const parts = split(scenario, { date: '2024-01-29' });
    const isStopped = (cycle, at) => stopsOne && cycle === 1 && at === 2;
    const replans = parts.origins.map((origin, cycle) => ({
      expected: [1, 1, 1],
      plan: [0, 1, 2].map((at) => {
        if (isStopped(cycle, at)) return { reorderPoint: 0, orderQuantity: 1, noStock: true };
        // The fifth row is past the next plan's morning, and must never come into force.
        const schedule = [0, 1, 2, 3, 4].map((week) => ({
          from: isoDate(origin + 7 * week),
          ...(week < 4 ? rules[4 * cycle + week][at] : { reorderPoint: 999, orderQuantity: 999 }),
        }));
        return { ...rules[4 * cycle][at], schedule };
      }),
    }));
    const test = replayHistory({ parts, replans });

    const stock = rules[0].map(({ reorderPoint }) => reorderPoint + 1);
    const [position, owed] = [[...stock], [0, 0, 0]];
    const arriving = Array.from({ length: 200 }, () => [0, 0, 0]);
    const [evenings, lostIn, soldIn] = [[] as number[], [0, 0, 0, 0], [0, 0, 0, 0]];
    let cost = 0;
    for (let day = -warmup; day < length; day++) {
      const week = Math.max(0, Math.floor(day / 7));
      const month = day < 3 ? 0 : day < 32 ? 1 : day < 63 ? 2 : 3;
      const order = (at) => {
        const { reorderPoint, orderQuantity } = rules[week][at];
        let units = 0;
        while (!isStopped(week >> 2, at) && position[at] + units <= reorderPoint)
          units += orderQuantity;
        position[at] += units;
        if (day >= 0 && units > 0) cost += 7;
        return units;
      };
      arriving[day + warmup].forEach((units, at) => (stock[at] += units));
      for (const at of [1, 2]) {
        const demand = [a, b][at - 1][28 + day];
        const sold = Math.min(demand, stock[at]);
        stock[at] -= sold;
        position[at] -= sold;
        if (day >= 0)
          [lostIn[month], soldIn[month]] = [lostIn[month] + demand - sold, soldIn[month] + demand];
        const units = order(at);
        owed[at] += units;
        position[0] -= units;
        const sent = Math.min(owed[at], stock[0]);
        owed[at] -= sent;
        stock[0] -= sent;
        arriving[day + warmup + leads[at]][at] += sent;
      }
      arriving[day + warmup + leads[0]][0] += order(0);
      if (day >= 0) evenings.push(sum(stock));
    }
    expect(test.netStock.proposed).toEqual(evenings);
    expect(test.plans.proposed.cost).toBeCloseTo(cost + sum(evenings), 6);
    expect(test.plans.proposed.service).toBeCloseTo(1 - sum(lostIn) / sum(soldIn), 9);
    test.serviceByMonth.forEach(({ demand, service }, month) => {
      expect(demand).toBe(soldIn[month]);
      expect(service.proposed).toBeCloseTo(1 - (lostIn[month] / demand || 0), 9);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

it('gives the figures that are worked out by hand', async () => {
  // With Q = 1 and a lead time of 1, each morning has R + 1 units. Days alternate 4 and 16.
  const later = Array.from({ length: 10 }, (_, day) => (day % 2 ? 16 : 4));
  const current = { reorderPoint: 19, orderQuantity: 1 };
  const scenario = network([store('a', history([...steady(20, 10), ...later]), { current })], {
    rules: { unmetDemand: 'lost' },
  });
  const { test } = await trial(scenario, undefined, () => ({ reorderPoint: 9, orderQuantity: 1 }));
  expect(test.dates).toEqual({ start: '2024-01-01', split: '2024-01-21', end: '2024-01-30' });
  expect(test.plans.proposed).toMatchObject({ service: 0.7, stock: 3, cost: 30, targetsMissed: 1 });
  expect(test.plans.current).toMatchObject({ service: 1, stock: 10, cost: 100, targetsMissed: 0 });
  expect(test.netStock.current).toEqual(later.map((sold) => 20 - sold));
  expect(test.record).toMatchObject({
    verdict: 'missed',
    facilities: [{ current: { verdict: 'held' } }],
  });
});

describe('the formula', () => {
  it('inverts the table of the normal loss function', () => {
    const table = { 0: 0.39894, 1: 0.08332, 2: 0.00849, [-1]: 1.08332 };
    for (const [z, loss] of Object.entries(table)) expect(inverseLoss(loss)).toBeCloseTo(+z, 3);
  });

  it('gives the R and Q of a worked example', () => {
    // Weeks of 70 ± 14, and one of 70: μ = 10 and σ² = 14² / 7 = 28. Q = √(2 × 500 × 10) = 100.
    const weeks = [...steady(6, [56, 84]).flat(), 70, 0];
    const more = { orderCost: 500, leadTime: { min: 8, max: 8 }, serviceTarget: 0.99 };
    const parts = split(network([store('a', history(weeks, 'week'), more)]), {
      date: '2024-04-01',
    });
    const flows = recentFlows(parts, parts.split);
    expect([flows[0].mean, flows[0].variance]).toEqual([10, expect.closeTo(28, 9)]);
    // s = √(28 × 8.5) = 15.4, so the loss is 1 / 15.4 and z = 1.13.
    expect(spreadsheetPlan(parts.model, flows)).toEqual([
      { reorderPoint: 102, orderQuantity: 100 },
    ]);
  });

  it('comes near its fill rate on steady sales, where a no-stock-out chance would far exceed it', async () => {
    // A 90% chance of no stock-out would give over 98% here.
    const more = { orderCost: 400, leadTime: { min: 30, max: 30 }, serviceTarget: 0.9 };
    const stores = [0, 1, 2, 3, 4, 5].map((seed) =>
      store(
        `s${seed}`,
        madeUp(() => 2, { seed }),
        more,
      ),
    );
    const { test } = await trial(network(stores));
    expect(Math.abs(test.plans.formula.service - 0.9)).toBeLessThan(0.03);
  });

  it('is priced at the same service, and never beyond what it can give', () => {
    const curve = [0.8, 0.9, 0.98].map((service, at) => ({
      target: service,
      service,
      cost: 100 * 4 ** at,
    }));
    const costs = [0.6, 0.8, 0.85, 0.98, 0.99].map((service) => formulaCostAt(curve, service));
    expect(costs).toEqual([undefined, 100, expect.closeTo(200, 6), 1600, undefined]);
  });
});

it('says what it could not test: new places, unknown ones and days out of stock', async () => {
  const leftOut = [{ first: 230, count: 14, reason: 'out-of-stock' }];
  const scenario = network([
    store('old', { ...history(steady(252, 10).fill(0, 230, 244)), leftOut }),
    store('new', history(steady(70, 20), 'day', '2024-07-01')),
    store('unknown', undefined),
  ]);
  const { test, answer } = await trial(scenario);
  // The new one has two weeks of sales at the second plan, whose goods take two days.
  expect(test.untested).toMatchObject({
    placeDays: 84 + 54,
    outOfStock: 14,
    unitsAtLaunch: 16 * 20,
  });
  expect(test.facilities.map(({ units }) => units)).toEqual([700, 54 * 20, 0]);
  expect(test.plans.proposed.targets).toBe(2);
  const notes = backTestExhibit(answer, new Words(grouped, scenario)).notes.join('\n');
  expect(notes).toMatch(/on 10.1% of the days[^]*320 units[^]*"new"[^]*"unknown"/);
});

it('tests an item on the sales of the code that it replaced as well', async () => {
  const half = (rate) => madeUp(rate, { days: 252 });
  const [before, after] = [half((day) => (day < 200 ? 9 : 0)), half((day) => (day < 200 ? 0 : 9))];
  const scenario = salesScenario({
    old: [before],
    next: { histories: [after], replaces: ['old'] },
  });
  const { answer, models } = await trial(scenario);
  expect(answer.items.map(({ id }) => id)).toEqual(['next']);
  expect(answer.items[0].facilities[1].units).toBe(
    sum(before.values.slice(168)) + sum(after.values),
  );
  expect(models[0].sites[1].demand.mean).toBeGreaterThan(8);
});

it.each([
  [undefined, { share: 0.5 }, /no sales history/],
  [history(steady(18, 1)), { share: 0.5 }, /at least 14 days/],
  [history(steady(4, 30), 'month'), { share: 0.5 }, /3 figures/],
  [history(steady(60, 1)), { date: '2020-01-01' }, /2024-01-01 to 2024-02-29/],
  [history(steady(60, 1)), { date: '2024-02-27' }, /under 7 days to replay/],
])('refuses what cannot be tested (%#)', (salesHistory, cut, message) => {
  expect(() => split(network([store('a', salesHistory)]), cut)).toThrow(message);
});

it('calls a miss clear only where it is more than a little, and more than a unit', () => {
  const cases = [
    [0.95, 1000],
    [0.93, 1000],
    [0.92, 1000],
    [0.5, 2],
  ];
  const verdicts = cases.map(([service, units]) => standingOf(service, 0.95, units));
  expect(verdicts).toEqual(['held', 'close', 'missed', 'close']);
});

it('keeps a verdict until something that it depends on changes', async () => {
  const sales = (seed) => [madeUp(() => 5, { days: 126, seed })];
  const scenario = salesScenario({ A: sales(1), B: sales(2) });
  const backTests = (await trial(scenario)).answer.items.map(({ record }) => record);
  const holdsAfter = (edit) => {
    const copy = JSON.parse(JSON.stringify({ ...scenario, results: { items: [], backTests } }));
    edit(copy, copy.items[0].facilities.S0);
    return [...backTestsOf(copy).keys()].join('');
  };
  const event = (from) => (copy) => (copy.events = [{ from, to: from, uplift: 1 }]);
  expect(holdsAfter((_, own) => (own.current = { reorderPoint: 1, orderQuantity: 2 }))).toBe('AB');
  expect(holdsAfter((copy) => (copy.facilities[1].name = 'Depot'))).toBe('AB');
  expect(holdsAfter(event('2030-01-01'))).toBe('AB');
  expect(holdsAfter((_, own) => (own.serviceTarget = 0.9))).toBe('B');
  expect(holdsAfter((_, own) => (own.supplier = 'S0'))).toBe('B');
  expect(holdsAfter((_, own) => own.salesHistory.values[3]++)).toBe('');
  expect(holdsAfter(event('2022-02-01'))).toBe('');
  expect(holdsAfter((copy) => (copy.forecast.replanDays = 7))).toBe('');
  expect(holdsAfter((copy) => (copy.forecast.enabled = false))).toBe('');
  expect(holdsAfter((copy) => copy.results.backTests[0].engine--)).toBe('B');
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
