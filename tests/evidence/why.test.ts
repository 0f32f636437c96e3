import { expect, it } from 'vitest';
import { resolveItem } from '../../main/model/item-model';
import { evaluateItem } from '../../main/optimize/engine';
import { supplierWaits } from '../../main/evidence/why/supplier-wait';
import { explainSite, reorderPointParts } from '../../main/evidence/why/simulate';
import { days, oneStore, rules } from '../support/cases';
import { smallScenario } from '../support/small-scenarios';

const chain = (store = {}, rest = {}, hub = {}) => resolveItem(smallScenario(store, rest, hub));

it('splits R where the wait is known: a hub that holds one unit passes its lead time on', () => {
  const model = chain({ demand: { kind: 'normal', mean: 100, sd: 0 } }, {}, { leadTime: days(5) });
  const [hub, shop] = reorderPointParts({ model, plan: rules([0, 1], [750, 100]) });
  expect(hub).toMatchObject({ leadTimeDemand: 500, supplierWait: 0, remainingSafetyStock: -500 });
  // All but one of the 500 units on their way to the hub are owed to the shop.
  expect(shop).toMatchObject({ leadTimeDemand: 200, supplierWait: 499, remainingSafetyStock: 51 });
  expect(shop.waitDays).toBeCloseTo(4.99, 6);
});

it.each([
  ['the default rules', {}],
  ['lost sales', { unmetDemand: 'lost' }],
  ['the on-hand trigger', { trigger: 'on-hand' }],
])("agrees with the supplier's backlog by Little's law, under %s", (_, chosen) => {
  const model = chain({ leadTime: days(1, 6) }, { rules: chosen }, { leadTime: days(4, 9) });
  const plan = rules([20, 90], [60, 70]);
  const [hub, shop] = evaluateItem(model, plan, { replications: 2000 }).facilities;
  const unitsADay = (shop.orders * 70) / 365;
  const [, wait] = supplierWaits(model, plan);
  expect(wait).toBeGreaterThan(0.3);
  expect(wait / (hub.averageShortage / unitsADay)).toBeCloseTo(1, 1.2);
});

it('finds no wait at all behind a supplier that is never short', () => {
  expect(supplierWaits(chain({ leadTime: days(1, 9) }), rules([5000, 100], [60, 30]))).toEqual([
    0, 0,
  ]);
});

it('shows the exact fill rates and the exact cost of stock as R moves', () => {
  const demand = { kind: 'poisson', mean: 10 };
  const model = oneStore({
    demand,
    leadTime: days(1),
    holdingCost: 1,
    serviceTarget: 0.96,
    packSize: 5,
    minOrder: 10,
  });
  const why = explainSite({ model, plan: rules([7, 20]), siteIndex: 0 });
  const at = (value) => why.reorderPoints.find((nudge) => nudge.value === value)!;
  expect(at(6).service).toBeCloseTo(0.9459, 3);
  expect(at(7).service).toBeCloseTo(0.9621, 3);
  expect([at(6).targetsMissed, at(7).targetsMissed]).toEqual([1, 0]);
  expect(at(7).extraCost).toEqual({ value: 0, halfWidth: 0 });
  expect(why.orderQuantities.find(({ value }) => value === 20)).toEqual({ ...at(7), value: 20 });
  expect(why.orderQuantities.every(({ value }) => value >= 10 && value % 5 === 0)).toBe(true);

  const ample = explainSite({ model, plan: rules([100, 20]), siteIndex: 0 });
  for (const { value, extraCost } of ample.reorderPoints)
    expect(extraCost.value).toBe(365 * (value - 100));
});
