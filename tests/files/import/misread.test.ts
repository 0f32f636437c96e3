// Made-up tables in the shapes of real exports, each with the value worked out by hand.
import { describe, expect, test } from 'vitest';
import { forAll, imported, refused, workbook } from './tables';

const byPair = (series, value) =>
  Object.fromEntries(series.map((one) => [`${one.item}@${one.facility}`, value(one)]));
const units = async (files, choices = {}) =>
  byPair((await imported(files, choices)).report.series, (one) => one.units);
const rates = async (files, choices = {}) =>
  byPair((await imported(files, choices)).report.series, (one) => +one.mean.toFixed(3));

describe('units sold', () => {
  test.each([
    [
      'Indiana is not a receipt',
      `Date,Item,Qty,State
2025-03-03,A,4,OH
2025-03-04,A,10,IN
2025-03-05,A,3,TX
2025-03-06,A,10,IN
2025-03-07,A,3,CA`,
      { 'A@Store': 30 },
    ],
    [
      'headers in no known language',
      `品名,卖出件数,售价,日期
茶,3,200,2025-03-03
米,5,40,2025-03-04
茶,2,200,2025-03-05`,
      { '茶@Store': 5, '米@Store': 5 },
    ],
    [
      'the only column of names',
      `data,piatto,quantità_venduta
2025-06-17,Zuppa,30
2025-06-17,Torta,8
2025-06-18,Zuppa,20
2025-06-18,Torta,2`,
      { 'Zuppa@Store': 50, 'Torta@Store': 10 },
    ],
    [
      "a place and a status on an order's first line",
      `Name,Financial Status,Created at,Lineitem quantity,Lineitem name,Lineitem sku,Cancelled at,Location
#1,paid,2025-03-03 10:00:00 -0500,1,Mug,MUG,,Depot
#1,,2025-03-03 10:00:00 -0500,2,Cap,CAP,,
#2,paid,2025-03-04 11:00:00 -0500,5,Mug,MUG,,
#3,refunded,2025-03-05 12:00:00 -0500,1,Mug,MUG,2025-03-05 13:00:00 -0500,Depot
#3,,2025-03-05 12:00:00 -0500,40,Cap,CAP,,
#4,paid,2025-03-06 09:00:00 -0500,3,Cap,CAP,,Depot`,
      { 'MUG@Depot': 6, 'CAP@Depot': 5 },
    ],
    [
      "the date on an order's first line",
      `Número de orden;Fecha;Estado de la orden;Total;DNI / CUIT;Nombre del producto;Precio del producto;Cantidad del producto;SKU
57;20/10/2025 23:43:58;Abierta;900;30111222;Taza;300;1;TZ
57;;;;;Gorra;300;2;GO
58;21/10/2025 10:00:00;Abierta;600;28111333;Taza;300;2;TZ
59;21/10/2025 11:00:00;Abierta;300;27111444;Gorra;300;1;GO`,
      { 'TZ@Store': 3, 'GO@Store': 3 },
    ],
    [
      'items in headings',
      `Type,Date,Num,Memo,Name,Qty,Sales Price,Amount,Balance
Parts,,,,,,,,
A1 (Sauce),,,,,,,,
Invoice,10/13/2025,I1,Sauce,Acme,10,12.00,120.00,120.00
Credit Memo,10/14/2025,C1,Sauce damaged,Acme,-2,12.00,-24.00,96.00
Total A1 (Sauce),,,,,8,,96.00,96.00
A2 (Salt),,,,,,,,
Invoice,10/14/2025,I2,Salt,Best,5,2.00,10.00,10.00
Total A2 (Salt),,,,,5,,10.00,10.00
Total Parts,,,,,13,,106.00,106.00
TOTAL,,,,,13,,106.00,106.00`,
      { 'A1@Store': 8, 'A2@Store': 5 },
    ],
    [
      'a column in stock units',
      `Date,Item Code,Qty,UOM,Conversion Factor,Stock Qty
2025-03-03,A,12,Nos,1,12
2025-03-04,A,1,Box,12,12
2025-03-05,A,2,Box,12,24`,
      { 'A@Store': 48 },
    ],
    [
      'lines without a code',
      `Name,Created at,Lineitem quantity,Lineitem name,Lineitem sku,Location
#1,2025-03-03 10:00:00 -0500,2,Mug,,Depot
#2,2025-03-04 10:00:00 -0500,3,Mug,,
#3,2025-03-05 10:00:00 -0500,1,Cap,CAP,`,
      { 'Mug@Depot': 5, 'CAP@Depot': 1 },
    ],
    [
      'orders and their lines',
      {
        'orders.csv': `orderID,orderDate
1,2025-03-03
2,2025-03-04`,
        'order-lines.csv': `orderID,productID,quantity
1,A,5
2,A,7`,
      },
      { 'A@Store': 12 },
    ],
    [
      'an export that repeats the last one',
      {
        'week2.csv': `Store,Product,2025-01-06,2025-01-13,2025-01-20,2025-01-27
1,A,7,14,7,28`,
        'week1.csv': `Store,Product,2025-01-06,2025-01-13,2025-01-20
1,A,7,14,7`,
      },
      { 'A@1': 56 },
    ],
  ])('%s', async (_, files, expected) => expect(await units(files)).toEqual(expected));
});

