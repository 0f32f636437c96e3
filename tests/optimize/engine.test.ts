import { describe, expect, test } from 'vitest';
import { planOf } from '../../main/model/plan';
import { itemResultSchema } from '../../main/model/result';
import { evaluateItem, optimizeItem } from '../../main/optimize/engine';
import { loadSolver } from '../../main/optimize/linearization/linear-program';
import { formulaPlan } from '../../main/optimize/formula';
import { caseModel, days, modelOf, oneStore, readCase, rules } from '../support/cases';
import { generateNetwork } from '../support/networks';

await loadSolver();

const quick = { optimization: { effort: 'quick' } };
const store = {
  demand: { kind: 'normal', mean: 20, sd: 6 },
  leadTime: days(4),
  holdingCost: 0.1,
  orderCost: 25,
  serviceTarget: 0.95,
};
const hubAndStore = (hub, shop, settings = {}) =>
  modelOf({
    ...quick,
    ...settings,
    facilities: [
      { id: 'plant' },
      {
        id: 'hub',
        supplier: 'plant',
        leadTime: days(10),
        holdingCost: 0.05,
        orderCost: 99,
        ...hub,
      },
      { id: 'shop', supplier: 'hub', ...store, ...shop },
    ],
  });

test('the formula plan is EOQ and a normal safety stock', () => {
  // √(2 × 25 × 20 / 0.1) = 100, and 80 + 1.645 × 6 × √4 = 99.7.
  expect(formulaPlan(oneStore(store))).toEqual(rules([100, 100]));
});

test('a seed gives the same result on any kernel, thread count and order of the file', () => {
  const scenario = generateNetwork('order', [1, 2, 2]);
  const reversed = { ...scenario, facilities: scenario.facilities.toReversed() };
  const first = optimizeItem(modelOf(scenario, quick), { threads: 1 });
  const second = optimizeItem(modelOf(reversed, quick), { threads: 3, kernel: 'baseline' });
  expect(second.facilities.toReversed()).toEqual(first.facilities);
  expect(second.cost).toEqual(first.cost);
});

test('the reported figures are those of a plain evaluation, which the search never saw', () => {
  const model = oneStore(store, quick);
  const result = optimizeItem(model);
  const again = evaluateItem(model, planOf(result), { replications: result.replications });
  expect([again.cost, again.facilities]).toEqual([result.cost, result.facilities]);
});

test('one replication shows a target met only where nothing is left to chance', () => {
  const once = (fields) =>
    evaluateItem(oneStore({ ...store, ...fields }), rules([500, 500]), { replications: 1 });
  expect(once({}).facilities[0]).toMatchObject({ service: 1, meetsTarget: false });
  expect(once({}).notices.join()).toMatch(/One replication/);
  const certain = once({ demand: { kind: 'replay', values: [3, 9] }, initialStock: 600 });
  expect([certain.feasible, certain.notices]).toEqual([true, []]);
});

test('a chain of thirty warehouses is optimised', () => {
  const simulation = { days: 60, warmupDays: 160 };
  const model = modelOf(generateNetwork('deep', Array(31).fill(1)), { ...quick, simulation });
  const result = optimizeItem(model);
  expect(result.feasible).toBe(true);
  expect(result.cost.total).toBeLessThan(0.5 * evaluateItem(model, formulaPlan(model)).cost.total);
});

test('a warehouse target holds where one unit of R decides whether a whole order is late', () => {
  const seeds = Array.from({ length: 16 }, (_, seed) => ({ simulation: { seed } }));
  const results = seeds.map((seed) => optimizeItem(hubAndStore({ serviceTarget: 0.99 }, {}, seed)));
  expect(results.filter(({ feasible }) => !feasible)).toEqual([]);
});

