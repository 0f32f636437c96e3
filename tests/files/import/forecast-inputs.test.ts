import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { scenarioWorkbook } from '../../../main/files/workbook/write-workbook';
import { date, forAll, imported, refused, times, workbook } from './tables';

afterEach(() => void vi.useRealTimers());
const sales = 'Month,Item,Store,Qty\n2025-01,A,N,310\n2025-02,A,N,280\n2025-03,A,N,310';
const withSales = (text, name = 'more.csv', choices = {}) =>
  imported({ [name]: text, 'sales.csv': sales }, choices);
const refusal = async (text, name = 'more.csv') =>
  (await refused({ [name]: text, 'sales.csv': sales })).message;

describe('forecasting', () => {
  const rising = ['Date,Qty', ...times(140, (k) => `${date(k)},${10 + k}`)].join('\n');
  test('is on in a new scenario, which then needs no warning of a trend', async () => {
    const { scenario, said, report, at } = await imported(rising);
    expect(scenario.forecast).toEqual({ enabled: true });
    expect(at('Store')!.demand).toMatchObject({ mean: 79.5 });
    expect(report.changes.join()).toContain('Turns forecasting on');
    expect(said).not.toMatch(/trend/);
  });

  test('is off if asked, or without dated sales', async () => {
    const { scenario, said } = await imported(rising, { steady: true });
    expect(scenario).not.toHaveProperty('forecast');
    expect(said).toMatch(/Rising trend/);
    for (const text of ['Item,Week 1,Week 2,Week 3\nA,1,2,3', 'Store,Daily demand\nN,4'])
      expect((await imported(text)).scenario).not.toHaveProperty('forecast');
  });

  test.each([undefined, { enabled: false }, { enabled: true, replanDays: 7 }])(
    'stays as it is in a saved scenario (%j), unless asked',
    async (forecast) => {
      const saved = { ...(await imported(rising)).scenario, forecast };
      expect((await imported(rising, {}, saved)).scenario.forecast).toEqual(forecast);
      for (const steady of [true, false])
        expect((await imported(rising, { steady }, saved)).report.forecasts).toBe(!steady);
    },
  );
});

describe('items', () => {
  test.each(['Item,Category\nA,Toys', 'Store,Product,Department,ProductGroup\nN,A,3,Toys'])(
    'get their group from %j',
    async (text) => {
      const { scenario, report } = await withSales(text);
      expect(scenario.items).toMatchObject([{ id: 'A', group: 'Toys' }]);
      expect(report.changes).toContain('Item group: set for 1 item, such as "A": "Toys".');
    },
  );

  test('a table by category still has its categories as items', async () => {
    const { scenario } = await imported('Category,2025-01,2025-02\nToys,1,2');
    expect(scenario.items).toEqual([{ id: 'Toys', facilities: expect.anything() }]);
  });

  test.each(['Item,Like\nB,A', 'New item,Sells like\nB,a'])(
    'a new one borrows, from %j',
    async (text) => {
      const { scenario, at } = await withSales(text);
      expect(scenario.items!.find(({ id }) => id === 'B')!.like).toBe('A');
      expect(at('N', 'B')).toMatchObject({ demand: { mean: 10 }, serviceTarget: 0.95 });
      expect(at('N', 'B')!.salesHistory).toBeUndefined();
    },
  );

  const superseded =
    'Month,Item,Qty\n2025-01,OLD,310\n2025-02,OLD,280\n2025-03,OLD,310\n2025-04,NEW,300';
  test.each([
    'Item,Replaced by\nOLD,NEW',
    'Item,Replaces\nNEW,OLD',
    'Old code,New code\nOLD,NEW',
    'Old item,Successor\nOLD,NEW',
  ])('a replaced one hands its history on, by %j', async (map) => {
    const together = await imported({ 'map.csv': map, 'sales.csv': superseded });
    const later = await imported(map, {}, (await imported(superseded)).scenario);
    for (const { scenario, at, histories } of [together, later]) {
      expect(scenario.items!.find(({ id }) => id === 'NEW')!.replaces).toEqual(['OLD']);
      expect(['OLD', 'NEW'].map((id) => at('Store', id)!.demand)).toMatchObject([
        { mean: 0 },
        { mean: 10 },
      ]);
      expect(histories).toEqual({ 'OLD@Store': [310, 280, 310, 0], 'NEW@Store': [0, 0, 0, 300] });
    }
    const next = await imported(
      'Month,Item,Qty\n2025-04,NEW,300\n2025-05,NEW,461',
      {},
      later.scenario,
    );
    expect(next.at('Store', 'NEW')!.demand).toMatchObject({ mean: 11 });
  });

  test('along a chain, to a code that has not sold yet', async () => {
    const { at } = await withSales('Item,Replaced by\nA,B\nB,C');
    expect(['A', 'C'].map((id) => at('N', id)!.demand)).toMatchObject([{ mean: 0 }, { mean: 10 }]);
  });

  test('an old code without sales is only mentioned', async () => {
    const { scenario, said } = await withSales('Item,Old item number\nA,X9');
    expect(scenario.items).toEqual([{ id: 'A', facilities: expect.anything() }]);
    expect(said).toContain('"X9"');
  });

  test.each([
    ['Item,Like\nB,Z', /more.csv, row 2, column "Like": "Z" is not the code of an item/],
    ['Item,Replaced by\nA,B\nB,A', /row 3.*circle/],
    ['Item,Replaced by\nA,B\nA,C', /row 3.*already replaced by "B"/],
  ])('%j is refused', async (text, message) => expect(await refusal(text)).toMatch(message));
});

