import jStat from 'jstat';
import { describe, expect, test } from 'vitest';
import { dayOfIso, isoDate } from '../../main/model/calendar';
import { resolveItem } from '../../main/model/item-model';
import { isOrderingDay, orderSize } from '../../main/model/order-rules';
import { smallScenario } from '../support/small-scenarios';
import { column, run, trace } from './support/run';

const A_WEDNESDAY = '2026-03-04';
const dateOf = (day: number) => isoDate(dayOfIso(A_WEDNESDAY) + day);
const rule = (reorderPoint: number, orderQuantity: number) => ({ reorderPoint, orderQuantity });
const ample = rule(1e6, 100);

/** The shop sells 10 a day, two days from a hub that never runs out. */
function dated(shop, leadIn = 0) {
  const simulation = { days: 200, warmupDays: leadIn };
  const model = resolveItem(smallScenario(shop, { simulation }));
  return { ...model, timeline: { asOf: A_WEDNESDAY, leadIn, spellWeeks: 8 } };
}

const ordersOf = (model, shopRule) => column(trace(model, [ample, shopRule]), 'shop', 'ordered');
const orderDates = (orders: number[]) => orders.flatMap((units, day) => (units ? dateOf(day) : []));

test.each([
  [{}, rule(30, 4)],
  [{ reviewDays: 5 }, rule(60, 12)],
  [{ policy: 'min-max', reviewDays: 3 }, rule(40, 25)],
  [{ policy: 'min-max', packSize: 12, orderWeekdays: ['mon', 'thu'] }, rule(50, 24)],
  [{ policy: 'min-max', packSize: 12, orderWeekdays: ['tue'], reviewDays: 14 }, rule(50, 5)],
  [{ policy: 'min-max', packSize: 5, minOrder: 28, reviewDays: 4 }, rule(50, 7)],
])('the order list would order what the simulator does: %j', (shop, shopRule) => {
  const model = dated({ ...shop, initialStock: 70 });
  const rows = trace(model, [ample, shopRule]);
  let position = 70;
  const expected = column(rows, 'shop', 'demand').map((demand, day) => {
    position -= demand;
    const isOpen = isOrderingDay(model.sites[1], dateOf(day), A_WEDNESDAY);
    const order = isOpen ? orderSize(model.sites[1], shopRule, position) : 0;
    position += order;
    return order;
  });
  expect(column(rows, 'shop', 'ordered')).toEqual(expected);
  expect(new Set(expected).size).toBeGreaterThan(2);
});

test('a min-max order is as many packs as fit under the maximum, and at least the minimum', () => {
  const shop = { policy: 'min-max', packSize: 12 } as const;
  const at = (level: number, site: object = shop, q = 36) => orderSize(site, rule(20, q), level);
  expect([21, 20, 19, 9, 8, -5].map((level) => at(level))).toEqual([0, 36, 36, 36, 48, 60]);
  expect(at(20, { ...shop, minOrder: 40 })).toBe(48);
  // One pack would leave the position at R.
  expect(at(8, shop, 5)).toBe(24);
});

test.each([0, 7, 63, 70])('after %d days of warm-up, orders follow the calendar', (leadIn) => {
  const firstDates = (shop) => orderDates(ordersOf(dated(shop, leadIn), rule(90, 1))).slice(0, 3);
  expect(firstDates({ reviewDays: 10 })).toEqual(['2026-03-04', '2026-03-14', '2026-03-24']);
  const twice = { orderWeekdays: ['mon', 'thu'] };
  expect(firstDates(twice)).toEqual(['2026-03-05', '2026-03-09', '2026-03-12']);
  const fortnightly = { orderWeekdays: ['mon'], reviewDays: 14 };
  expect(firstDates(fortnightly)).toEqual(['2026-03-09', '2026-03-23', '2026-04-06']);
});

describe('the cycle service level', () => {
  const serviceOf = (shop, shopRule, rules = {}) => {
    const all = { ...rules, serviceMeasure: 'cycle-service' };
    const seen = run(resolveItem(smallScenario(shop, { rules: all })), [[ample, shopRule]], 2000);
    return { service: seen.service(0, 1), error: seen.serviceError(0, 1) };
  };
  const expectNear = ({ service, error }, exact: number, slack = 0) =>
    expect(Math.abs(service - exact)).toBeLessThan(4 * error + slack);

  // An order of one evening is on the shelf L mornings later, so the maximum has to last T + L - 1 days.
  test.each([
    [0, 0.5],
    [1.2816, 0.9],
    [1.6449, 0.95],
    [2.3263, 0.99],
  ])('with periodic review and a safety factor of %d, is the normal table’s %d', (z, level) => {
    const demand = { kind: 'normal', mean: 1000, sd: 200 };
    const shop = { demand, policy: 'min-max', reviewDays: 7, leadTime: { min: 3, max: 3 } };
    const maximum = Math.round(9 * 1000 + z * 200 * 3);
    expectNear(serviceOf(shop, rule(maximum - 1, 1)), level, 3e-4);
  });

  test.each([2, 4, 6])('with R = %d, is the chance that R covers the lead time', (r) => {
    // Single units a day, so that the position is exactly R when the order is placed.
    const demand = { kind: 'history', values: [0, 0, 1] };
    const seen = serviceOf({ demand, leadTime: { min: 13, max: 13 } }, rule(r, 20));
    expectNear(seen, jStat.binomial.cdf(r, 12, 1 / 3));
  });

  test('counts every order that a long stock-out holds up', () => {
    // The shop orders daily, and gets ten days' orders at once, nine days after it ran out.
    const shop = { demand: { kind: 'replay', values: [10] }, initialStock: 20 };
    const hub = { reviewDays: 10, initialStock: 0 };
    const rest = { rules: { serviceMeasure: 'cycle-service' } };
    const seen = run(resolveItem(smallScenario(shop, rest, hub)), [[rule(0, 1), rule(19, 1)]], 1);
    expect(seen.service(0, 1)).toBeLessThan(0.15);
  });

  test('is 0 for a shelf that is empty for good', () => {
    expect(serviceOf({}, rule(0, 5), { trigger: 'on-hand' }).service).toBe(0);
  });
});
