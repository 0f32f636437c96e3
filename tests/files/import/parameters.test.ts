import { describe, expect, test } from 'vitest';
import { parameterColumns } from '../../../main/model/import-choices';
import { attempt, forAll, imported, refused } from './tables';

const network = 'facility,supplier\nPlant,\nDC,Plant\nNorth,DC\nSouth,DC';
const sales =
  'date,item,location,qty\n2024-01-01,A,North,3\n2024-01-01,B,North,1\n2024-01-01,B,South,2';
const links = ({ facilities }) =>
  Object.fromEntries(facilities.map(({ id, supplier }) => [id, supplier]));

test.each([
  network,
  'From,To\nPlant,DC\nDC,North\nDC,South',
  'Source,Destination,Transit days\nPlant,DC,5\nDC,North,1\nDC,South,1',
  'ID,Type,Parent ID\nPlant,Supplier,-\nDC,Warehouse,Plant\nNorth,Store,dc\nSouth,Store,DC',
  'Our network\n\nLocation,Supplied by\nNorth,DC\nSouth,DC\nDC,Plant\n\nAs of March',
  'Store,Warehouse\nNorth,DC\nSouth,DC\nDC,Plant',
  'Item,Location,Origin\nA,DC,Plant\nA,North,DC\nA,South,DC',
])('the network in %j', async (text) => {
  expect(links((await imported(text)).scenario)).toEqual({
    Plant: undefined,
    DC: 'Plant',
    North: 'DC',
    South: 'DC',
  });
});

test('a warehouse with costs but no supplier is not taken for a source', async () => {
  const { scenario, said } = await imported('facility,supplier,holding cost\nDC,,1\nNorth,DC,2');
  expect(links(scenario)).toEqual({ Supplier: undefined, DC: 'Supplier', North: 'DC' });
  expect(said).toMatch(/No supplier was given for "DC"/);
});

test.each([
  ['Lead time', '3-5', { leadTime: { min: 3, max: 5 } }],
  ['Lead time (weeks)', '2', { leadTime: { min: 14, max: 14 } }],
  ['LeadTime', '2 weeks', { leadTime: { min: 14, max: 14 } }],
  ['Lead Time', '259200', { leadTime: { min: 3, max: 3 } }],
  ['lead_time_min;Lead time (max)', '1,5;4', { leadTime: { min: 2, max: 4 } }],
  ['Service level', '97,5 %', { serviceTarget: 0.975 }],
  ['TARGET FILL RATE', '95', { serviceTarget: 0.95 }],
  ['serviceTarget', '0,9', { serviceTarget: 0.9 }],
  ['Annual holding cost', '€ 7,30', { holdingCost: 0.02 }],
  ['Holding cost (EUR/unit/week)', '0,7', { holdingCost: 0.1 }],
  ['Unit cost;Carrying cost', '73;10%', { holdingCost: 0.02 }],
  ['Order cost per order;Stockout cost', '1.250,00 €;4', { orderCost: 1250, shortageCost: 4 }],
  ['Mean demand;Std dev', '100;20', { demand: { kind: 'normal', mean: 100, sd: 20 } }],
  ['Weekly demand;Demand SD', '70;7', { demand: { mean: 10, sd: expect.closeTo(Math.sqrt(7)) } }],
  ['Distribution;Demand', 'Poisson;4', { demand: { kind: 'poisson', mean: 4 } }],
  ['MOQ;Case pack;Max order qty', '30;12;0', { minOrder: 30, packSize: 12 }],
  [
    'ROP;Order Qty;Locked',
    '10;20;yes',
    { current: { reorderPoint: 10, orderQuantity: 20 }, locked: true },
  ],
  ['Min;Max', '10;50', { current: { reorderPoint: 10, orderQuantity: 40 }, policy: 'min-max' }],
])('%s = %s', async (headers, values, expected) => {
  const { at } = await imported(`Location;${headers}\nNorth;${values}`);
  expect(at('North')).toMatchObject(expected);
  for (const field of Object.keys(expected)) expect(at('North').assumed).not.toContain(field);
});

