// Reported confidence against exact answers, over many seeds.
import { expect, test } from 'vitest';
import { evaluateItem, optimizeItem } from '../../main/optimize/engine';
import { loadSolver } from '../../main/optimize/linearization/linear-program';
import { days, oneStore, rules } from '../support/cases';
import { exactStore } from './support/exact-store';

await loadSolver();

const store = {
  demand: { kind: 'poisson', mean: 10 },
  leadTime: days(4),
  holdingCost: 0.1,
  orderCost: 12,
};
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const share = (results, holds) => results.filter(holds).length / results.length;

test('the bounds of an evaluation hold as often as they claim, and no more often', () => {
  const truth = exactStore(store, 35, 50);
  const results = seeds(1000).map((seed) =>
    evaluateItem(oneStore(store, { simulation: { seed } }), rules([35, 50]), {
      replications: 256,
      threads: 1,
    }),
  );
  // Three standard errors of a share of 95% in 1,000 runs are 2.1%.
  const bounded = share(results, (run) => run.facilities[0].serviceLowerBound <= truth.service);
  const covered = share(
    results,
    ({ cost }) => Math.abs(cost.total - 365 * truth.cost) <= cost.halfWidth,
  );
  expect(Math.abs(bounded - 0.95)).toBeLessThan(0.021);
  expect(Math.abs(covered - 0.95)).toBeLessThan(0.021);
});

test.each(['auto', 'linearization'])('what %s reports of its own plan is true', (method) => {
  const results = seeds(60).map((seed) => {
    // Targets spread over a unit of R, so that some fall just above a plan's true service.
    const serviceTarget = 0.945 + seed / 6000;
    const settings = { simulation: { seed, days: 200 }, optimization: { method, effort: 'quick' } };
    const { facilities, cost, feasible } = optimizeItem(
      oneStore({ ...store, serviceTarget }, settings),
    );
    const [{ reorderPoint, orderQuantity, serviceLowerBound }] = facilities;
    const truth = exactStore(store, reorderPoint, orderQuantity);
    return {
      feasible,
      trulyMet: truth.service >= serviceTarget,
      bounded: serviceLowerBound <= truth.service,
      covered: Math.abs(cost.total - 200 * truth.cost) <= cost.halfWidth,
    };
  });
  expect(share(results, (run) => run.feasible && run.trulyMet)).toBeGreaterThanOrEqual(0.95);
  // Three standard errors below 95% in 60 runs.
  expect(share(results, (run) => run.bounded)).toBeGreaterThan(0.865);
  expect(share(results, (run) => run.covered)).toBeGreaterThan(0.865);
});