describe('units a day', () => {
  test.each([
    [
      'a long table of numbers',
      `store,brand,week,ounces,price
1,1,1,700,0.05
1,2,1,140,0.07
1,1,2,630,0.05
1,2,2,210,0.06
1,1,3,770,0.04
1,2,3,70,0.07`,
      { '1@1': 100, '2@1': 20 },
    ],
    [
      'ID before the word for a shop',
      `Data,ID Loja,Produto,Quantidade
2025-03-03,Norte,Meia,4
2025-03-03,Sul,Meia,1
2025-03-04,Norte,Meia,6
2025-03-04,Sul,Meia,3`,
      { 'Meia@Norte': 5, 'Meia@Sul': 2 },
    ],
    [
      'zeros before a launch',
      `Item,2025-01,2025-02,2025-03,2025-04,2025-05,2025-06,2025-07,2025-08,2025-09,2025-10,2025-11,2025-12
NEW,0,0,0,0,0,0,0,0,0,0,300,310
OLD,31,28,31,30,31,30,31,31,30,31,30,31`,
      { 'NEW@Store': 10, 'OLD@Store': 1 },
    ],
    [
      'two sales are no launch',
      `Date,Item,Qty
2022-01-03,A,1
2022-09-12,A,2
2023-06-20,A,1
2024-05-07,A,3
2025-12-30,A,1
2025-10-15,B,4
2025-11-08,B,5`,
      { 'A@Store': 0.005, 'B@Store': 0.006 },
    ],
    [
      'blanks in a table that writes its zeros',
      `Item,2025-01,2025-02,2025-03,2025-04,2025-05,2025-06,2025-07,2025-08,2025-09,2025-10,2025-11,2025-12
A,3,0,6,,,,,,,,,
B,1,0,0,2,0,1,0,0,3,0,0,1`,
      { 'A@Store': 0.1, 'B@Store': 0.022 },
    ],
    [
      'an unfinished month',
      `Month,Item,Qty
2025-01,A,310
2025-02,A,280
2025-03,A,310
2025-04,A,300
2025-05,A,310
2025-06,A,20`,
      { 'A@Store': 10 },
    ],
    [
      'days out of stock',
      `Item,Month,Consumption,Days out of stock
A,2025-01,310,0
A,2025-02,0,28
A,2025-03,100,21
A,2025-04,300,0`,
      { 'A@Store': 10 },
    ],
    [
      'weeks in stock',
      {
        'sales.csv': `Store,Product,2025-01-06,2025-01-13,2025-01-20,2025-01-27
1,A,70,0,0,70`,
        'flags.csv': `Store,Product,2025-01-06,2025-01-13,2025-01-20,2025-01-27
1,A,True,False,False,True`,
      },
      { 'A@1': 10 },
    ],
    [
      'a code that was replaced',
      {
        'sales.csv': `Month,Item,Qty
2025-01,OLD,310
2025-02,OLD,280
2025-03,OLD,310
2025-04,NEW,300`,
        'map.csv': `Item,Replaced by
OLD,NEW`,
      },
      { 'OLD@Store': 0, 'NEW@Store': 10 },
    ],
  ])('%s', async (_, files, expected) => expect(await rates(files)).toEqual(expected));

  test('a history with no dates needs only its period', async () => {
    const table = `North,South
10,4
12,6
8,5`;
    expect(await refused(table)).toMatchObject({ setting: 'period' });
    expect(await rates(table, forAll({ period: 'day' }))).toEqual({
      'North@Store': 10,
      'South@Store': 5,
    });
  });
});

