import { describe, expect, test, vi } from 'vitest';
import { scenarioWorkbook } from '../../../main/files/workbook/write-workbook';
import { date, forAll, imported, refused, times } from './tables';

/** Lines for days `from` up to `end`, counted from Monday 1 January 2024. */
const lines = (from: number, end: number, units: (day: number) => Record<string, number>) =>
  [
    'Date,Item,Store,Qty',
    ...times(end - from, (k) => from + k).flatMap((day) =>
      Object.entries(units(day)).flatMap(([key, count]) =>
        count ? `${date(day)},${key},${count}` : [],
      ),
    ),
  ].join('\n');
const weeks = (first: number, rows: Record<string, (number | string)[]>) =>
  [
    ['Item,Store', ...Object.values(rows)[0].map((_, k) => date(7 * (first + k)))],
    ...Object.entries(rows).map(([key, values]) => [key, ...values]),
  ].join('\n');
const saved = async (files, choices = {}) => (await imported(files, choices)).scenario;
const tea = (units: number) => () => ({ 'Tea,North': units });
const sixWeeks = () => saved(weeks(0, { 'Tea,North': times(6, () => 70) }));

describe('a new export of sales', () => {
  test('week after week gives what the whole history gives at once', async () => {
    const units = (day: number) => ({
      'Tea,North': day % 7 === 6 ? 0 : 5 + ((day * day) % 4),
      'Jam,North': day % 7 === 6 ? 0 : 2 + (day % 3),
      'Urn,North': day % 21 === 2 ? 1 : 0,
    });
    let scenario = await saved(lines(0, 70, units));
    for (let day = 70; day < 98; day += 7)
      ({ scenario } = await imported(lines(day, day + 7, units), {}, scenario));
    expect(scenario).toEqual(await saved(lines(0, 98, units)));
  });

  test('wins where it overlaps, and can be imported twice', async () => {
    const table = weeks(5, { 'Tea,North': [77, 84] });
    const { histories, report, scenario } = await imported(table, {}, await sixWeeks());
    expect(histories['Tea@North']).toEqual([70, 70, 70, 70, 70, 77, 84]);
    expect(report.changes).toEqual([
      'Sales: 1 history extended to 2024-02-18 (before: 2024-02-11); 1 saved figure replaced by newer ones. Demand is worked out again.',
    ]);
    const again = await imported(table, {}, scenario);
    expect([again.scenario, again.report.changes]).toEqual([scenario, []]);
  });

  test('of one week after a gap leaves the gap unrecorded, until it is filled', async () => {
    const { at, said, scenario } = await imported(
      weeks(8, { 'Tea,North': [70] }),
      {},
      await sixWeeks(),
    );
    expect(at('North').salesHistory.leftOut).toEqual([
      { first: 6, count: 2, reason: 'unrecorded' },
    ]);
    expect(at('North').demand.mean).toBe(10);
    expect(said).toContain('There is a gap');
    const filled = await imported(weeks(6, { 'Tea,North': [70, 70] }), {}, scenario);
    expect(filled.at('North').salesHistory).toEqual({
      start: date(0),
      period: 'week',
      values: times(9, () => 70),
    });
  });

  test('with an unfinished week does not lower demand, and the next one finishes it', async () => {
    const first = await imported(weeks(6, { 'Tea,North': [15] }), {}, await sixWeeks());
    expect(first.at('North').demand.mean).toBe(10);
    const { at } = await imported(weeks(6, { 'Tea,North': [70, 70] }), {}, first.scenario);
    expect([at('North').demand.mean, at('North').salesHistory.leftOut]).toEqual([10, undefined]);
  });

  test('made on a Friday leaves out the running week', async () => {
    const before = await sixWeeks();
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.parse(date(46)));
    const { at } = await imported(weeks(6, { 'Tea,North': [45] }), {}, before).finally(() =>
      clock.mockRestore(),
    );
    expect(at('North').demand.mean).toBe(10);
  });

  test('by day joins saved weeks, in pieces too', async () => {
    const part = await imported(lines(42, 47, tea(10)), {}, await sixWeeks());
    expect(part.at('North').demand.mean).toBe(10);
    const twice = await imported(lines(42, 47, tea(10)), {}, part.scenario);
    const { at } = await imported(lines(47, 56, tea(10)), {}, twice.scenario);
    expect(at('North').salesHistory).toEqual({
      start: date(0),
      period: 'week',
      values: times(8, () => 70),
    });
    const fiveDayWeek = await imported(lines(42, 47, tea(14)), {}, await sixWeeks());
    expect(fiveDayWeek.at('North').demand.mean).toBe(10);
  });

  test('by month cannot join saved weeks, but can replace them', async () => {
    const table = 'Item,Store,2024-03,2024-04\nTea,North,310,300';
    expect(await refused(table, {}, await sixWeeks())).toMatchObject({ setting: 'history' });
    const { histories } = await imported(table, { history: 'replace' }, await sixWeeks());
    expect(histories['Tea@North']).toEqual([310, 300]);
  });

  test('for one shop or one range says nothing about the others', async () => {
    const all = () => ({ 'Tea,North': 5, 'Jam,North': 3, 'Tea,South': 4 });
    const before = await saved(lines(0, 28, all));
    const lengths = async (choices) => {
      const { at } = await imported(lines(28, 35, tea(5)), choices, before);
      return [at('North', 'Tea'), at('North', 'Jam'), at('South', 'Tea')].map(
        ({ salesHistory }) => salesHistory.values.length,
      );
    };
    expect(await lengths({})).toEqual([35, 28, 28]);
    expect(await lengths({ unlistedSales: 'zero' })).toEqual([35, 35, 35]);
  });

  test('of one week at one shop does not zero the other shop', async () => {
    const before = await saved(
      weeks(0, { 'Tea,North': times(13, () => 9), 'Tea,South': times(13, () => 9) }),
    );
    const { at } = await imported(weeks(13, { 'Tea,North': [9] }), {}, before);
    expect(at('South').salesHistory.values).toHaveLength(13);
  });

  test.each([
    `Week ending,Item,Store,Qty\n${date(48)},Tea,North,77`,
    `Item,Store,w/e ${date(48)}\nTea,North,77`,
  ])('may date a week by its last day: %j', async (table) => {
    const { at } = await imported(table, {}, await sixWeeks());
    expect(at('North').salesHistory).toEqual({
      start: date(0),
      period: 'week',
      values: [...times(6, () => 70), 77],
    });
  });

  test('keeps saved stock-outs, and saved figures where it has none', async () => {
    const before = await saved({
      'sales.csv': weeks(0, { 'Tea,North': [70, 70, 0, 63] }),
      'in stock.csv': weeks(0, { 'Tea,North': ['yes', 'yes', 'no', 'yes'] }),
    });
    const { at } = await imported(weeks(1, { 'Tea,North': [70, 0, 'n/a', 77] }), {}, before);
    expect(at('North').salesHistory).toMatchObject({
      values: [70, 70, 0, 63, 77],
      leftOut: [{ first: 2, count: 1, reason: 'out-of-stock' }],
    });
  });

  test('keeps edits, a chosen model and what is still assumed', async () => {
    const rows = (values) => ({ 'Tea,North': values, 'Jam,North': values });
    const before = await saved(weeks(0, rows([70, 70, 70, 70])), {
      steady: true,
      models: [{ item: 'Jam', kind: 'gamma' }],
    });
    Object.assign(before.items![0].facilities!.North!, {
      orderCost: 3,
      demand: { kind: 'poisson', mean: 25 },
    });
    const { at, said, scenario } = await imported(weeks(4, rows([105])), {}, before);
    expect(at('North', 'Tea')).toMatchObject({ orderCost: 3, demand: { mean: 25 } });
    expect(at('North', 'Jam').demand).toMatchObject({ kind: 'gamma', mean: 11 });
    expect(scenario.facilities).toEqual(before.facilities);
    expect(said).toContain('"Tea" at "North" was edited, and is kept');
  });
});

