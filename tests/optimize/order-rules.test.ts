import jStat from 'jstat';
import { describe, expect, test } from 'vitest';
import { dayOfIso, isoDate } from '../../main/model/calendar';
import { planOf, ruleOn } from '../../main/model/plan';
import { findProblems } from '../../main/model/problems';
import { evaluateItem, optimizeItem, prepareFor } from '../../main/optimize/engine';
import { formulaPlan } from '../../main/optimize/formula';
import { modelOf, rules } from '../support/cases';
import { smallScenario } from '../support/small-scenarios';
import { exhaustiveSearch } from './support/exact-store';

const A_MONDAY = '2026-01-05';
const weekFrom = (week: number) => isoDate(dayOfIso(A_MONDAY) + 7 * week);
const quick = { optimization: { effort: 'quick' } };
const store = {
  id: 'store',
  supplier: 'mill',
  demand: { kind: 'poisson', mean: 10 },
  leadTime: { min: 4, max: 4 },
  holdingCost: 0.1,
  orderCost: 100,
  serviceTarget: 0.95,
};
const alone = (fields, rest = {}) =>
  modelOf({ facilities: [{ id: 'mill' }, { ...store, ...fields }], ...quick, ...rest });
const optimise = (model) => optimizeItem(model, { threads: 1 });

/** The store with these mean sales by day from the as-of date, and no error in the forecast. */
function forecastAt(fields, mean: (day: number) => number) {
  const model = alone(fields, { simulation: { days: 84, warmupDays: 28 } });
  const means = Array.from({ length: 350 }, (_, day) => mean(day));
  const errors = { sharedLasting: 0, ownLasting: 0, sharedPassing: 0, ownPassing: 0, scatter: 0 };
  const forecast = { ...errors, counted: true, means, usualWeek: means.slice(0, 7) };
  const timeline = { asOf: A_MONDAY, leadIn: 28, spellWeeks: 8 };
  return { ...model, timeline, sites: [{ ...model.sites[0], forecast }] };
}

