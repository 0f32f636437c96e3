import { expect, it } from 'vitest';
import { totalCompared } from '../../main/model/figures';
import { evaluateItem } from '../../main/optimize/engine';
import { compareVariants } from '../../main/evidence/what-if/simulate';
import { days, oneStore, rules } from '../support/cases';

const store = (more = {}, settings = {}) =>
  oneStore(
    {
      demand: { kind: 'poisson', mean: 10 },
      leadTime: days(1),
      holdingCost: 1,
      serviceTarget: 0.95,
      ...more,
    },
    settings,
  );
const compare = (model, variant, kept, plan = kept, replications = 1024) =>
  compareVariants({
    base: { model, plan: kept },
    variants: [{ name: 'v', model: variant, plan }],
    kept,
    replications,
  });

it('finds no difference at all where nothing changes', () => {
  const model = store({ leadTime: days(1, 5) });
  const [variant] = compare(model, model, rules([30, 20])).variants;
  const none = { value: 0, halfWidth: 0 };
  expect(variant.kept.difference).toEqual({ cost: none, service: none, stock: none });
  expect(variant.costOfReoptimising).toEqual(none);
});

it('gives the exact fill rates of one store, and the figures of an evaluation', () => {
  const [model, slower] = [store(), store({ leadTime: days(4) })];
  const { base, variants } = compare(model, slower, rules([7, 20]), rules([36, 50]));
  expect(base.kept.service).toBeCloseTo(0.9621, 2.7);
  expect(variants[0].reoptimised.service).toBeCloseTo(0.9566, 2.7);
  const { value, halfWidth } = variants[0].reoptimised.difference.service;
  expect(Math.abs(value - (0.9566 - 0.9621))).toBeLessThan(2 * halfWidth + 1e-4);
  expect([variants[0].kept.targetsMissed, variants[0].reoptimised.targetsMissed]).toEqual([1, 0]);
  const evaluated = evaluateItem(model, rules([7, 20]), { replications: 1024 });
  expect(base.kept.cost).toBeCloseTo(evaluated.cost.total, 6);
  expect(base.kept.service).toBeCloseTo(evaluated.facilities[0].service, 10);
});

it('counts a target as missed that only the starting stock meets', () => {
  const model = store({ leadTime: days(7), initialStock: 5000 });
  const { base } = compare(model, model, rules([0, 200]), rules([100, 200]));
  expect([base.kept.service, base.kept.targetsMissed]).toEqual([1, 1]);
});

it('has intervals that cover as they claim', () => {
  // Stock never runs out, so a day more on the road takes exactly a day's demand off the shelf.
  const covered = { cost: 0, stock: 0 };
  const seeds = 200;
  for (let seed = 0; seed < seeds; seed++) {
    const simulation = { seed, days: 30, warmupDays: 10 };
    const [model, slower] = [2, 3].map((lead) => store({ leadTime: days(lead) }, { simulation }));
    const { cost, stock } = compare(model, slower, rules([200, 20]), undefined, 64).variants[0].kept
      .difference;
    covered.cost += Number(Math.abs(cost.value + 300) <= cost.halfWidth);
    covered.stock += Number(Math.abs(stock.value + 10) <= stock.halfWidth);
  }
  for (const count of Object.values(covered)) {
    expect(count / seeds).toBeGreaterThan(0.9);
    expect(count / seeds).toBeLessThan(0.995);
  }
});

it('adds the items of a portfolio as independent, with service weighted by demand', () => {
  const figures = (service, demand) => ({
    cost: 1,
    service,
    stock: 1,
    demand,
    targets: 1,
    targetsMissed: 0,
  });
  const item = (service, demand, halfWidth) => {
    const interval = { value: 2, halfWidth };
    return {
      ...figures(service, demand),
      difference: { cost: interval, stock: interval, service: interval },
    };
  };
  const total = totalCompared(
    [item(0.9, 30, 3), item(0.5, 10, 4)],
    [figures(1, 10), figures(0.5, 10)],
  );
  expect(total.difference.cost).toEqual({ value: 4, halfWidth: 5 });
  expect(total.service).toBeCloseTo(0.8, 12);
  expect(total.difference.service.value).toBeCloseTo(0.05, 12);
});