describe.each(['auto', 'linearization'])('%s', (method) => {
  const settings = { optimization: { method, effort: 'quick' } };
  const run = (hub, shop, more = {}) =>
    optimizeItem(hubAndStore(hub, shop, { ...settings, ...more }));

  test('keeps to pack sizes, order limits and locks', () => {
    const current = { reorderPoint: 150, orderQuantity: 333 };
    const result = run({ locked: true, current }, { packSize: 12, minOrder: 30, maxOrder: 50 });
    expect(planOf(result)[0]).toEqual(current);
    expect([36, 48]).toContain(planOf(result)[1].orderQuantity);
    expect(result.feasible).toBe(true);
  });

  test('says that 100% cannot be promised, and still gives a sensible plan', () => {
    const { feasible, facilities, search } = run({}, { serviceTarget: 1 });
    expect([feasible, search!.stopReason]).toEqual([false, 'no-feasible-plan']);
    expect(facilities[1].unmetReason).toMatch(/100%.*no upper limit/);
    expect(facilities[1].service).toBeGreaterThan(0.999);
    expect(facilities[1].reorderPoint).toBeLessThan(500);
  });

  test('meets 100% where demand has a ceiling', () => {
    const demand = { kind: 'history', values: [0, 1, 2, 3] };
    const result = run({}, { demand, leadTime: days(1), serviceTarget: 1 });
    expect([result.feasible, result.facilities[1].service]).toEqual([true, 1]);
  });

  test('names a locked supplier that cannot keep up', () => {
    const hub = { locked: true, current: { reorderPoint: 10, orderQuantity: 50 } };
    const { feasible, facilities } = run(hub, {}, { rules: { trigger: 'on-hand' } });
    expect(feasible).toBe(false);
    expect(facilities[1].unmetReason).toMatch(/supplier "hub" is locked/);
  });

  test('names a locked facility that misses its own target', () => {
    const { facilities } = run(
      {},
      { locked: true, current: { reorderPoint: 5, orderQuantity: 50 } },
    );
    expect(facilities[1].unmetReason).toMatch(/It is locked/);
  });

  test('meets the target of a locked store by stocking its supplier', () => {
    const result = run({}, { locked: true, current: { reorderPoint: 85, orderQuantity: 100 } });
    expect(result.feasible).toBe(true);
  });

  test('names a starting stock that runs out', () => {
    const simulation = { days: 40, warmupDays: 0 };
    const { facilities } = run({ initialStock: 0 }, { initialStock: 0 }, { simulation });
    expect(facilities[1].unmetReason).toMatch(/starting stock/);
  });

  test.each([
    ['no demand at all', {}, { demand: { kind: 'poisson', mean: 0 } }],
    ['no costs', { holdingCost: 0, orderCost: 0 }, { holdingCost: 0, orderCost: 0 }],
    ['free stock', { holdingCost: 0 }, { holdingCost: 0 }],
    ['free orders', { orderCost: 0 }, { orderCost: 0 }],
    ['constant demand', {}, { demand: { kind: 'normal', mean: 20, sd: 0 } }],
    ['a sale a year', {}, { demand: { kind: 'poisson', mean: 0.003 } }],
    ['huge demand', {}, { demand: { kind: 'normal', mean: 4e5, sd: 1e5 } }],
    ['a target of 99.9%', {}, { serviceTarget: 0.999 }],
    ['a target of 20%', {}, { serviceTarget: 0.2 }],
    ['a target at the warehouse', { serviceTarget: 0.99 }, {}],
  ])('copes with %s', (_, hub, shop) => {
    const result = run(hub, shop);
    expect(itemResultSchema.safeParse(result).error).toBeUndefined();
    expect(result.feasible).toBe(true);
  });

  test.each([1, 3, 6])('gives its best plan when stopped at report %i', (stopAt) => {
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const fractions: number[] = [];
    const onProgress = ({ fraction }) => void (stop[0] ||= +(fractions.push(fraction) === stopAt));
    const model = caseModel('tree-9', settings);
    const result = optimizeItem(model, { stop, onProgress });
    expect(result.search!.stopReason).toBe('stopped');
    expect(result.feasible).toBe(true);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    const formulaCost = evaluateItem(model, formulaPlan(model)).cost.total;
    expect(result.cost.total).toBeLessThan((stopAt > 1 ? 1 : 1.2) * formulaCost);
  });
});

describe('the current plan', () => {
  const withCurrent = (plan, change = {}) => {
    const scenario = readCase('chain-3');
    plan.forEach((current, site) => Object.assign(scenario.facilities[site + 1], { current }));
    Object.assign(scenario.facilities[3], change);
    return modelOf(scenario, { optimization: { method: 'linearization' } });
  };
  const good = rules([410, 1], [243, 1], [130, 1238]);

  test('is returned when it is feasible and nothing better is found', () => {
    const result = optimizeItem(withCurrent(good));
    expect([planOf(result), result.search!.stopReason]).toEqual([good, 'current-is-best']);
    expect(result.current!.saving).toEqual({ amount: 0, halfWidth: 0 });
  });

  test('is not returned when it breaks an order limit', () => {
    const result = optimizeItem(withCurrent(good, { packSize: 100 }));
    expect(planOf(result)[2].orderQuantity % 100).toBe(0);
  });

  test('is compared on the same replications', () => {
    const { cost, current } = optimizeItem(
      withCurrent(rules([900, 2000], [900, 2000], [300, 400])),
    );
    expect(current!.saving.amount).toBeCloseTo(current!.cost.total - cost.total, 6);
    expect(current!.saving.amount).toBeGreaterThan(current!.saving.halfWidth);
  });
});