describe('events', () => {
  const may = { from: '2025-05-01', to: '2025-05-07' };
  test.each([
    [
      'Name,From,To,Item,Store,Uplift\nSale,2025-05-01,2025-05-07,a,N,30%',
      { name: 'Sale', ...may, item: 'A', facility: 'N', uplift: 0.3 },
    ],
    ['Start date,End date,Uplift (%),Store\n2025-05-01,2025-05-07,2,All', { ...may, uplift: 0.02 }],
    [
      'Promotion,Start,End,Lift\nSale,2025-05-01,2025-05-07,0.3',
      { name: 'Sale', ...may, uplift: 0.3 },
    ],
    ['Event;From;To;Factor\nSale;01.05.2025;07.05.2025;1,3', { name: 'Sale', ...may, uplift: 0.3 }],
    ['Date,Holiday\n2025-05-01,May Day', { name: 'May Day', from: may.from, to: may.from }],
    [
      'Month,Item,Uplift\n2025-05,A,-20',
      { from: may.from, to: '2025-05-31', item: 'A', uplift: -0.2 },
    ],
  ])('%j', async (text, event) => {
    const { scenario, histories, report } = await withSales(text);
    expect(scenario.events).toEqual([event]);
    expect(histories).toEqual({ 'A@N': [310, 280, 310] });
    expect(report.changes.join()).toContain('Promotions and holidays: 1 event added');
  });

  test('are for groups too, add no items, and are not doubled by a second import', async () => {
    const { scenario: saved } = await withSales('Item,Item group\nA,Toys');
    const table = (uplift) =>
      `Event,Date,Item,Uplift\nSale,2025-05-01,toys,${uplift}\nSale,2025-05-01,Z,5%`;
    const once = await imported(table('10%'), {}, saved);
    expect(once.said).toContain('Left out 1 row with an unknown item');
    const { scenario, report } = await imported(table('20%'), {}, once.scenario);
    expect(scenario).toEqual({
      ...saved,
      events: [{ name: 'Sale', from: may.from, to: may.from, item: 'Toys', uplift: 0.2 }],
    });
    expect(report.changes).toEqual(['Promotions and holidays: 1 event replaced: "Sale".']);
  });

  test.each([
    ['2025-05-07,2025-05-01,5%', /row 2, column "To": "2025-05-01" is before the first day/],
    ['2025-05-01,2025-05-07,1.5', /"1.5" could be a percentage or a factor/],
    ['2025-05-01,2025-05-07,-120%', /is not an uplift from -100%/],
    ['2025-05-01,2025-05-07,lots', /"lots" is not an uplift/],
  ])('%s is refused', async (row, message) =>
    expect(await refusal(`From,To,Uplift\n${row}`)).toMatch(message),
  );
});

