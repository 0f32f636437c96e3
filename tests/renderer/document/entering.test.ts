import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { modelOf } from '../../../main/forecast/model-of';
import { facilitiesFor } from '../../../main/model/item-model';
import type { Scenario } from '../../../main/model/scenario';
import { applyEdits } from '../../../renderer/document/apply-edits';
import { facilityCell } from '../../../renderer/document/cells';
import { localToday, readDate } from '../../../renderer/document/date-text';
import type { Period } from '../../../renderer/document/periods';
import { duplicateBranches } from '../../../renderer/document/structure';
import { rangeAt } from '../../../renderer/tables/grid/grid';
import { planPaste } from '../../../renderer/tables/paste';
import { facilitySheet } from '../../../renderer/tables/sheets';
import { facilityIn, smallScenario } from '../scenarios';

const per = (period: Period) => ({ demand: period, cost: period });
const type = (
  scenario: Scenario,
  texts: object,
  { period = 'day' as Period, item = undefined as any, facility = 'york' } = {},
) =>
  applyEdits(
    { scenario, rejections: [] },
    Object.entries(texts).map(([field, text]) => ({ item, facility, field, text })),
    { periods: per(period) },
  );
const york = ({ scenario }) => facilityIn(scenario, 'york');
const cellIn = (scenario: Scenario, key: string, period: Period = 'day') =>
  facilityCell(york({ scenario }), scenario.items?.[0], key, undefined, {
    scenario,
    periods: per(period),
  });
function withYork(values: object, more: Partial<Scenario> = {}): Scenario {
  const scenario = smallScenario(more);
  Object.assign(york({ scenario }), values);
  return scenario;
}