describe('a new count', () => {
  const both = (values) => ({ 'Tea,North': values, 'Jam,North': values });
  const lastWeek = () =>
    saved({
      'sales.csv': weeks(0, both([70, 70, 70])),
      'stock.csv': 'Item,Store,On hand\nTea,North,40\nJam,North,9',
      'orders.csv': `Item,Store,Open quantity,Due date\nTea,North,50,${date(24)}\nTea,North,60,${date(30)}\nJam,North,20,${date(24)}`,
    });
  const thisWeek = {
    'sales.csv': weeks(3, both([70])),
    'stock.csv': 'Item,Store,On hand\nTea,North,20',
  };

  test('leaves the old figure and date where it has none, and drops orders that it holds', async () => {
    const { at, said } = await imported(thisWeek, {}, await lastWeek());
    expect(at('North', 'Tea')).toMatchObject({
      stock: { onHand: 20, date: date(28) },
      openOrders: [{ quantity: 60, due: date(30) }],
    });
    expect(at('North', 'Jam')).toMatchObject({
      stock: { onHand: 9, date: date(21) },
      openOrders: [{ quantity: 20 }],
    });
    expect(said).toContain('lacks 1 figure ("Jam" at "North"). The last count stays');
    expect(said).toContain('to be in the new count: 1 order (50 units)');
  });

  test('with new open orders replaces them all, and zeros may be left out by choice', async () => {
    const orders = `Item,Store,Open quantity,Due date\nTea,North,50,${date(24)}`;
    const { at, scenario } = await imported(
      { ...thisWeek, 'orders.csv': orders },
      { unlistedStock: 'zero' },
      await lastWeek(),
    );
    expect(at('North', 'Tea').openOrders).toEqual([{ quantity: 50, due: date(24) }]);
    expect([at('North', 'Jam').stock, at('North', 'Jam').openOrders]).toEqual([
      { onHand: 0, date: date(28) },
      undefined,
    ]);
    const next = await imported('Item,Store,On hand\nJam,North,5', {}, scenario);
    expect(next.at('North', 'Tea').stock.onHand).toBe(0);
  });

  test('that is older than the saved one is not used', async () => {
    const { at } = await imported(
      `Item,Store,On hand,As of\nTea,North,1,${date(14)}`,
      {},
      await lastWeek(),
    );
    expect(at('North', 'Tea').stock.onHand).toBe(40);
  });

  test('comes back from a workbook, with orders, costs and remembered choices', async () => {
    const { scenario } = await imported(
      {
        'costs.csv': 'Item,Worth (EUR),Holding rate\nTea,4,20%\nJam,2,20%',
        'suppliers.csv': 'Supplier,Minimum order value\nSupplier,250',
        'stock.csv': 'Item,Store,On hand,Backlog\nTea,North,0,4',
      },
      {
        unlistedStock: 'keep',
        tables: [{ table: 'costs.csv', columns: [{ column: 1, role: 'unitCost' }] }],
      },
      await lastWeek(),
    );
    expect(scenario.money).toEqual({ currency: 'EUR', holdingRate: 0.2 });
    expect(scenario.imports!.tables).toHaveLength(1);
    expect((await imported({ 'all.xlsx': await scenarioWorkbook(scenario) })).scenario).toEqual(
      scenario,
    );
  });
});

