import { expect, test } from 'vitest';
import { modelOf } from '../../main/forecast/model-of';
import { isoDate } from '../../main/model/calendar';
import { planOf, ruleOn } from '../../main/model/plan';
import { evaluateItem, optimizeItem } from '../../main/optimize/engine';
import { history, salesScenario, START, YEARS_3 } from '../support/made-up-sales';

const AS_OF = START + YEARS_3;
const stores = (rate) => [1, 2, 3].map((seed) => history(rate, { seed }));
const modelFor = (scenario) => modelOf(scenario, scenario.items[0]);
const optimise = (model) => optimizeItem(model, { threads: 1 });
const withCurrent = (model, plan) => ({
  ...model,
  sites: model.sites.map((site, at) => ({
    ...site,
    current: { reorderPoint: plan[at].reorderPoint, orderQuantity: plan[at].orderQuantity },
  })),
});

// Three times the demand in weeks 12 to 15.
const events = [{ from: isoDate(AS_OF + 84), to: isoDate(AS_OF + 111), uplift: 2 }];
const peaked = modelFor(salesScenario({ A: stores(() => 10) }, { events }));
const result = optimise(peaked);

test('the schedule starts on the as-of date, builds up by the lead times, and runs down after', () => {
  expect([result.feasible, result.asOf, result.days]).toEqual([true, isoDate(AS_OF), 182]);
  const [warehouse, store] = planOf(result);
  for (const { schedule, ...first } of [warehouse, store]) {
    expect(schedule![0]).toEqual({ from: isoDate(AS_OF), ...first });
  }
  const firstRaised = (rule) =>
    [...Array(26).keys()].find(
      (week) => ruleOn(rule, isoDate(AS_OF + 7 * week)).reorderPoint > 1.3 * rule.reorderPoint,
    );
  // The peak is 3 days from a store's order, and 17 from the warehouse's.
  expect([firstRaised(store), firstRaised(warehouse)]).toEqual([11, 9]);
  expect(ruleOn(store, isoDate(AS_OF + 91)).orderQuantity / store.orderQuantity).toBeCloseTo(
    Math.sqrt(3),
    0,
  );
  expect(ruleOn(warehouse, isoDate(AS_OF + 112)).reorderPoint).toBeLessThan(
    1.15 * warehouse.reorderPoint,
  );
});

test('it serves every month, where the same first values held constant fail in the peak', () => {
  const worstMonth = ({ facilities }) =>
    Math.min(...facilities[1].serviceByMonth.map(({ service }) => service));
  expect(worstMonth(result)).toBeGreaterThan(0.9);
  const constant = planOf(result).map((rule) => ({ ...rule, schedule: undefined }));
  const lenient = {
    ...peaked,
    sites: peaked.sites.map((site) => ({ ...site, serviceTarget: site.serviceTarget && 0.8 })),
  };
  expect(worstMonth(evaluateItem(lenient, constant))).toBeLessThan(0.7);
});

test('the months add up to the period, and the ranges hold its means', () => {
  const { serviceByMonth, service, serviceRange, dailyDemand } = result.facilities[1];
  const total = (of) => serviceByMonth!.reduce((sum, month) => sum + of(month), 0);
  expect(total(({ demand }) => demand)).toBeCloseTo(182 * dailyDemand, 6);
  expect(total((month) => month.demand * month.service) / (182 * dailyDemand)).toBeCloseTo(
    service,
    2,
  );
  expect([serviceRange!.low < service, service < serviceRange!.high]).toEqual([true, true]);
  const { range, total: cost, halfWidth } = result.cost;
  expect([range!.low < cost - 5 * halfWidth, cost + 5 * halfWidth < range!.high]).toEqual([
    true,
    true,
  ]);
});

test('evaluating the schedule gives the figures that were reported', () => {
  const again = evaluateItem(peaked, planOf(result), { replications: result.replications });
  expect([again.cost, again.facilities]).toEqual([result.cost, result.facilities]);
});

test('a month that the average hides is named', () => {
  const short = [{ from: isoDate(AS_OF + 98), to: isoDate(AS_OF + 104), uplift: 2 }];
  const model = modelFor(salesScenario({ A: stores(() => 10) }, { events: short }));
  const generous = [
    [450, 450],
    [70, 70],
    [70, 70],
    [70, 70],
  ].map(([reorderPoint, orderQuantity]) => ({ reorderPoint, orderQuantity }));
  const { feasible, notes } = evaluateItem(model, generous);
  expect([feasible, notes]).toMatchObject([true, [{ code: 'weak-month', month: '2025-04' }]]);
});

test('a re-plan after a small change keeps the order quantities, and after a large one does not', () => {
  const replan = (uplift: number) => {
    const more = [...events, { from: isoDate(AS_OF), to: isoDate(AS_OF + 400), uplift }];
    const model = modelFor(
      salesScenario({ A: stores(() => 10) }, { events: more, simulation: { seed: 2 } }),
    );
    return optimise(withCurrent(model, planOf(result))).facilities.map(
      ({ orderQuantity }, at) => orderQuantity / result.facilities[at].orderQuantity,
    );
  };
  expect(replan(0.02)).toEqual([1, 1, 1, 1]);
  for (const ratio of replan(2)) expect(ratio).toBeGreaterThan(1.3);
});

test('a store that has ordered single units is led back to a sensible quantity', () => {
  const stale = planOf(result).with(1, { reorderPoint: 70, orderQuantity: 1 });
  expect(optimise(withCurrent(peaked, stale)).facilities[1].orderQuantity).toBeGreaterThan(40);
});

test('every row keeps to the order limits, and a locked store to its values', () => {
  const limits = [
    { packSize: 48, maxOrder: 500 },
    { packSize: 12, minOrder: 90 },
    { locked: true, current: { reorderPoint: 150, orderQuantity: 77 } },
    {},
  ];
  const { facilities } = optimise({
    ...peaked,
    sites: peaked.sites.map((site, at) => ({ ...site, ...limits[at] })),
  });
  const quantities = facilities.map(({ schedule }) =>
    schedule!.map(({ orderQuantity }) => orderQuantity),
  );
  expect(quantities[0].filter((q) => q % 48 > 0 || q > 500)).toEqual([]);
  expect(quantities[1].filter((q) => q % 12 > 0 || q < 90)).toEqual([]);
  expect(facilities[2].schedule).toEqual([{ from: isoDate(AS_OF), ...limits[2].current }]);
});

test('a dead item gets no stock, at one store or everywhere', () => {
  const dying = (day: number) => (day < 700 ? 10 : 0);
  const partly = optimise(modelFor(salesScenario({ A: [history(dying), history(() => 10)] })));
  expect(partly.facilities.map(({ noStock }) => noStock)).toEqual([undefined, true, undefined]);
  expect(partly.notes).toEqual([{ code: 'no-stock', facilities: ['S0'] }]);
  const wholly = optimise(modelFor(salesScenario({ A: stores(dying) })));
  expect([wholly.cost.total, wholly.feasible]).toEqual([0, true]);
});
