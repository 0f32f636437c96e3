import { describe, expect, test } from 'vitest';
import { evaluateItem, optimizeItem } from '../../main/optimize/engine';
import { plainNumbers } from '../../main/present/numbers';
import { targetsVerdict } from '../../main/present/verdicts';
import { caseModel, days, modelOf, oneStore, readCase, rules } from '../support/cases';
import { exactStore } from './support/exact-store';
import { longNetwork, veryLongRun } from './support/long-networks';

const quick = { optimization: { effort: 'quick' } };
const optimize = (model) => optimizeItem(model, { threads: 1 });

function expectClaimsToHold(model, result) {
  const truth = veryLongRun(model, result);
  result.facilities.forEach(({ meetsTarget, serviceTarget = 0 }, site) => {
    const { service, error } = truth[site];
    if (meetsTarget) expect(service + 3 * error).toBeGreaterThanOrEqual(serviceTarget);
  });
  return truth;
}

describe('the warm-up', () => {
  test('is 60 days in a short network, and adds up the lead times and reviews in a long one', () => {
    expect(oneStore({ leadTime: days(7, 14) }).simulation.warmupDays).toBe(60);
    expect(caseModel('long-chain').simulation.warmupDays).toBe(4 * (45 + 1));
    const monthly = { leadTime: { values: [90, 200, 120] }, reviewDays: 30 };
    expect(oneStore(monthly).simulation.warmupDays).toBe(230);
    expect(oneStore(monthly, { rules: { unmetDemand: 'lost' } }).simulation.warmupDays).toBe(460);
  });

  test.each([0, 60])('is %i days where the scenario says so', (warmupDays) => {
    const model = caseModel('long-chain', { simulation: { warmupDays } });
    expect(model.simulation.warmupDays).toBe(warmupDays);
  });
});

describe('with no start stated', () => {
  test.each(['long-lead', 'long-chain', 'never-orders'])('%s holds, at its cost', (name) => {
    const model = caseModel(name, quick);
    const result = optimize(model);
    expect([result.feasible, result.notices]).toEqual([true, []]);
    const dailyCost = expectClaimsToHold(model, result).reduce((sum, s) => sum + s.dailyCost, 0);
    expect(result.cost.total / 365 / dailyCost).toBeCloseTo(1, 1.5);
  });

  test('a lead time of 60 days gives the exact steady fill rate and cost', () => {
    const store = {
      demand: { kind: 'poisson', mean: 2 },
      leadTime: days(60),
      holdingCost: 1,
      orderCost: 9,
    };
    const { facilities, cost } = evaluateItem(oneStore(store), rules([125, 20]));
    const truth = exactStore(store, 125, 20);
    expect(facilities[0].service).toBeCloseTo(truth.service, 2);
    expect(Math.abs(cost.total - 365 * truth.cost)).toBeLessThan(2 * cost.halfWidth);
  });

  test('a given plan whose warehouse never orders does not pass', () => {
    const plan = rules([0, 100_000], [10, 250], [10, 250]);
    const { feasible, facilities } = evaluateItem(caseModel('never-orders'), plan);
    expect(feasible).toBe(false);
    expect(facilities[1].service).toBeLessThan(0.95);
  });

  // RESTOCK_TREES=100 tries that many networks. A stride of 3 comes to all 32 sets of rules.
  const seeds = Array.from({ length: +(process.env.RESTOCK_TREES ?? 11) }, (_, k) => 100 + 3 * k);
  test.each(seeds)('a target reported as met holds over 50,000 days: network %i', (seed) => {
    const model = modelOf(longNetwork(seed), quick);
    const result = optimize(model);
    expect(result.facilities.some((site) => site.serviceTarget && site.meetsTarget)).toBe(true);
    expectClaimsToHold(model, result);
  });
});

describe('a stated start is obeyed', () => {
  const longLead = readCase('long-lead');
  longLead.facilities[1].leadTime = days(270);

  test.each([
    ['starting stock', caseModel('large-starting-stock', quick)],
    ['warm-up', modelOf(longLead, { ...quick, simulation: { warmupDays: 60 } })],
  ])('and a later miss is told with its figure: %s', (_, model) => {
    const result = optimize(model);
    const [{ longRunService }] = result.facilities;
    expect([result.feasible, result.missesInLongRun]).toEqual([true, true]);
    expect(longRunService).toBeCloseTo(veryLongRun(model, result)[0].service, 2);
    expect(result.notices.join()).toContain(`would be ${plainNumbers.service(longRunService!)}`);
    expect(targetsVerdict([result], plainNumbers)).toMatchObject({
      tone: 'warn',
      text: '1 of 1 target met only at first',
    });
  });

  test('with no warning where the plan lasts', () => {
    const result = evaluateItem(caseModel('large-starting-stock'), rules([100, 200]));
    expect([result.feasible, result.missesInLongRun, result.notices]).toEqual([
      true,
      undefined,
      [],
    ]);
  });
});