describe('periods', () => {
  test('are stored per day, a deviation by the root of the days', () => {
    const weekly = type(
      smallScenario(),
      { 'demand.mean': '70', 'demand.sd': '7' },
      { period: 'week' },
    );
    expect(york(weekly).demand).toMatchObject({ mean: 10, sd: expect.closeTo(2.6457513, 6) });
    const costs = { holdingCost: '7.3', shortageCost: '365 a month', orderCost: '12' };
    expect(york(type(smallScenario(), costs, { period: 'year' }))).toMatchObject({
      holdingCost: 0.02,
      shortageCost: 12,
      orderCost: 12,
    });
  });

  test('leave the cost of a lost sale alone', () => {
    const lost = smallScenario({ rules: { unmetDemand: 'lost' } });
    expect(york(type(lost, { shortageCost: '5' }, { period: 'year' })).shortageCost).toBe(5);
  });

  test('cost no digit in either direction', () => {
    const period = fc.constantFrom<Period>('week', 'month', 'year');
    const key = fc.constantFrom('demand.mean', 'demand.sd', 'holdingCost');
    const figure = fc.double({ min: 1e-3, max: 1e4, noNaN: true });
    fc.assert(
      fc.property(period, key, figure, (period, key, value) => {
        const text = String(+value.toPrecision(9));
        expect(
          cellIn(type(smallScenario(), { [key]: text }, { period }).scenario, key, period).text,
        ).toBe(text);

        const stored = withYork({
          demand: { kind: 'gamma', mean: value, sd: value },
          holdingCost: value,
        });
        const again = type(stored, { [key]: cellIn(stored, key, period).text }, { period });
        expect(cellIn(again.scenario, key).value).toBe(value);
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  test('in a pasted heading count before the one on show', () => {
    const scenario = smallScenario();
    const block = [
      ['Code', 'Average demand (units a day)', 'Holding cost per year', 'Shortage cost'],
      ['york', '14', '73', '21'],
    ];
    const { edits } = planPaste(
      block,
      facilitySheet(scenario, undefined, per('week')),
      [],
      rangeAt(0, 0),
    );
    expect(
      york(applyEdits({ scenario, rejections: [] }, edits, { periods: per('week') })),
    ).toMatchObject({ demand: { mean: 14 }, holdingCost: 0.2, shortageCost: 3 });
  });
});

describe('assumed marks', () => {
  const assumed = ['demand', 'leadTime', 'current'];
  const current = { reorderPoint: 5, orderQuantity: 9 };
  test.each([
    ['demand.mean', 'demand.sd'],
    ['demand.sd', 'demand.mean'],
    ['leadTime.max', 'leadTime.min'],
    ['current.reorderPoint', 'current.orderQuantity'],
  ])('entering %s leaves that of %s, also for one item', (first, second) => {
    for (const item of [undefined, 'A']) {
      const start = withYork({ assumed, current }, item ? { items: [{ id: item }] } : {});
      const { scenario } = type(start, { [first]: '3' }, { item });
      expect([first, second].map((key) => cellIn(scenario, key).origin)).toEqual([
        undefined,
        'assumed',
      ]);
      const done = type(scenario, { [second]: '3' }, { item }).scenario;
      const left = facilitiesFor(done, done.items?.[0] ?? { id: '' })[3].assumed;
      expect(left).toEqual(assumed.filter((root) => !first.startsWith(root)));
    }
  });

  test('an assumed Poisson pattern stays so when the average is entered, until it is chosen', () => {
    const start = withYork({ demand: { kind: 'poisson', mean: 2 }, assumed: ['demand'] });
    const { scenario } = type(start, { 'demand.mean': '4' });
    expect(cellIn(scenario, 'demand.kind').origin).toBe('assumed');
    expect(york(type(scenario, { 'demand.kind': 'poisson' })).assumed).toBeUndefined();
  });

  test("of a shared part do not pass to an item's own value", () => {
    const own = { york: { demand: { kind: 'poisson', mean: 1 } as const } };
    const scenario = withYork(
      { assumed: ['demand.sd'] },
      { items: [{ id: 'A', facilities: own }] },
    );
    expect(facilitiesFor(scenario, scenario.items![0])[3].assumed).toBeUndefined();
  });
});

describe('under a forecast', () => {
  const salesHistory = { start: '2025-01-06', period: 'week', values: Array(20).fill(70) };
  const forecasting = (enabled: boolean) => withYork({ salesHistory }, { forecast: { enabled } });

  test('steady demand is closed exactly where it cannot change the model', () => {
    const scenario = forecasting(true);
    const modelWith = (mean: number) => {
      const changed = withYork(
        { salesHistory, demand: { kind: 'gamma', mean, sd: 1 } },
        { forecast: scenario.forecast },
      );
      return modelOf(changed, { id: 'default' });
    };
    expect(modelWith(5)).toEqual(modelWith(500));
    expect(cellIn(scenario, 'demand.mean').shown).toBe('Forecast');
    expect(type(scenario, { 'demand.mean': '5', 'demand.sd': '1' })).toMatchObject({
      scenario,
      inVain: 2,
      rejections: [],
    });
    expect(type(scenario, { 'demand.mean': '5' }, { facility: '007' }).inVain).toBe(0);
    expect(york(type(forecasting(false), { 'demand.mean': '5' })).demand).toMatchObject({
      mean: 5,
    });
  });

  test('it is closed for just the items that the model forecasts', () => {
    const sold = (start: string) => ({ york: { salesHistory: { ...salesHistory, start } as any } });
    const items = [
      { id: 'old', facilities: sold('2025-01-06') },
      { id: 'heir', replaces: ['old'] },
      { id: 'twin', like: 'old' },
      { id: 'later', facilities: sold('2025-07-07') },
      { id: 'unsold' },
    ];
    const scenario = smallScenario({ items, forecast: { enabled: true, asOf: '2025-05-26' } });
    const closed = items.map(
      (item) =>
        facilityCell(york({ scenario }), item, 'demand.mean', undefined, { scenario }).origin ===
        'forecast',
    );
    expect(closed).toEqual(items.map((item) => !!modelOf(scenario, item).sites[2].forecast));
    expect(closed).toEqual([true, true, true, false, false]);
  });

  test('a typed count is for the first day of the plan', () => {
    expect(york(type(forecasting(true), { 'stock.onHand': '4' })).stock!.date).toBe('2025-05-26');
  });

  test('customers can still be taken away, and given back', () => {
    const { scenario } = type(forecasting(true), { 'demand.kind': 'No customers' });
    expect(york({ scenario }).demand).toBeUndefined();
    const half = type(scenario, { 'demand.kind': 'poisson' }).scenario;
    expect(york(type(half, { 'demand.mean': '4' })).demand).toEqual({ kind: 'poisson', mean: 4 });
  });
});

describe('stock today', () => {
  const stock = { onHand: 8, backlog: 1, date: '2026-03-02' };

  test('is unknown until it is entered, and again when emptied; 0 is a count', () => {
    const shown = (scenario) =>
      ['onHand', 'backlog'].map((name) => cellIn(scenario, `stock.${name}`).shown);
    expect(shown(smallScenario())).toEqual(['', '']);
    const counted = type(smallScenario(), { 'stock.onHand': '0' });
    expect(york(counted).stock).toEqual({ onHand: 0, date: localToday() });
    expect(shown(counted.scenario)).toEqual(['0', '0']);
    const emptied = type(withYork({ stock }), {
      'stock.date': '',
      'stock.backlog': '',
      'stock.onHand': '',
    });
    expect([york(emptied).stock, emptied.refused]).toEqual([undefined, []]);
  });

  test('keeps a date that comes with it, in whatever column', () => {
    const texts = { 'stock.date': '2026-03-02', 'stock.backlog': '1', 'stock.onHand': '8' };
    expect(york(type(smallScenario(), texts)).stock).toEqual(stock);
  });

  test.each([
    [smallScenario(), { 'stock.backlog': '2' }, 'on hand first'],
    [withYork({ stock }), { 'stock.date': '' }, 'needs its date'],
    [withYork({ stock }), { 'stock.date': '2026-02-30' }, 'Must be a date'],
    [smallScenario({ items: [{ id: 'A' }] }), { 'stock.onHand': '2' }, 'for one item'],
    [smallScenario(), { minOrderValue: '500' }, 'Only a source'],
  ])('refuses what would be a guess (%#)', (scenario, texts, cause) => {
    expect(type(scenario, texts)).toMatchObject({
      scenario,
      refused: [{ message: expect.stringContaining(cause) }],
    });
  });

  test('is not copied with a facility', () => {
    const { scenario } = duplicateBranches(
      withYork({ stock, openOrders: [{ quantity: 4 }] }),
      ['york'],
      0,
    );
    expect(scenario.facilities.filter((f) => f.stock || f.openOrders)).toHaveLength(1);
  });

  test.each([
    ['03/04/2026', false, '2026-04-03'],
    ['03/04/2026', true, '2026-03-04'],
    ['03.04.2026', true, '2026-04-03'],
    ['31/3/2026', true, '2026-03-31'],
    ['3/4/26', false, undefined],
  ])('%s with month first %s is %s', (text, monthFirst, date) => {
    expect(readDate(text, monthFirst)).toBe(date);
  });
});

test("a source's minimum order value is the same for all items", () => {
  const start = smallScenario({ items: [{ id: 'A' }] });
  const { scenario } = type(start, { minOrderValue: '500' }, { item: 'A', facility: 'plant' });
  expect([scenario.facilities[0].minOrderValue, scenario.items]).toEqual([500, start.items]);
});