describe('your own forecast', () => {
  const overrides = [
    { from: '2025-04-01', to: '2025-04-30', units: 600 },
    { from: '2025-05-01', to: '2025-05-31', units: 620 },
  ];
  const expectRead = ({ at, histories }) => {
    expect(at('N', 'A')).toMatchObject({ forecastOverrides: overrides, demand: { mean: 10 } });
    expect(histories).toEqual({ 'A@N': [310, 280, 310] });
  };

  test.each([
    ['x.csv', 'Item,Store,Month,Forecast\nA,N,2025-04,600\nA,N,2025-05,620'],
    ['x.csv', 'Item,Month,Forecast demand\nA,2025-04,600\nA,2025-05,620'],
    ['x.csv', 'Item,Forecast month,Qty\nA,2025-04,600\nA,2025-05,620'],
    ['x.csv', 'Item,Month,Type,Qty\nA,2025-04,Forecast,600\nA,2025-05,Forecast,620'],
    ['sales forecast.csv', 'Item,Store,Month,Qty\nA,N,2025-04,600\nA,N,2025-05,620'],
    ['Forecast2025.csv', 'Item,Store,2025-04,2025-05,2025-06\nA,N,600,620,'],
    ['forecast.csv', 'Month,A\n2025-04,600\n2025-05,620'],
    ['x.csv', 'Demand forecast\n\nItem,Store,2025-04,2025-05\nA,N,600,620'],
    ['x.csv', 'Item,Store,Forecast Apr 2025,Forecast May 2025\nA,N,600,620'],
    ['x.csv', 'Item,Store,Measure,2025-04,2025-05\nA,N,Forecast,600,620'],
  ])('is not sales in %s: %j', async (name, text) => {
    const result = await withSales(text, name);
    expectRead(result);
    expect(result.report.tables[0].figuresAre).toBe('forecast');
    expect(result.report.changes.join()).toContain(
      '2 figures in 1 series, from 2025-04-01 to 2025-05-31',
    );
  });

  test.each([
    'Item,Store,Month,Actual,Forecast\nA,N,2025-01,310,1\nA,N,2025-02,280,1\nA,N,2025-03,310,1\nA,N,2025-04,,600\nA,N,2025-05,,620',
    'Item,Store,Month,Actual,Forecast\nA,N,2025-01,310,\nA,N,2025-02,280,\nA,N,2025-03,310,\nA,N,2025-04,0,600\nA,N,2025-05,0,620',
    'Item,Store,Measure,2025-01,2025-02,2025-03,2025-04,2025-05\nA,N,Sales,310,280,310,,\nA,N,Forecast,1,1,1,600,620',
    'Item,Store,2025-01,2025-02,2025-03,Forecast 2025-03,Forecast 2025-04,Forecast 2025-05\nA,N,310,280,310,1,600,620',
    ',,Actual,,,Forecast,\nItem,Store,2025-01,2025-02,2025-03,2025-04,2025-05\nA,N,310,280,310,600,620',
  ])('is told from the sales beside it: %j', async (text) => expectRead(await imported(text)));

  test.each([
    ['Forecast method', 'Statistical forecast'],
    ['Remark', 'Weather forecast station'],
  ])('a cell under %s does not make a forecast of sales', async (header, cell) => {
    const { histories } = await imported(`Item,${header},2025-01,2025-02\nA,${cell},31,28`);
    expect(histories).toEqual({ 'A@Store': [31, 28] });
  });

  test('a sheet goes by its own name before that of its file', async () => {
    const book = workbook({
      Sales: sales.split('\n').map((line) => line.split(',')),
      Ours: [
        ['Item', '2025-04', '2025-05'],
        ['A', 600, 620],
      ],
    });
    expectRead(await imported({ 'forecast.xlsx': book }));
    expect((await imported({ 'history for forecast.csv': sales })).report.series).toHaveLength(1);
  });

  test('figures in the future are asked about', async () => {
    vi.setSystemTime('2025-03-30');
    const files = { 'x.csv': 'Item,2025-04,2025-05\nA,600,620', 'sales.csv': sales };
    expect(await refused(files)).toMatchObject({ setting: 'figuresAre', table: 'x.csv' });
    expectRead(
      await imported(files, {
        lastPeriod: 'whole',
        ...forAll({ table: 'x.csv', figuresAre: 'forecast' }),
      }),
    );
  });

  test('is enough for a first plan, and a later one replaces the months that it covers', async () => {
    const { scenario, at } = await imported(
      'Item,Store,Month,Forecast\nA,N,2025-04,600\nA,N,2025-05,620',
    );
    expect(scenario.forecast).toEqual({ enabled: true });
    expect(at('N', 'A')).toMatchObject({ demand: { mean: 20 }, serviceTarget: 0.95 });
    const later = await imported(
      'Item,Month,Forecast\nA,2025-05,0',
      {},
      { ...scenario, forecast: {} },
    );
    expect(later.at('N', 'A')!.forecastOverrides).toEqual([
      overrides[0],
      { ...overrides[1], units: 0 },
    ]);
    expect(later.said).toContain('Forecasting is off');
  });

  test.each([
    ['Item,Month,Forecast\nA,2025-04,-5', /row 2, column "Forecast": "-5" is not a forecast/],
    ['Item,Date,Forecast\nA,2025-04-01,5', /only one date/],
    ['Item,Apr,May,Jun\nA,1,2,3', /needs dates with their year/],
  ])('%j is refused', async (text, message) =>
    expect(await refusal(text, 'forecast.csv')).toMatch(message),
  );
});

