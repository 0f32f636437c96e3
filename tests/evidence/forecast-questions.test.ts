import { expect, it } from 'vitest';
import { compareVariants } from '../../main/evidence/what-if/simulate';
import { variantModel } from '../../main/evidence/what-if/variants';
import { explainSite, reorderPointParts } from '../../main/evidence/why/simulate';
import { supplierWaits } from '../../main/evidence/why/supplier-wait';
import { modelOf } from '../../main/forecast/model-of';
import { average } from '../../main/model/series-checks';
import { evaluateItem } from '../../main/optimize/engine';
import { tracer } from '../../main/simulate/trace';
import { history, salesScenario } from '../support/made-up-sales';
import { peakScenario, week } from '../support/peak-scenario';

const scenario = peakScenario();
const model = modelOf(scenario, scenario.items[0]);
const under = (...changes) => variantModel(scenario, scenario.items[0], { name: 'v', changes });
const rule = (reorderPoint, orderQuantity) => ({ reorderPoint, orderQuantity });
const dead = { ...rule(0, 1), noStock: true };
/** R rises for the peak of weeks 2 to 5. */
const following = (usual, peak, quantity) => ({
  ...rule(usual, quantity),
  schedule: [usual, peak, usual].map((value, at) => ({
    from: week([0, 1, 6][at]),
    ...rule(value, quantity),
  })),
});

/** The first store's simulated daily demand, once the peak is over. */
function simulated(dated) {
  const rowsOf = tracer(dated, [rule(0, 1), rule(0, 1), rule(0, 1), dead]);
  const days = Array.from({ length: 200 }, (_, replication) =>
    [...rowsOf(replication)].filter(({ facility, day }) => facility === 'S0' && day > 42),
  ).flatMap((rows) => rows.map(({ demand }) => demand));
  const mean = average(days);
  return { mean, sd: Math.sqrt(average(days.map((units) => (units - mean) ** 2))) };
}

it('keeps the forecast that other items lend, in a variant that changes nothing', () => {
  const days = 364;
  const items = {
    A: [history(() => 10, { days })],
    new: { histories: [history(() => 0, { days })], like: 'A' },
  };
  const lent = salesScenario(items);
  const same = variantModel(lent, lent.items[1], { name: 'v', changes: [] });
  expect(same).toEqual(modelOf(lent, lent.items[1]));
  expect(same.sites[1].forecast!.means[0]).toBeGreaterThan(5);
});

it('changes the simulated demand and its variation by what was asked, and only where it was', () => {
  const before = simulated(model);
  const more = under({ kind: 'demand', value: 0.2, facility: 'S0' });
  expect(simulated(more).mean / before.mean).toBeCloseTo(1.2, 1.5);
  expect(more.sites[2]).toEqual(model.sites[2]);
  const wilder = simulated(under({ kind: 'variation', value: 0.5 }));
  expect(wilder.mean / before.mean).toBeCloseTo(1, 1.5);
  // The weekday pattern is part of this deviation, and stays as it is.
  expect(wilder.sd / before.sd).toBeCloseTo(1.5, 0.7);
});

it('keeps the schedule of a kept plan', () => {
  const plan = [rule(3000, 500), following(20, 80, 40), following(20, 80, 40), dead];
  const variants = [{ name: 'same', model: under(), plan }];
  const test = compareVariants({ base: { model, plan }, variants, kept: plan, replications: 256 });
  const service = (rules) =>
    evaluateItem(model, rules, { replications: 256 }).facilities[1].service;
  const { kept } = test.variants[0].facilities[1];
  expect(kept.service).toBeCloseTo(service(plan), 6);
  expect(kept.service).toBeGreaterThan(service(plan.with(1, rule(20, 40))) + 0.02);
  expect(test.variants[0].kept.difference.cost.value).toBe(0);
});

it('explains the first R by the demand that lies just ahead, not by that of the half year', () => {
  const doubled = peakScenario({ events: [{ from: week(0), to: week(5), uplift: 1 }] });
  const plan = [rule(900, 300), rule(80, 40), rule(80, 40), dead];
  const [depot, shop] = reorderPointParts({ model: modelOf(doubled, doubled.items[0]), plan });
  expect(shop.leadTimeDemand / (20 * 3)).toBeCloseTo(1, 1);
  expect(depot.leadTimeDemand / (40 * 14)).toBeCloseTo(1, 1);
});

it("finds the wait that the supplier's backlog gives by Little's law, under a schedule", () => {
  const plan = [following(150, 500, 200), following(60, 120, 40), following(60, 120, 40), dead];
  const [depot, ...shops] = evaluateItem(model, plan, { replications: 1000 }).facilities;
  const unitsADay = ((shops[0].orders + shops[1].orders) * 40) / 182;
  const [, ...waits] = supplierWaits(model, plan);
  expect(waits[0]).toBeGreaterThan(0.5);
  expect(average(waits.slice(0, 2)) / (depot.averageShortage / unitsADay)).toBeCloseTo(1, 0.7);
});

it('moves every week of a schedule along with R', () => {
  const plan = [rule(3000, 500), following(20, 60, 40), following(20, 60, 40), dead];
  const top = explainSite({ model, plan, siteIndex: 1 }).reorderPoints[1];
  const moved = plan.with(1, following(top.value, top.value + 40, 40));
  const { service } = evaluateItem(model, moved, { replications: 2000 }).facilities[1];
  expect(top.value).not.toBe(20);
  expect(top.service).toBeCloseTo(service, 2);
});
