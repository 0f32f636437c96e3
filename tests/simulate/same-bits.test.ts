import { expect, test } from 'vitest';
import { SUM_COUNT } from '../../main/simulate/estimates';
import { caseModel, rules } from '../support/cases';
import { dice, everyRuleSet, randomDatedTree, randomTree } from './support/random-trees';
import { bitsOf, column, kernels, run, trace } from './support/run';

const bits = ({ output }) => [bitsOf(output.sums), bitsOf(output.costs)];
const trees = (make = randomTree) =>
  [true, false].flatMap((wholeUnits) =>
    everyRuleSet.map((_, index) => make(6400 + index, { wholeUnits })),
  );

function expectSameEverywhere(model, plans, count: number, threadCounts: number[]) {
  const first = model.simulation.seed;
  const expected = bits(run(model, plans, count, { first }));
  for (const kernel of kernels) {
    for (const threads of threadCounts) {
      const found = bits(run(model, plans, count, { first, kernel, threads }));
      const where = `seed ${first}, ${plans.length} x ${count}, ${kernel}, ${threads} threads`;
      expect(found.join() === expected.join(), where).toBe(true);
    }
  }
}

test('every kernel and thread count gives the same bits, on ragged batches of both shapes', () => {
  for (const { model, randomPlan } of [...trees(), ...trees(randomDatedTree)]) {
    const { pick, whole } = dice(model.simulation.seed);
    const plans = (count: number) => Array.from({ length: count }, randomPlan);
    expectSameEverywhere(model, plans(pick([7, 17, 31, 33, 65])), whole(1, 3), [whole(1, 5)]);
    expectSameEverywhere(model, plans(whole(1, 2)), pick([7, 17, 31, 33, 65]), [whole(1, 5)]);
  }
});

test("a plan's result does not depend on the plans beside it, nor a replication's on its place", () => {
  for (const { model, randomPlan } of [...trees(), ...trees(randomDatedTree)]) {
    const plans = Array.from({ length: 37 }, randomPlan);
    const together = run(model, plans, 19, { first: 5 });
    const length = model.sites.length * SUM_COUNT;
    for (const index of [0, 36]) {
      const sums = together.output.sums.subarray(index * length, (index + 1) * length);
      const costs = together.replicationCosts(index);
      expect(bits(run(model, [plans[index]], 19, { first: 5 }))).toEqual([sums, costs].map(bitsOf));
      expect(run(model, [plans[index]], 1, { first: 23 }).output.costs[0]).toBe(costs[18]);
    }
  }
});

test('the vector kernels add up exactly the evenings that the scalar trace shows', () => {
  const add = (values: number[]) => values.reduce((total, value) => Math.fround(total + value), 0);
  for (const { model, plan } of trees()) {
    const rows = trace(model, plan, 77);
    const expected = model.sites.map(({ id }) => ({
      stock: add(column(rows, id, 'onHand')),
      orders: column(rows, id, 'ordered').filter(Boolean).length,
      short: add(rows.filter((r) => r.facility === id).map((r) => Math.fround(r.backlog + r.lost))),
    }));
    const estimates = run(model, [plan], 1, { first: 77 });
    const found = model.sites.map((_, site) => ({
      stock: estimates.stockDays(0, site),
      orders: estimates.orders(0, site),
      short: estimates.shortDays(0, site),
    }));
    expect(found, `seed ${model.simulation.seed}`).toEqual(expected);
  }
});

test('so they do with more plans than a tile, long runs, and more than 1,024 facilities', () => {
  const shapes = [
    { plans: 530, count: 3, size: 3, simulation: { warmupDays: 0, days: 20 } },
    { plans: 1, count: 1500, size: 3, simulation: { warmupDays: 0, days: 20 } },
    { plans: 9, count: 2, size: 3, simulation: { warmupDays: 513, days: 1025 } },
    { plans: 9, count: 1, size: 1100, simulation: { warmupDays: 5, days: 35 } },
    { plans: 1, count: 9, size: 1100, simulation: { warmupDays: 5, days: 35 } },
  ];
  shapes.forEach(({ plans, count, ...shape }, index) => {
    for (const seed of [0, 11]) {
      for (const make of [randomTree, randomDatedTree]) {
        const { model, randomPlan } = make(seed, { wholeUnits: index % 2 === 0, ...shape });
        expectSameEverywhere(model, Array.from({ length: plans }, randomPlan), count, [3]);
      }
    }
  });
});

test('and with the largest quantities and replication numbers', () => {
  const model = caseModel('paper-01', { simulation: { seed: 0xfe000000 } });
  const extremes = [[0, 1], [2 ** 24, 1], [0, 2 ** 24], [2 ** 24, 2 ** 24]]; // prettier-ignore
  const plans = extremes.flatMap((hub) => extremes.map((store) => rules(hub, store, store, store)));
  for (const ruleSet of everyRuleSet) {
    expectSameEverywhere({ ...model, rules: ruleSet }, plans, 1, [1]);
    expect(run({ ...model, rules: ruleSet }, plans, 1).output.sums.every(Number.isFinite)).toBe(
      true,
    );
  }
});