describe('a maximum cover', () => {
  test.each([
    ['auto', 1, 8],
    ['auto', 12, 8],
    ['auto', 12, 6],
    ['linearization', 1, 8],
  ])(
    '%s, in packs of %d under %d days, finds the cheapest plan of all',
    async (method, packSize, days) => {
      const cap = 10 * days;
      const [best] = exhaustiveSearch({ ...store, packSize }, 50, cap).filter(
        ({ reorderPoint, orderQuantity }) => reorderPoint + orderQuantity <= cap,
      );
      const model = alone(
        { packSize, maxCoverDays: days },
        { optimization: { effort: 'quick', method } },
      );
      await prepareFor(model);
      const result = optimise(model);
      expect(planOf(result)).toEqual(rules([best.reorderPoint, best.orderQuantity]));
      expect([result.feasible, result.notes]).toEqual([true, []]);
    },
  );

  test('is kept where it prevents the target, and is named as the reason', () => {
    const [result] = optimise(alone({ maxCoverDays: 4 })).facilities;
    expect(result.reorderPoint + result.orderQuantity).toBe(40);
    expect(result.unmet).toEqual({ code: 'max-cover', facility: 'store', days: 4, limit: 40 });
    expect(result.unmetReason).toContain('4 days here allows only 40 units');
  });

  test('gives way to a minimum order, and says so', () => {
    const result = optimise(alone({ maxCoverDays: 9, minOrder: 100, packSize: 12 }));
    expect(planOf(result)).toEqual(rules([0, 108]));
    expect(result.notes).toEqual([
      {
        code: 'cover-below-min-order',
        facility: 'store',
        days: 9,
        limit: 90,
        stock: 108,
        others: 0,
      },
    ]);
  });

  test('rules out a cheaper current plan, which is still evaluated as it is', () => {
    const [current] = rules([30, 140]);
    const model = alone({ maxCoverDays: 8, current });
    const result = optimise(model);
    expect(result.current).toMatchObject({ feasible: true, facilities: [current] });
    expect(result.current!.saving.amount).toBeLessThan(0);
    expect(result.facilities[0].orderQuantity).toBeLessThan(50);
    expect(evaluateItem(model, [current], { replications: 32 }).notes).toMatchObject([
      { code: 'above-cover', limit: 80, stock: 170 },
    ]);
  });

  test('counts the demand of all that a warehouse supplies', () => {
    const hub = { maxCoverDays: 3, orderCost: 500 };
    const result = optimise(modelOf(smallScenario({}, quick, hub)));
    const [{ reorderPoint, orderQuantity }] = result.facilities;
    expect([result.feasible, reorderPoint + orderQuantity <= 30]).toEqual([true, true]);
  });

  test('is blamed at the warehouse where that is the tighter one', () => {
    const hub = { maxCoverDays: 3, leadTime: { min: 20, max: 20 } };
    const [, shop] = optimise(modelOf(smallScenario({ maxCoverDays: 18 }, quick, hub))).facilities;
    expect(shop.unmet).toEqual({ code: 'max-cover', facility: 'hub', days: 3, limit: 30 });
  });

  test('follows a forecast week by week', () => {
    const model = forecastAt({ maxCoverDays: 14, packSize: 6 }, (day) => (day < 42 ? 30 : 6));
    const result = optimise(model);
    const stock = [0, 3, 4, 5, 6, 11].map((week) => {
      const { reorderPoint, orderQuantity } = ruleOn(result.facilities[0], weekFrom(week));
      expect(orderQuantity % 6).toBe(0);
      return reorderPoint + orderQuantity;
    });
    // From the Sunday of week 4, 8 of the next 14 days sell 30; from that of week 5, one does.
    const caps = [420, 420, 8 * 30 + 6 * 6, 30 + 13 * 6, 84, 84];
    stock.forEach((units, at) => expect(units).toBeLessThanOrEqual(caps[at]));
    expect(stock[0]).toBeGreaterThan(300);
    expect(stock[5]).toBeGreaterThan(84 - 6);
    expect(result.feasible).toBe(true);
  });

  test('is queried before a run where deliveries are further apart', () => {
    const problems = (maxCoverDays: number) =>
      findProblems(smallScenario({ maxCoverDays, orderWeekdays: ['mon', 'thu'] }));
    expect(problems(5)).toMatchObject([{ severity: 'warning', field: 'maxCoverDays' }]);
    expect(problems(6)).toEqual([]);
  });
});

describe('order weekdays', () => {
  test('count as their longest gap in the formula and the warm-up', () => {
    const leadTime = { min: 90, max: 90 };
    const [named, spaced] = [{ orderWeekdays: ['mon', 'thu'] }, { reviewDays: 4 }].map((fields) =>
      alone({ leadTime, ...fields }),
    );
    expect(formulaPlan(named)).toEqual(formulaPlan(spaced));
    expect(named.simulation.warmupDays).toBe(94);
  });

  test('raise R only in the week whose order has to cover a peak', () => {
    // The peak is week 6. An order lasts until the next has arrived, 11 days later.
    const firstRaised = (day: string) => {
      const peak = (at: number) => (Math.floor(at / 7) === 6 ? 40 : 10);
      const [rule] = optimise(forecastAt({ orderWeekdays: [day] }, peak)).facilities;
      return rule.schedule!.find(({ reorderPoint }) => reorderPoint > 1.3 * rule.reorderPoint)!
        .from;
    };
    expect([firstRaised('mon'), firstRaised('sun')]).toEqual([weekFrom(5), weekFrom(4)]);
  });
});

test('weekly min-max with free orders is the order-up-to plan of the textbook', () => {
  const weekly = { policy: 'min-max', reviewDays: 7, orderCost: 0, serviceTarget: 0.9 };
  const result = optimise(alone(weekly, { rules: { serviceMeasure: 'cycle-service' } }));
  // The least maximum that covers the Poisson demand of 7 + 4 - 1 days nine times in ten.
  let maximum = 100;
  while (1 - jStat.lowRegGamma(maximum + 1, 100) < 0.9) maximum++;
  expect([result.feasible, planOf(result)]).toEqual([true, rules([maximum - 1, 1])]);
});