describe('parameters', () => {
  test('a row with a word of ours in it is not the header', async () => {
    const { at } = await imported(`sourceStage,destinationStage
DC,North
DC,South`);
    expect([at('North')!.supplier, at('South')!.supplier]).toEqual(['DC', 'DC']);
  });

  test('a product list with two kinds of code meets the sales and the stock', async () => {
    const { at, scenario } = await imported({
      'sales.csv': `OrderDate,ProductKey,OrderQuantity
2025-03-03,7,2
2025-03-04,7,4`,
      'products.csv': `ProductKey,ProductSKU,ProductName,ProductCost
7,CUP-R,Red cup,146`,
      'stock.csv': 'SKU,On hand\nCUP-R,9',
    });
    expect(scenario.items).toHaveLength(1);
    expect(at('Store')).toMatchObject({
      holdingCost: expect.closeTo(0.1),
      demand: { mean: 3 },
      stock: { onHand: 9 },
    });
  });

  test("a period's costs are not rates", async () => {
    const { at, said } =
      await imported(`Store,Product,Start Inventory,Sales,End Inventory,Holding Cost,Shortage Cost
1,A,10,7,3,0.6,0`);
    expect(at('1')!.holdingCost).toBe(0.01);
    expect(said).toMatch(/totals of one period.*"Holding Cost"/);
  });

  test("an ERP's names", async () => {
    const { at, scenario } =
      await imported(`Item,Location,Supplier,Daily demand,Lead Time,Safety Lead Time,Size Minimum,Size Multiple,Cycle service level,Cost per item
A,Depot,Acme,2,7,3D,50,25,99%,146`);
    expect(at('Depot')).toMatchObject({
      minOrder: 50,
      packSize: 25,
      unitCost: 146,
      leadTime: { min: 10, max: 10 },
      serviceTarget: 0.99,
    });
    expect(scenario.rules).toEqual({ serviceMeasure: 'cycle-service' });
  });

  test('limits on orders', async () => {
    const pack = await imported(`Item,Daily demand,Min,Max,MOQ,Pack size,Lead time,Unit cost
A,3,20,32,30,12,5,400`);
    expect(pack.at('Store')).toMatchObject({ policy: 'min-max', minOrder: 30, packSize: 12 });
    const milk = await imported(`Item,Daily demand,Unit cost,Shelf life (days),Lead time
Milk,4,1,7,2`);
    expect(milk.at('Store')).toMatchObject({ maxCoverDays: 7 });
  });

  test('remarks among lead times are counted', async () => {
    const { at, report } = await imported(`Item,Order date,Receipt date
A,2025-01-01,2025-01-11
A,from stock,2025-01-15
A,2025-02-01,2025-02-13
A,from stock,2025-02-20
A,from stock,2025-02-25`);
    expect([at('Store')!.leadTime, report.tables[0].used]).toEqual([{ values: [10, 12] }, 2]);
  });

  test.each([
    ['2W', 14],
    ['1W+3D', 10],
    ['<1W-2D>', 5],
    ['P10D', 10],
    ['1 week 3 days', 10],
  ])('%s is %i days', async (text, days) => {
    const { at } = await imported(
      `Item No.,Description,Lead Time Calculation,Reorder Point,Reorder Quantity\n1000,Bolt,${text},50,100`,
    );
    expect(at('Store')!.leadTime).toEqual({ min: days, max: days });
  });

  test('volume in an item list is no quantity', async () => {
    const { scenario } = await imported(`name,description,cost,weight,volume
Bolt,Steel bolt,2,1,3
Nut,Steel nut,1,1,2`);
    expect(scenario.items).toMatchObject([
      { id: 'Bolt', unitCost: 2 },
      { id: 'Nut', unitCost: 1 },
    ]);
  });
});

test('settings are left out, and stop nothing', async () => {
  const [settings, sales] = [
    `Name,Value,Description
horizon,90,days to plan
mode,fast,solver mode`,
    'Date,Item,Qty\n2025-03-03,A,4',
  ];
  const cells = (text: string) => text.split('\n').map((line) => line.split(','));
  expect((await refused(settings)).message).toContain('not recognised');
  for (const files of [
    { 'settings.csv': settings, 'sales.csv': sales },
    { 'all.xlsx': workbook({ Settings: cells(settings), Sales: cells(sales) }) },
  ])
    expect((await imported(files)).report.tables.map(({ kind }) => kind)).toEqual([
      'skip',
      'sales',
    ]);
});
