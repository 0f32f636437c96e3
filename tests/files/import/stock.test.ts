import { describe, expect, test } from 'vitest';
import { isoDate, today } from '../../../main/model/calendar';
import { resolveItem } from '../../../main/model/item-model';
import { forAll, imported, refused, workbook } from './tables';

const network = 'Location,Supplier,Lead time\nMill,,\nDepot,Mill,10\nNorth,Depot,2\nSouth,Depot,2';
const sales = `Item,Store,2025-01-06,2025-01-13,2025-01-20
Tea,North,70,63,77
Tea,South,7,14,0
Jam,North,21,28,14`;
const MONDAY = '2025-01-27';
const shops = async () => (await imported({ 'net.csv': network, 'sales.csv': sales })).scenario;
const onto = async (files, choices = {}) => imported(files, choices, await shops());

describe('stock on hand', () => {
  test('is for the morning after the last sales, and leaves the long-run model alone', async () => {
    const before = await shops();
    const { at, scenario, report, said } = await imported(
      'Item,Store,On hand,Backorders\nTea,North,12,0\nTea,South,0,3\nTea,Depot,200,',
      {},
      before,
    );
    expect(at('North', 'Tea').stock).toEqual({ onHand: 12, date: MONDAY });
    expect(at('South', 'Tea').stock).toEqual({ onHand: 0, backlog: 3, date: MONDAY });
    expect(at('North', 'Jam').stock).toBeUndefined();
    expect(said).toContain('lacks 2 figures');
    expect(report.changes).toEqual([
      `Stock on hand: 3 figures for ${MONDAY}, 212 units in all, with 3 owed to customers.`,
    ]);
    expect(resolveItem(scenario)).toEqual(resolveItem(before));
  });

  test('without sales is for the day of the import, and Starting stock stays apart', async () => {
    const { at } = await imported('Store,Average demand,Starting stock,On hand\nA,5,40,9');
    expect(at('A')).toMatchObject({
      initialStock: 40,
      stock: { onHand: 9, date: isoDate(today()) },
    });
  });

  test.each([
    ['SKU,Location,Qty on hand', 'Tea,North,12'],
    ['Material;Plant;Storage location;Unrestricted;Value unrestricted', 'Tea;North;01;12;99,50'],
    ['Artikel;Filiale;Bestand', 'Tea;North;12'],
    ['Product,Warehouse,Available,OnHand,Stock value', 'Tea,North,9,12,80'],
    ['Item,Store,In stock', 'Tea,North,12'],
    ['Item,Store,Days on hand,Current stock (units)', 'Tea,North,3,12'],
    ['Item,Store,Last count date,Inventory', 'Tea,North,2024-03-01,12'],
  ])('under %s', async (header, row) => {
    const { at } = await onto(`${header}\n${row}`);
    expect(at('North', 'Tea').stock).toEqual({ onHand: 12, date: MONDAY });
  });

  test('a table called stock may say Quantity, or have a column for each place', async () => {
    const dated = await onto({ 'stock.csv': 'Date,Item,Store,Qty\n2025-01-28,Tea,North,12' });
    expect(dated.at('North', 'Tea').stock).toEqual({ onHand: 12, date: '2025-01-28' });
    expect(dated.report.series).toEqual([]);
    const { at } = await onto({ 'stock.csv': 'Item,North,South,Total\nTea,12,,12\nJam,4,,4' });
    expect([at('North', 'Jam').stock.onHand, at('South', 'Tea').stock]).toEqual([4, undefined]);
  });

  test('bins are added up, without blocked stock, and a total below zero is none', async () => {
    const { at, said } = await onto(`Item,Store,Bin,Status,Counted on,On hand
Tea,North,A1,Good,2025-01-26,10
Tea,North,A2,Good,2025-01-27,-2
Tea,North,A3,Blocked,2025-01-27,50
Jam,North,A1,Good,2025-01-27,-4`);
    expect(at('North', 'Tea').stock).toEqual({ onHand: 8, date: MONDAY });
    expect(at('North', 'Jam').stock.onHand).toBe(0);
    expect(said).toContain('below zero, taken as none on hand: "Jam" at "North" (-4)');
  });

  test('of counts on several days only the latest is used', async () => {
    const { at } = await onto(
      'Date,Item,Store,Bin,On hand\n2025-01-20,Tea,North,A,9\n2025-01-20,Tea,North,B,30\n2025-01-27,Tea,North,A,5',
    );
    expect(at('North', 'Tea').stock).toEqual({ onHand: 5, date: MONDAY });
  });

  test('takes its date from a choice, or from its title', async () => {
    const table = 'Stock as at 29.01.2025\n\nItem,Store,On hand\nTea,North,5';
    expect((await onto(table)).at('North', 'Tea').stock.date).toBe('2025-01-29');
    const { at } = await onto(table, forAll({ countDate: '2025-01-30' }));
    expect(at('North', 'Tea').stock.date).toBe('2025-01-30');
  });

  test('adds no items or places, and says what it left out', async () => {
    const { scenario, said } = await onto(
      'Item,Store,On hand\nTea,North,5\nMops,North,3\nTea,Attic,1\nJam,South,8\nTea,Mill,900',
    );
    expect([scenario.items!.length, scenario.facilities.length]).toEqual([2, 4]);
    expect(said).toContain('does not have: "Mops", "Attic"');
    expect(said).toContain('Left out the quantities of "Tea" at "Mill", "Jam" at "South"');
  });

  test.each([
    [
      'Item,Store,On hand\nTea,North,5\nJam,North,4\nTea,South,lots',
      /row 4.*"lots" is not a number/,
    ],
    ['Item,Store,On hand,Count date\nTea,North,5,2125-01-01', /row 2.*in the future/],
    ['Item,On hand\nTea,5', /Which facility/],
    ['Item,Store,On hand', /no rows/],
  ])('refuses %j', async (table, message) => {
    expect((await refused(table, {}, await shops())).message).toMatch(message);
  });

  test("a stock report's average sales give demand only where there is no history", async () => {
    const report = 'Item,Store,Sales,Stock,Pack size\nJam,North,20,9,6';
    expect((await imported('Item,Store,Sales,Stock\nJam,North,20,9')).at('North').demand.mean).toBe(
      20,
    );
    expect((await onto(report)).at('North', 'Jam')).toMatchObject({
      demand: { mean: 3 },
      salesHistory: { values: [21, 28, 14] },
      stock: { onHand: 9 },
    });
  });

  test('on sales lines, or in an item list without places, it stops nothing', async () => {
    const lines = await imported('Date,Item,Qty,On hand\n2025-01-01,A,3,9\n2025-01-02,A,4,5');
    expect(lines.histories).toEqual({ 'A@Store': [3, 4] });
    const list = await onto('Item,Pack size,On hand\nTea,6,80');
    expect(list.at('North', 'Tea')).toMatchObject({ packSize: 6 });
    expect(list.said).toContain('stock figures were not used');
  });
});

