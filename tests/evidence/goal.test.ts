import { describe, expect, test } from 'vitest';
import { goalExhibit } from '../../main/evidence/goal/exhibit';
import { targetsOf } from '../../main/evidence/goal/targets';
import * as restock from '../../main/index';
import { grouped } from '../../main/present/numbers';
import { Words } from '../../main/present/words';
import { history, salesScenario } from '../support/made-up-sales';
import { pricedItems } from '../support/priced-items';

const store = new restock.ResultStore();
const scenario = pricedItems();
const words = new Words(grouped, scenario);
const targetsIn = ({ items }: restock.GoalAnswer) => Object.fromEntries(targetsOf(items));

/** Every mix of these targets, each really optimised. It shares nothing with the goal but the optimiser. */
async function bruteForce() {
  const targets = [0.8, 0.84, 0.87, 0.9, 0.92, 0.94, 0.96, 0.97, 0.98, 0.99, 0.995];
  const { points } = await restock.serviceCurve(scenario, { targets, store });
  const shares = [0.2, 0.3, 0.5];
  return scenario.items!.reduce(
    (mixes, { unitCost }, item) =>
      mixes.flatMap((mix) =>
        points.map(({ items }) => {
          const [shop] = items[item].facilities;
          return {
            cost: mix.cost + shop.cost.total,
            service: mix.service + shares[item] * shop.service,
            value: mix.value + unitCost! * shop.averageStock,
          };
        }),
      ),
    [{ cost: 0, service: 0, value: 0 }],
  );
}

describe('against brute force', () => {
  test.each([0.93, 0.97])(
    'a service of %s costs no more than its cheapest mix',
    async (service) => {
      const answer = await restock.reachGoal(scenario, { service }, { store });
      const { total, oneTarget, gain } = answer;
      const rivals = (await bruteForce()).filter((mix) => mix.service >= total.service);
      expect(total.serviceLowerBound).toBeGreaterThanOrEqual(service);
      expect(total.service).toBeLessThan(service + 0.004);
      expect(total.cost).toBeLessThan(1.01 * Math.min(...rivals.map(({ cost }) => cost)));
      // The estimated gain is near the difference between the two plans that were optimised.
      expect(gain!.cost / (oneTarget.cost - total.cost)).toBeCloseTo(1, 0);
      expect(gain!.cost).toBeGreaterThan(0.05 * total.cost);
      expect(answer.searches).toBeLessThanOrEqual(8 * 3);
    },
  );

  test('a budget gives no less service than its best mix', async () => {
    const { total, reached } = await restock.reachGoal(scenario, { budget: 6500 }, { store });
    const rivals = (await bruteForce()).filter(({ value }) => value <= 6500);
    expect([reached, total.stockValue! <= 6500]).toEqual([true, true]);
    expect(total.service).toBeGreaterThan(
      Math.max(...rivals.map(({ service }) => service)) - 0.002,
    );
  });
});

test('under a forecast, optimising the new targets afresh gives the figures that were reported', async () => {
  const histories = (rate: number) => [history(() => rate, { days: 182, seed: rate })];
  const dated = salesScenario({ A: histories(30), B: histories(8) }, { simulation: { days: 56 } });
  dated.items.forEach((item, at) => (item.unitCost = [1, 40][at]));
  const fractions: number[] = [];
  const onProgress = ({ fraction }) => void fractions.push(fraction);
  const answer = await restock.reachGoal(dated, { service: 0.95 }, { onProgress });
  const { items, stock } = await restock.optimize(
    restock.withTargets(dated, targetsOf(answer.items)),
  );
  expect(items[0].asOf).toBeDefined();
  expect(items).toEqual(answer.items.map(({ result }) => result));
  expect([answer.reached, stock!.stockValue]).toEqual([true, answer.total.stockValue]);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

test('counted by value, the dear item is no longer given up for the cheap ones', async () => {
  const byUnits = await restock.reachGoal(scenario, { service: 0.93 }, { store });
  expect(goalExhibit(byUnits, words).headline).toMatch(/by value, the new targets give only 8\d/);
  const { total, items } = await restock.reachGoal(
    scenario,
    { service: 0.93 },
    { store, weigh: 'value' },
  );
  const [drill, glue, nails] = items.map(({ service }) => service);
  expect(total.service).toBeCloseTo((2000 * drill + 300 * glue + 100 * nails) / 2400, 9);
  expect(total.serviceLowerBound).toBeGreaterThanOrEqual(0.93);
  expect(drill).toBeGreaterThan(0.9);
});

test("no target is below the floor, or below an item's own", async () => {
  const goal = { service: 0.93 };
  expect(targetsIn(await restock.reachGoal(scenario, goal, { store })).drill).toBe(0.8);
  expect(targetsIn(await restock.reachGoal(scenario, goal, { store, floor: 0.9 })).drill).toBe(0.9);
  const items = scenario.items!.with(0, { ...scenario.items![0], serviceFloor: 0.97 });
  expect(targetsIn(await restock.reachGoal({ ...scenario, items }, goal, { store })).drill).toBe(
    0.97,
  );
});

test('a locked item counts as it is, and a goal that it puts out of reach is said to be', async () => {
  const [drill, ...others] = scenario.items!;
  const shop = {
    ...drill.facilities!.shop,
    locked: true,
    current: { reorderPoint: 90, orderQuantity: 40 },
  };
  const locked = { ...scenario, items: [{ ...drill, facilities: { shop } }, ...others] };
  const answer = await restock.reachGoal(locked, { service: 0.97 }, { store });
  expect([answer.reached, targetsIn(answer)]).toEqual([false, { glue: 0.995, nails: 0.995 }]);
  expect(goalExhibit(answer, words).headline).toMatch(/^97% service overall is out of reach/);
});

test('a budget leaves out an item without a unit cost, and says when it is too small', async () => {
  const items = scenario.items!.with(0, { ...scenario.items![0], unitCost: undefined });
  const answer = await restock.reachGoal({ ...scenario, items }, { budget: 10 }, { store });
  expect(answer.failures).toEqual([
    { id: 'drill', message: expect.stringContaining('no unit cost') },
  ]);
  expect(targetsIn(answer)).toEqual({ glue: 0.8, nails: 0.8 });
  expect(goalExhibit(answer, words).headline).toMatch(/€10.00 is too small.* leaves out 1 item\.$/);
});

test.each([[{ service: 96 }], [{ budget: -1 }], [{ service: 0.9, budget: 5 }], [{}]])(
  '%j is refused',
  async (goal) => {
    await expect(restock.reachGoal(scenario, goal as any)).rejects.toThrow(restock.InputError);
  },
);