test('an exported plan becomes the current plan, and its results no parameters', async () => {
  const { at } = await imported(
    'item,facility,reorder_point,order_quantity,current_reorder_point,service,service_lower_bound,cost\ndefault,N,1,2,7,0.5,0.4,900',
  );
  expect(at('N')).toMatchObject({
    current: { reorderPoint: 1, orderQuantity: 2 },
    holdingCost: 0.01,
  });
  expect(at('N').serviceTarget).toBeUndefined();
});

test('a row of units below the header counts', async () => {
  const { at } = await imported('site,lead time,holding cost\n,weeks,per year\nNorth,1,3.65');
  expect(at('North')).toMatchObject({ leadTime: { min: 7, max: 7 }, holdingCost: 0.01 });
});

test('locations, items and sales combine in any order', async () => {
  const files = {
    'sales.csv': sales,
    'items.csv':
      'Code,Name,Unit cost,Lead time,MOQ,Vendor\nA,Kettle,14.6,30,100,Acme\nB,Lamp,29.2,20,,Acme',
    'sites.csv': 'facility,supplier,lead time\nPlant,,\nDC,Plant,9\nNorth,DC,1\nSouth,DC,2',
  };
  const { at, scenario } = await imported(files);
  expect(at('DC', 'A')).toMatchObject({ leadTime: { max: 30 }, minOrder: 100, holdingCost: 0.01 });
  expect(at('DC', 'A').assumed.toSorted()).toEqual(['holdingRate', 'orderCost']);
  expect(at('North', 'A')).toMatchObject({ leadTime: { max: 1 }, serviceTarget: 0.95 });
  expect(at('North', 'A').minOrder).toBeUndefined();
  expect(at('South', 'A')).toBeUndefined();
  expect(at('South', 'B')).toMatchObject({ holdingCost: 0.02 });
  expect((await imported(Object.fromEntries(Object.entries(files).reverse()))).scenario).toEqual(
    scenario,
  );
});

describe('into a scenario', () => {
  const start = async () => (await imported({ 'n.csv': network, 's.csv': sales })).scenario;

  test('a supplied value replaces an assumed one, and the original is not touched', async () => {
    const base = await start();
    const copy = structuredClone(base);
    const { at, report } = await imported('facility,order cost\nnorth,40', {}, base);
    expect(at('North').orderCost).toBe(40);
    expect(at('North').assumed).not.toContain('orderCost');
    expect(report.changes).toEqual([
      'Order cost: 1 value replaced, such as "North" from 25 to 40.',
    ]);
    expect(base).toEqual(copy);
  });

  test('the same files again change nothing', async () => {
    const base = await start();
    const { scenario, report } = await imported({ 'n.csv': network, 's.csv': sales }, {}, base);
    expect([scenario, report.changes]).toEqual([base, []]);
  });

  test('new sales stock an item where it was not, and a new store only gets its own', async () => {
    const { at, said } = await imported(
      'date,item,location,qty\n2024-02-01,A,South,3\n2024-02-01,A,West,3',
      {},
      await start(),
    );
    expect(at('South', 'A').demand.mean).toBe(3);
    expect(at('North', 'A').demand.mean).toBe(3);
    expect(at('West', 'B')).toBeUndefined();
    expect(said).toMatch(/No supplier was given for "West"/);
  });

  test('a code that lost its zeros, or a name, finds its owner', async () => {
    const base = (await imported('item,facility,facility name,demand\n007,S1,Bath,5')).scenario;
    const { at, said } = await imported('item,facility,pack size\n7,Bath,6', {}, base);
    expect(at('S1', '007').packSize).toBe(6);
    expect(said).toMatch(/Read item "7" as "007"/);
  });

  test('sales without a facility are not given to one of several at random', async () => {
    const [text, base] = ['date,item,qty\n2024-01-01,A,9', await start()];
    expect(await refused(text, {}, base)).toMatchObject({
      setting: 'facility',
      answers: [{ value: 'North' }, { value: 'South' }],
    });
    expect((await imported(text, forAll({ facility: 'South' }), base)).histories).toEqual({
      'A@South': [9],
    });
  });
});

test.each([
  'facility,lead time\nDC,4\nDC,9',
  'Location,Ordered,Received\nDC,2024-02-26,2024-03-01\nDC,2024-03-01,2024-03-10\nDC,2024-03-05,',
  'PO,Warehouse,Order date,Delivery date,Qty\n1,DC,13/01/2024,17/01/2024,5\n2,DC,01/02/2024,10/02/2024,5\n3,DC,05/02/2024,01/02/2024,5',
  'Vendor,PO date,Receipt date\nPlant,45292,45296\nPlant,45300,45309',
])('past lead times in %j', async (text) => {
  expect((await imported({ 'n.csv': network, 'h.csv': text })).at('DC').leadTime).toEqual({
    values: [4, 9],
  });
});

