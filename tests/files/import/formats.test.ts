import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sum } from '../../../main/model/series-checks';
import { forAll, imported, refused, styled, workbook } from './tables';

const clean =
  'date,item,location,qty\n2024-01-30,007,"Café, N",1200.5\n2024-01-31,007,"Café, N",3\n';
const expected = { '007@Café, N': [1200.5, 3] };

test.each([
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(clean, 'utf16le').swap16()],
  ['a Windows code page', Buffer.from(clean, 'latin1')],
  ['separate accents', clean.replace('é', 'e\u0301')],
  ['Windows line ends', `sep=,\n${clean}`.replaceAll('\n', '\r\n')],
  ['mixed line ends', clean.replace('\n', '\r').replace('\n', '\r\n')],
  [
    'spaces after commas',
    'date, item, location, qty\n2024-01-30, 007, "Café, N", 1200.5\n2024-01-31, 007, "Café, N", 3',
  ],
  [
    'a declared separator',
    'sep=;\nDATE;ITEM;LOCATION;QTY\n30.01.2024;="007";Café, N;1 200,5\n31.01.2024;="007";Café, N;3\n;;;\n',
  ],
  [
    'tabs under a title',
    'Sales, all shops, 2024\n\ndate\titem\tlocation\tqty\n45321\t007\tCafé, N\t1,200.50\n45322\t007\tCafé, N\t3',
  ],
])('%s', async (_, content) => expect((await imported(content)).histories).toEqual(expected));

test.each([
  ['4dfc6e6368656e2080', 'München €'],
  ['a3f3649f', 'Łódź'],
  ['cceef1eae2e0', 'Москва'],
  ['938c8b9e8358836783418366', '東京ストアデ'],
])('the bytes %s are %s, and the reading is shown', async (hex, name) => {
  const bytes = Buffer.concat([
    Buffer.from('date,qty,store\n2024-01-01,1,'),
    Buffer.from(hex, 'hex'),
  ]);
  const { histories, said } = await imported(bytes);
  expect(Object.keys(histories)).toEqual([`@${name}`]);
  expect(said).toMatch(/Text was read as/);
});

test('a code page that cannot be told is asked for', async () => {
  const bytes = Buffer.concat([
    Buffer.from('date,qty,store\n2024-01-01,1,'),
    Buffer.from('e0e1e5e4', 'hex'),
  ]);
  expect(await refused(bytes)).toMatchObject({ setting: 'encoding' });
  expect((await imported(bytes, forAll({ encoding: 'windows-1255' }))).histories).toEqual({
    '@אבוה': [1],
  });
});