test('all of it comes back from the scenario workbook', async () => {
  const { scenario } = await imported(
    {
      'sales.csv':
        'Month,Item,Qty,Days out of stock,Promo\n2025-01,A,310,0,yes\n2025-02,A,140,14,no',
      'items.csv': 'Item,Item group,Like,Replaces\nB,007,,A\nC,007,B,',
      'events.csv': 'Event,Date,Item,Uplift\n=Sale,2025-05-01,007,10%',
      'ours.csv': 'Item,Month,Forecast\nB,2025-04,600',
    },
    { historyMonths: 24 },
  );
  scenario.forecast = { ...scenario.forecast, asOf: '2025-03-03', replanDays: 7 };
  for (const name of [
    'enabled',
    'leftOut',
    'share',
    'group',
    'like',
    'replaces',
    'uplift',
    'forecastOverrides',
  ])
    expect(JSON.stringify(scenario)).toContain(`"${name}"`);
  expect((await imported(await scenarioWorkbook(scenario))).scenario).toEqual(scenario);
});

test("the manual's tables import as it says", async () => {
  const tables = [...readFileSync('docs/importing.md', 'utf8').matchAll(/```csv\n([^`]*)```/g)];
  const files = tables.map(([, text], k) => [`${k}.csv`, text]);
  const start = await imported(Object.fromEntries(files.slice(0, 2)));
  expect(start.report.series).toMatchObject([
    { item: 'Tea', facility: 'North', mean: 10, units: 760, days: 76 },
  ]);
  const { scenario, at, report } = await imported(
    Object.fromEntries(files.slice(2)),
    {},
    start.scenario,
  );
  expect(report.tables.map(({ kind, figuresAre }) => figuresAre ?? kind)).toEqual([
    'stock',
    'open-orders',
    'inStock',
    'events',
    'parameters',
    'forecast',
  ]);
  expect(scenario.events!.map(({ uplift }) => uplift)).toEqual([0.3, -1]);
  expect(scenario.items).toMatchObject([
    {},
    { like: 'Tea' },
    { group: 'Drinks', replaces: ['Tea'] },
  ]);
  expect(at('North', 'Green tea')!.demand).toEqual(at('North', 'Tea 2025')!.demand);
});