describe('choices are remembered', () => {
  const odd = (units: number) => `Item,Store,Bucket A,Bucket B\nTea,North,${units},999`;
  const taught = async () =>
    (
      await imported(
        { 'dump 2024-02-12.csv': odd(5) },
        forAll({ kind: 'stock', columns: [{ column: 2, role: 'onHand' }] }),
        await sixWeeks(),
      )
    ).scenario;

  test('for a table with the same header, until they are changed or forgotten', async () => {
    const before = await taught();
    const { at, report } = await imported({ 'other.csv': odd(8) }, {}, before);
    expect(at('North').stock.onHand).toBe(8);
    expect(report.tables[0].notes[0]).toContain('choices that were made for dump 2024-02-12.csv');
    const changed = await imported(
      { 'dump 2024-02-19.csv': odd(8) },
      forAll({ columns: [{ column: 'D', role: 'onHand' }] }),
      before,
    );
    expect(changed.at('North').stock.onHand).toBe(999);
    expect(changed.scenario.imports!.tables).toHaveLength(1);
    const forgot = await refused(odd(8), forAll({ remembered: 'forget' }), before);
    expect(forgot.setting).toBe('columns');
  });

  test("but one shop's name is not given to another shop's file", async () => {
    const shops = await saved(weeks(0, { 'Tea,North': [7, 7, 7], 'Tea,South': [7, 7, 7] }));
    const table = 'Item,On hand\nTea,4';
    const { scenario } = await imported(
      { 'shop1 week 3.csv': table },
      forAll({ facility: 'North' }),
      shops,
    );
    expect(await refused({ 'shop2 week 4.csv': table }, {}, scenario)).toMatchObject({
      setting: 'facility',
    });
    const { at } = await imported({ 'shop1 week 4.csv': 'Item,On hand\nTea,6' }, {}, scenario);
    expect(at('North').stock.onHand).toBe(6);
  });

  test('as are an encoding, and the order of day and month that a long history proved', async () => {
    const file = (...days: string[]) =>
      Buffer.from(`Date,Item,Qty\n${days.map((day) => `${day},Té,5`).join('\n')}`, 'latin1');
    const before = await saved(
      file('01/30/2024', '01/31/2024'),
      forAll({ encoding: 'windows-1251' }),
    );
    const { histories } = await imported(
      { 'next.csv': file('02/01/2024', '02/02/2024') },
      {},
      before,
    );
    expect(histories).toEqual({ 'Tй@Store': [5, 5, 5, 5] });
  });
});

