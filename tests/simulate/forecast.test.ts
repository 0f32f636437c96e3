import jStat from 'jstat';
import { expect, test } from 'vitest';
import { pack } from '../../main/simulate/packed-plan';
import { Simulator } from '../../main/simulate/simulator';
import { tracer } from '../../main/simulate/trace';
import { modelOf, rules } from '../support/cases';
import { plainRun, sum } from './support/plain-model';
import { everyRuleSet, randomDatedTree } from './support/random-trees';
import { bitsOf, column, run, trace } from './support/run';

const CERTAIN = {
  sharedLasting: 0,
  ownLasting: 0,
  sharedPassing: 0,
  ownPassing: 0,
  scatter: 0,
  counted: false,
};

/** [replication][store][day], for two stores with the same forecast. */
function demands(forecast, days: number, replications: number): number[][][] {
  const stores = ['a', 'b'].map((id) => ({
    id,
    supplier: 'mill',
    demand: { kind: 'poisson', mean: 1 },
  }));
  const steady = modelOf({
    facilities: [{ id: 'mill' }, ...stores],
    simulation: { warmupDays: 0, days },
  });
  const dated = { ...CERTAIN, usualWeek: Array(7).fill(0), ...forecast };
  const sites = steady.sites.map((site) => ({ ...site, forecast: dated }));
  const timeline = { asOf: '2026-01-05', leadIn: 0, spellWeeks: 50 };
  const rowsOf = tracer({ ...steady, sites, timeline }, rules([0, 1], [0, 1]));
  return Array.from({ length: replications }, (_, number) => {
    const rows = [...rowsOf(number)];
    return ['a', 'b'].map((id) => column(rows, id, 'demand'));
  });
}

test('without errors, demand is the forecast of the day', () => {
  const means = Array.from({ length: 14 }, (_, day) => day * 1.5);
  expect(demands({ means }, 21, 1)[0][0]).toEqual([...means, ...means.slice(7)]);
});

test.each([0.02, 0.7, 2.99, 3, 8, 400])('counts with a mean of %d are Poisson', (mean) => {
  const drawn = demands({ means: Array(7).fill(mean), counted: true }, 1000, 40).flat(2);
  expect(drawn.every(Number.isInteger)).toBe(true);
  for (const z of [-2, -1, 0, 1, 2, 3]) {
    const count = Math.max(0, Math.floor(mean + z * Math.sqrt(mean)));
    const share = drawn.filter((value) => value <= count).length / drawn.length;
    const exact = 1 - jStat.lowRegGamma(count + 1, mean);
    expect(Math.abs(share - exact)).toBeLessThan(
      4 * Math.sqrt((exact * (1 - exact)) / drawn.length) + 1e-4,
    );
  }
});

test('errors average out, last as long as they should, and are shared as far as they should be', () => {
  const sizes = {
    sharedLasting: 0.04,
    ownLasting: 0.09,
    sharedPassing: 0.06,
    ownPassing: 0.1,
    scatter: 0.25,
  };
  const runs = demands({ ...sizes, means: Array(7).fill(1) }, 14, 6000);
  const mean = (of: (stores: number[][]) => number) => sum(runs.map(of)) / runs.length;
  const week = (days: number[], which: number) => sum(days.slice(7 * which, 7 * which + 7)) / 7;
  const [lasting, passing] = [1.04 * 1.09, 1.06 * 1.1];
  const expected: [(stores: number[][]) => number, number][] = [
    [([a, b]) => (sum(a) + sum(b)) / 28, 1],
    [([a, b]) => week(a, 0) * week(b, 1), 1.04],
    [([a, b]) => week(a, 0) * week(b, 0), 1.04 * 1.06],
    [([a]) => week(a, 0) * week(a, 1), lasting],
    [([a]) => week(a, 0) ** 2, lasting * passing * (1 + 0.25 / 7)],
  ];
  for (const [moment, value] of expected)
    expect(Math.abs(mean(moment) / value - 1)).toBeLessThan(0.025);
});

const trees = everyRuleSet.map((_, seed) => randomDatedTree(seed, { wholeUnits: true }));

test("a search's packed plan gives the same bits as its schedule written out", () => {
  for (const { model, plan } of trees) {
    const simulator = new Simulator(model, { threads: 1 });
    const written = simulator.runPlans([simulator.planOf(pack(plan))], { first: 0, count: 5 });
    expect(bitsOf(written.output.sums)).toBe(bitsOf(run(model, [plan], 5).output.sums));
  }
});

test('with a schedule, every evening and every cost equals the plain model on the same demand', () => {
  for (const seed of everyRuleSet.keys()) {
    const { model, plan: packed } = randomDatedTree(seed, {
      wholeUnits: true,
      simulation: { warmupDays: 0 },
    });
    const plan = new Simulator(model).planOf(pack(packed));
    const rows = trace(model, plan, 3);
    const sites = model.sites.map((site) => ({
      ...site,
      forecast: undefined,
      demand: site.demand && { kind: 'replay', values: column(rows, site.id, 'demand') },
    }));
    const ruleOn = (site: number, day: number) => {
      const date = new Date(Date.parse(model.timeline.asOf) + day * 864e5).toISOString();
      return plan[site].noStock
        ? { reorderPoint: -1, orderQuantity: 1 }
        : plan[site].schedule!.findLast(({ from }) => from < date);
    };
    const plain = plainRun({ ...model, sites }, plan, 3, undefined, ruleOn);
    expect(rows, `seed ${seed}`).toEqual(plain.rows);
    expect(run(model, [packed], 1, { first: 3 }).totalCost(0)).toBeCloseTo(plain.cost, 6);
  }
});