test.each([
  ['facility,supplier\nA,B\nB,A', /cycle: A → B → A/],
  [
    'facility,supplier\nPlant,\nDC,Plant\nNorth,CD',
    /row 4, column "supplier": unknown supplier "CD"/,
  ],
  ['from,to,lead time\nP,DC,1\nQ,DC,1', /row 3: gives another supplier for "DC" than row 2/],
  ['facility,holding cost\nA,-1', /row 2, column "holding cost": "-1" must not be negative/],
  ['facility,order cost\nA,ask Jo', /"ask Jo" is not a number/],
  ['facility,service level\nA,120%', /above 100%/],
  ['facility,service level\nA,1.65', /no service target/],
  ['facility,min lead time,max lead time\nA,5,3', /shortest lead time, 5, is above/],
  ['facility,min order,max order\nA,5,3', /facility "A", field "minOrder"/],
  ['facility,lead time\nA,5000', /limit of 1,000 days/],
  ['holding cost,order cost\n1,2', /facility or item column is missing/],
])('refuses %j', async (text, message) => expect((await refused(text)).message).toMatch(message));

test('a correction that fits nothing is refused', async () => {
  expect(
    (await refused(network, forAll({ columns: [{ column: 'Menge', role: 'item' }] }))).message,
  ).toMatch(/no column "Menge"/);
  expect((await refused(network, forAll({ table: 'other.csv', kind: 'skip' }))).message).toMatch(
    /no table "other.csv"/,
  );
  expect((await refused(sales, { models: [{ item: 'Z', kind: 'gamma' }] })).message).toMatch(
    /no sales history of "Z"/,
  );
});

test('1,800 is whole units where other quantities are written without decimals', async () => {
  const { at } = await imported('Store;Reorder point;Order quantity;MOQ\na;1,800;2,000;50');
  expect(at('a')).toMatchObject({ current: { reorderPoint: 1800, orderQuantity: 2000 } });
  const padded = await refused('Store;Reorder point;Order quantity\na;12,500;40,000');
  expect(padded.setting).toBe('decimal');
});

test.each(parameterColumns)('the label of $role heads its column', async ({ role, label }) => {
  const { report } = await attempt(`Store,${label}\na,1`);
  expect(report.tables[0].columns[1].role).toBe(role);
});

describe('order rules', () => {
  const shop = async (header: string, cell: string) => {
    const { scenario, said } = await imported(`facility;supplier;${header}\nShop;Mill;${cell}`);
    return { said, ...scenario.facilities.find(({ id }) => id === 'Shop') };
  };

  test.each([
    ['Order days', 'Thursday and Monday', ['mon', 'thu']],
    ['Order weekdays', 'Mon-Wed-Fri', ['mon', 'wed', 'fri']],
    ['Order weekdays', 'Sat to Tues', ['mon', 'tue', 'sat', 'sun']],
    ['Bestelltage', 'Di./Do.', ['tue', 'thu']],
    ['Jours de commande', 'mardi, jeudi', ['tue', 'thu']],
    ['Order days', 'daily', undefined],
  ])('%s of %j', async (header, cell, days) => {
    expect((await shop(header, cell)).orderWeekdays).toEqual(days);
  });

  test('weekdays are not guessed from numbers or from other words', async () => {
    expect((await shop('Order days', '1,4')).said).toContain('Name the weekdays');
    expect((await refused('facility;supplier;Order days\nShop;Mill;T')).message).toMatch(
      /must name weekdays/,
    );
  });

  test.each([
    ['Shelf life (days)', '21', 21],
    ['Shelf life (months)', '6', 182],
    ['Shelf life', '5 years', 1825],
    ['Max weeks of supply', '8', 56],
    ['Maximum cover', '9999', undefined],
    ['Maximum cover', '0', undefined],
  ])('%s of %j', async (header, cell, days) => {
    expect((await shop(header, cell)).maxCoverDays).toBe(days);
  });
});
