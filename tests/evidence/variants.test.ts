import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { variantModel, wholeUnits } from '../../main/evidence/what-if/variants';
import { resolveItem } from '../../main/model/item-model';
import { demandMoments, leadTimeMoments } from '../../main/model/moments';
import { findProblems } from '../../main/model/problems';
import { longestOrderGap } from '../../main/model/weekdays';
import { renameFacilities } from '../../renderer/document/structure';
import { smallScenario } from '../support/small-scenarios';

const under = (scenario, ...changes) =>
  variantModel(scenario, scenario.items?.[0] ?? { id: 'default' }, { name: 'v', changes });
const demands = [
  { kind: 'poisson', mean: 4 },
  { kind: 'normal', mean: 40, sd: 6 },
  { kind: 'gamma', mean: 4, sd: 6 },
  { kind: 'negative-binomial', mean: 4, sd: 2.1 },
  { kind: 'history', values: [0, 0, 3, 7, 0, 10, 0, 0, 15, 5] },
  { kind: 'history', values: [0.5, 0, 2.25] },
];

describe.each(demands)('$kind demand', (demand: any) => {
  const scenario = smallScenario({ demand });
  const before = demandMoments(demand);

  it.each([0.2, -0.5, -1])('has its mean changed by %d', (value) => {
    const [, shop] = under(scenario, { kind: 'demand', value }).sites;
    expect(demandMoments(shop.demand).mean).toBeCloseTo(before.mean * (1 + value), 6);
  });

  it('has its variation changed, and its mean kept', () => {
    const after = demandMoments(under(scenario, { kind: 'variation', value: 0.5 }).sites[1].demand);
    expect(after.mean).toBeCloseTo(before.mean, 3);
    expect(Math.sqrt(after.variance / before.variance)).toBeCloseTo(1.5, 3);
  });

  it('is untouched by changes of nothing', () => {
    const kinds = ['demand', 'variation', 'leadTime', 'holdingCost', 'orderCost', 'shortageCost'];
    expect(under(scenario, ...kinds.map((kind) => ({ kind, value: 0 })))).toEqual(
      resolveItem(scenario),
    );
  });
});

it.each([
  [1, undefined, 1],
  [3, undefined, 3],
  [7, ['mon'], 7],
  [14, ['mon'], 14],
])('reviews every %d days even where weekdays are named', (value, left, gap) => {
  const scenario = smallScenario({ orderWeekdays: ['mon', 'thu'] });
  const [, shop] = under(scenario, { kind: 'reviewDays', value }).sites;
  expect([shop.orderWeekdays, longestOrderGap(shop)]).toEqual([left, gap]);
});

it('keeps whole units whole, their total, and the days without sales', () => {
  const values = fc.array(fc.oneof(fc.constant(0), fc.double({ min: 0, max: 50, noNaN: true })));
  fc.assert(
    fc.property(values, (exact) => {
      const whole = wholeUnits(exact);
      const total = (list) => list.reduce((a, b) => a + b, 0);
      expect(total(whole)).toBe(Math.round(total(exact)));
      whole.forEach((value, day) => expect(Math.abs(value - exact[day])).toBeLessThanOrEqual(1));
      expect(whole.filter((value, day) => exact[day] === 0 && value !== 0)).toEqual([]);
    }),
    { seed: 1 },
  );
});

it.each([
  [{ min: 2, max: 4 }, 3, 6],
  // 0 is read as 1 before days are added, and nothing is shorter than 1 afterwards.
  [{ min: 0, max: 1 }, 2, 3],
  [{ min: 1, max: 4 }, -2, 1.25],
  [{ values: [2, 2, 8] }, 1, 5],
])('shifts the lead time %j by %d days to a mean of %d', (leadTime, value, mean) => {
  const { sites } = under(smallScenario({ leadTime }), {
    kind: 'leadTime',
    value,
    facility: 'shop',
  });
  expect(sites.map((site) => leadTimeMoments(site.leadTime).mean)).toEqual([2, mean]);
});

it('reaches a branch with demand, the lanes out of a source, and customers with a target', () => {
  const { sites } = under(
    smallScenario(),
    { kind: 'demand', value: 1, facility: 'hub' },
    { kind: 'leadTime', value: 5, facility: 'mill' },
    { kind: 'orderCost', value: -0.5, facility: 'hub' },
    { kind: 'serviceTarget', value: 0.99 },
  );
  expect(sites).toMatchObject([
    { leadTime: { min: 7, max: 7 }, orderCost: 10 },
    { leadTime: { min: 2, max: 2 }, orderCost: 20, demand: { mean: 20 }, serviceTarget: 0.99 },
  ]);
  expect(sites[0].serviceTarget).toBeUndefined();
});

it("changes an item's own values, and skips a facility that does not stock it", () => {
  const own = { id: 'a', facilities: { shop: { demand: { kind: 'poisson', mean: 3 } } } };
  const doubled = under(smallScenario({}, { items: [own] }), { kind: 'demand', value: 1 });
  expect(doubled).toMatchObject({ id: 'a', sites: [{}, { demand: { mean: 6 } }] });
  const absent = smallScenario({}, { items: [{ id: 'a', facilities: { shop: null } }] });
  expect(under(absent, { kind: 'leadTime', value: 1, facility: 'shop' })).toEqual(
    resolveItem(absent),
  );
});

it.each([
  [{ kind: 'supplier', facility: 'hub', supplier: 'shop' }, /cycle/],
  [{ kind: 'supplier', facility: 'mill', supplier: 'hub' }, /"mill" is a source/],
  [{ kind: 'supplier', facility: 'shop', supplier: 'constructor' }, /code "constructor"/],
  [{ kind: 'demand', value: 1, facility: 'gone' }, /code "gone"/],
  [{ kind: 'leadTime', value: 1000 }, /leadTime.*at most 1,000/],
])('refuses %j', (change, message) => {
  expect(() => under(smallScenario(), change)).toThrow(message);
});

it('names the place of a faulty change in a file', () => {
  const variants = [{ name: 'v', changes: [{ kind: 'demand', value: -2 }] }];
  expect(findProblems(smallScenario({}, { variants }))).toMatchObject([
    { field: 'variants.0.changes.0.value', message: 'Must be at least -1, not -2.' },
  ]);
});

it('follows a facility to its new code', () => {
  const changes = [{ kind: 'supplier', facility: 'shop', supplier: 'mill' }];
  const scenario = smallScenario({}, { variants: [{ name: 'v', changes }] });
  const renamed = renameFacilities(
    scenario,
    new Map([
      [0, 'M'],
      [2, 'S'],
    ]),
  );
  expect(renamed.variants![0].changes).toEqual([
    { kind: 'supplier', facility: 'S', supplier: 'M' },
  ]);
});