describe('workbooks', () => {
  const header = ['Date', 'Item', 'Location', 'Qty'];
  const rows = (first: number) => [
    header,
    [styled('date', first), styled('code', 7), 'Caf&#233;, N', 1200.5],
    [styled('date', first + 1.75), styled('code', 7), '', '<c><f>1+2</f><v>3</v></c>'],
  ];
  const after = '<mergeCells><mergeCell ref="C2:C3"/></mergeCells>';

  test('formats, formulas, merged cells, notes and hidden sheets', async () => {
    const sheets = {
      Notes: [['About this file'], ['Date', '2024-03-01']],
      Sales: rows(45321),
      Old: rows(45321),
    };
    const { histories, report } = await imported(workbook(sheets, { after, hidden: 'Old' }));
    expect(histories).toEqual(expected);
    expect(report.tables.map(({ kind }) => kind)).toEqual(['skip', 'sales', 'skip']);
  });

  test('the 1904 date system', async () => {
    const { report } = await imported(
      workbook({ S: rows(43859) }, { after, book: '<x:workbookPr date1904="1"/>' }),
    );
    expect(report.series[0].start).toBe('2024-01-30');
  });

  test('a holding cost shown in percent is a rate', async () => {
    const sheet = [
      ['Item', 'Cost', 'Holding cost', 'Service'],
      ['A', 73, styled('percent', 0.1), styled('percent', 0.9)],
    ];
    expect((await imported(workbook({ Items: sheet }))).at('Store')).toMatchObject({
      holdingCost: 0.02,
      serviceTarget: 0.9,
    });
  });

  test('dates that a spreadsheet has half converted are refused', async () => {
    const dates = [
      styled('date', 45323),
      styled('date', 45352),
      styled('date', 45383),
      '13/01/2024',
    ];
    const sheet = [['Date', 'Qty'], ...dates.map((date) => [date, 1])];
    expect((await refused(workbook({ S: sheet }))).message).toMatch(/row 5.*swapped/);
  });

  const declaring = (size: number) => {
    const bytes = Buffer.from(workbook({ S: rows(45321) }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  };
  test.each([
    ['too large unpacked', declaring(2 ** 31), /unpacks to 2,049 MB; the limit is 1,024 MB/],
    ['larger than it says', declaring(10), /damaged/],
    ['cut short', workbook({ S: rows(45321) }).slice(0, 500), /damaged/],
    [
      'a cell far to the right',
      workbook({ S: [['<c r="ZZZZZ1"><v>1</v></c>']] }),
      /limit of 16,384 columns/,
    ],
    ['the first bytes of an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /damaged/],
    ['a web page', '<html><table></table></html>', /not a table/],
    ['too many rows', `a,b${'\n'.repeat(3_000_001)}`, /limit of 3,000,000 rows/],
  ])('refuses %s', async (_, bytes, message) =>
    expect((await refused(bytes)).message).toMatch(message),
  );
});

const filesIn = (folder: string, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(`${folder}/${name}`)]));

test('the template imports as it is, with nothing assumed', async () => {
  const { report, at } = await imported(filesIn('assets/templates', ['restock-template.xlsx']));
  expect(report.assumed).toEqual([]);
  expect(report.tables.map(({ kind }) => kind)).toEqual([
    'skip',
    'parameters',
    'parameters',
    'parameters',
    'sales',
    'stock',
    'open-orders',
    'lead-times',
  ]);
  expect(at('WH', '007')).toMatchObject({
    leadTime: { values: [8, 11] },
    minOrder: 48,
    packSize: 4,
  });
});

test('the many-item example is what its tables import as', async () => {
  const example = JSON.parse(readFileSync('assets/examples/pet-shops.json', 'utf8'));
  const tables = filesIn('assets/examples/pet-shops', [
    'locations.csv',
    'items.csv',
    'current-plan.csv',
    'sales.csv',
    'stock-outs.csv',
    'events.csv',
    'stock.csv',
    'open-orders.csv',
  ]);
  expect(example).toMatchObject((await imported(tables)).scenario);
});

const real = process.env.RESTOCK_REAL_DATA ?? '';
describe.skipIf(!existsSync(real))('real files', () => {
  test('a wide table of orders', async () => {
    const { series } = (await imported(filesIn(real, ['supplygraph-sales-orders.csv']))).report;
    expect(series).toHaveLength(41);
    expect(series[0]).toMatchObject({
      item: 'SOS008L02P',
      days: 221,
      mean: expect.closeTo(399.407, 3),
      sd: expect.closeTo(483.879, 3),
    });
  });

  test('invoice lines with cancellations', async () => {
    const { report, histories } = await imported(filesIn(real, ['online-retail-seven-items.csv']));
    const own = report.series.filter(({ item }) => item === '85123A');
    expect(['lines', 'sold', 'units'].map((key) => sum(own.map((one) => one[key])))).toEqual([
      2313, 41_664, 38_830,
    ]);
    expect(histories['85123A@United Kingdom']).toHaveLength(374);
    expect(Math.max(...Object.values(histories).flat())).toBeLessThan(74_215);
  });

  test('workbooks of orders, locations and lanes', async () => {
    const names = ['salesorder.fcst', 'location', 'itemdistribution'].map(
      (name) => `frepple-${name}.xlsx`,
    );
    const { report, at } = await imported(filesIn(real, names));
    expect(report.series).toMatchObject(Array(2).fill({ lines: 160, period: 'week' }));
    expect(at('Tennis shop Paris')).toMatchObject({
      supplier: 'factory',
      leadTime: { min: 3, max: 3 },
    });
  });
});