describe('money', () => {
  const network = 'Location,Supplier\nMill,\nDepot,Mill\nNorth,Depot';
  const shop = () =>
    saved({
      'net.csv': network,
      'sales.csv': weeks(0, { 'Tea,North': [7, 7, 7], 'Jam,North': [7, 7, 7] }),
    });

  test('a unit cost is kept, and a rate that comes later is applied to it', async () => {
    const priced = await imported('Item,Unit cost\nTea,€3.65\nJam,€7.30', {}, await shop());
    expect(priced.scenario.items!.map(({ unitCost }) => unitCost)).toEqual([3.65, 7.3]);
    expect(priced.at('North', 'Tea').holdingCost).toBe(0.0025);
    const { at, report } = await imported(
      'Item,Holding rate\nTea,10%\nJam,30%',
      {},
      priced.scenario,
    );
    expect([at('North', 'Tea').holdingCost, at('Depot', 'Jam').holdingCost]).toEqual([
      0.001, 0.006,
    ]);
    expect(report.assumed.join()).not.toContain('Holding');
  });

  test('batches give their average cost', async () => {
    const { at } = await imported(
      'Item,Store,Batch,On hand,Unit cost\nTea,North,a,30,2\nTea,North,b,10,4',
      {},
      await shop(),
    );
    expect(at('North', 'Tea')).toMatchObject({ unitCost: 2.5, stock: { onHand: 40 } });
  });

  test.each([
    'Supplier,Minimum order value\nMill,500\nStranger,90',
    'Location,Supplier,Min order value\nMill,,500\nDepot,Mill,',
    'Location,Supplier,Minimum order (EUR)\nDepot,Mill,500',
    'Item,Vendor,MOV\nTea,Mill,500\nJam,Mill,500',
    'Item,Minimum order amount\nTea,500',
  ])('the minimum order value goes to the source: %j', async (table) => {
    const { scenario, at } = await imported(table, {}, await shop());
    expect(scenario.facilities.map(({ minOrderValue }) => minOrderValue)).toEqual([
      500,
      undefined,
      undefined,
    ]);
    expect(at('Depot', 'Tea').minOrder).toBeUndefined();
  });
});

test('doubts about many histories take one line, and a forecast has none about trends', async () => {
  const table = weeks(
    0,
    Object.fromEntries(
      times(5, (k) => [`I${k},North`, times(20, (week) => (k + 1) * (20 + 5 * week))]),
    ),
  );
  expect((await imported(table)).report.warnings).toEqual([]);
  expect((await imported(table, { steady: true })).report.warnings).toEqual([
    expect.stringMatching(/^5 of 5 sales histories have a trend or a season.*The largest: "I4"/),
  ]);
});