describe('open orders', () => {
  test('late ones are kept, and none becomes a sale or a lead time', async () => {
    const { at, report } = await onto({
      'a.csv': 'Item,Store,On hand\nTea,Depot,5',
      'b.csv': `PO,Order date,Supplier,Item,Ship to,Quantity,Open quantity,Due date,Status
1,2025-01-02,Mill,Tea,Depot,100,60,2025-01-20,Partly received
2,2025-01-20,Mill,Tea,Depot,80,80,2025-02-03,Open
3,2025-01-20,Mill,Jam,Depot,30,30,,Open
4,2025-01-20,Mill,Jam,Depot,30,30,2025-02-03,Cancelled
5,2025-01-02,Mill,Jam,Depot,30,0,2025-01-12,Open`,
    });
    expect(at('Depot', 'Tea').openOrders).toEqual([
      { quantity: 60, due: '2025-01-20' },
      { quantity: 80, due: '2025-02-03' },
    ]);
    expect(at('Depot', 'Jam').openOrders).toEqual([{ quantity: 30 }]);
    expect(at('Depot', 'Tea').leadTime).toEqual({ min: 10, max: 10 });
    expect(report.series).toEqual([]);
    expect(report.changes).toContain('Open orders: 3 orders (170 units), 1 of them late.');
  });

  test.each([
    ['data.csv', 'Item,Location,Ordered,Received,Due date\nTea,Depot,100,40,2025-02-03'],
    [
      'data.csv',
      'Item,Order date,Qty ordered,Qty received,Delivery date\nTea,2025-01-02,100,40,2025-02-03',
    ],
    ['data.csv', 'PO number,Item,Warehouse,Qty,ETA\n7,Tea,Depot,60,2025-02-03'],
    ['data.csv', 'Material;Werk;Offene Menge;Liefertermin\nTea;Depot;60;03.02.2025'],
    [
      'data.csv',
      'Item,From,To,Outstanding quantity,Expected receipt date\nTea,Mill,Depot,60,2025-02-03',
    ],
    ['open orders.csv', 'Item,Location,Quantity,Due date\nTea,Depot,60,2025-02-03'],
  ])('%s: %j', async (name, table) => {
    const { at } = await onto({ [name]: table });
    expect(at('Depot', 'Tea').openOrders).toEqual([{ quantity: 60, due: '2025-02-03' }]);
  });

  test("customers' orders are asked about, and past deliveries stay lead times", async () => {
    const book = 'Customer,Item,Store,Open quantity,Due date\nAnn,Tea,North,5,2025-02-03';
    expect(await refused(book, {}, await shops())).toMatchObject({ setting: 'kind' });
    const { at } = await onto(
      'PO,Location,Qty ordered,Qty received,Order date,Due date,Receipt date\n1,Depot,9,8,2025-01-02,2025-01-09,2025-01-14',
    );
    expect(at('Depot', 'Tea').leadTime).toEqual({ values: [12] });
  });

  test.each([
    [
      'sales',
      'Date,Item,Store,Qty ordered,Qty delivered,Delivery date\n2025-01-27,Jam,North,3,3,2025-01-28',
    ],
    ['sales', 'Date,Item,Store,Qty,Supplier,Due date\n2025-01-27,Jam,North,3,Mill,2025-02-27'],
    [
      'lead-times',
      'PO,Location,Order date,Promised date,Delivery date,Qty\n1,Depot,2025-01-02,2025-01-09,2025-01-14,50',
    ],
    [
      'lead-times',
      'PO,Location,Order date,Delivery date,Qty ordered,Qty received\n1,Depot,2025-01-02,2025-01-14,50,48',
    ],
  ])('are not seen in %s: %j', async (kind, table) => {
    expect((await onto(table)).report.tables[0].kind).toBe(kind);
  });

  test.each([
    ['Item,Store,Quantity,Due date\nJam,North,3,2025-02-03', /only a due date/],
    ['Item,Store,Open quantity,Due date\nJam,,3,2025-02-03', /no facility/],
  ])('are not guessed at: %j', async (table, message) => {
    expect((await refused(table, {}, await shops())).message).toMatch(message);
  });

  test('a column of units on order counts only where no list gives them', async () => {
    const stock = 'Item,Store,On hand,On order\nTea,Depot,5,60';
    expect((await onto(stock)).at('Depot', 'Tea').openOrders).toEqual([{ quantity: 60 }]);
    const list = 'Item,Store,Open quantity,Due date\nTea,Depot,60,2025-02-03';
    const { at } = await onto({ 'a.csv': stock, 'b.csv': list, 'c.csv': list });
    expect(at('Depot', 'Tea').openOrders).toEqual([{ quantity: 60, due: '2025-02-03' }]);
  });

  test('a header alone says that nothing is on order, in a file or a sheet', async () => {
    const header = 'Item,Store,Open quantity,Due date';
    const { scenario } = await onto(`${header}\nTea,North,6,2025-02-03`);
    for (const empty of [header, workbook({ Notes: [['Hello']], Sheet2: [header.split(',')] })]) {
      const { at, report } = await imported(empty, {}, scenario);
      expect(at('North', 'Tea').openOrders).toBeUndefined();
      expect(report.changes).toEqual(['Open orders: none. Before: 1 order (6 units).']);
    }
  });
});

test('five tables with codes that look like numbers import together', async () => {
  const keys = 'Store,Product';
  const { at, scenario } = await imported({
    'sales.csv': `${keys},2025-01-06,2025-01-13,2025-01-20\n0,126,1.0,0.0,2.0\n1,007,3.0,0.0,1.0`,
    'in stock.csv': `${keys},2025-01-06,2025-01-13,2025-01-20\n0,126,True,False,True\n1,007,True,True,True`,
    'parameters.csv': `${keys},Lead time (days),Review days,Policy\n0,126,14,7,min-max\n1,007,14,7,min-max`,
    'stock.csv': `${keys},On hand\n0,126,0\n1,007,1`,
    'open orders.csv': `${keys},Open quantity,Due date\n0,126,1,2025-02-03`,
  });
  expect(scenario.items!.map(({ id }) => id)).toEqual(['126', '007']);
  expect(at('0', '126')).toMatchObject({
    stock: { onHand: 0, date: MONDAY },
    openOrders: [{ quantity: 1, due: '2025-02-03' }],
  });
  expect(at('1', '007').stock).toEqual({ onHand: 1, date: MONDAY });
});
