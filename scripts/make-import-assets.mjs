// Writes the template workbook and the many-item example. Build first: the example is an import.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import writeXlsxFile from 'write-excel-file/node';
import { root } from './node-bundle.mjs';
import { petShops } from './pet-shop-tables.mjs';

/** @typedef {(string | number | Date | null)[][]} Rows */

const day = (/** @type {number} */ index) => new Date(Date.UTC(2025, 0, 6 + index));

/** @type {Record<string, Rows>} */
const template = {
  'Read me': [
    ['How to fill in this workbook'],
    ['Replace the example rows with your own, then drop the workbook on Restock.'],
    ['Delete any sheet or column that you do not need. What is missing is assumed, and marked so.'],
    ['Locations: a row for each. One without a supplier is a source, which never runs out.'],
    ['Items: a row for each. Its holding cost is its unit cost times the holding rate.'],
    ['Item by location: what differs for an item at one place, and the plan in use today.'],
    ['Sales: a row for each sale, day, week or month. Write a return as a negative quantity.'],
    ['Stock: what each place has on the morning after the last sales.'],
    ['Open orders: what is on its way, late orders too.'],
    [
      'Lead times: past orders. Where there are any, they replace the shortest and longest lead time.',
    ],
  ],
  Locations: [
    [
      'Location',
      'Location name',
      'Supplier',
      'Shortest lead time (days)',
      'Longest lead time (days)',
      'Order cost',
      'Shortage cost',
      'Service target (%)',
      'Review every (days)',
    ],
    ['MAKER', 'Manufacturer', null, null, null, null, null, null, null],
    ['WH', 'Warehouse', 'MAKER', 7, 10, 80, null, null, 1],
    ['S1', 'North shop', 'WH', 1, 2, 10, null, 95, 1],
    ['S2', 'South shop', 'WH', 2, 3, 10, null, 95, 1],
  ],
  Items: [
    ['Item', 'Item name', 'Unit cost', 'Holding rate (% a year)', 'Pack size'],
    ['007', 'Kettle', 18.5, 25, 4],
    ['008', 'Toaster', 24, 25, 2],
  ],
  'Item by location': [
    [
      'Item',
      'Location',
      'Reorder point',
      'Order quantity',
      'Minimum order',
      'Service target (%)',
      'Average demand (a day)',
      'Demand variation (a day)',
    ],
    ['007', 'WH', 120, 200, 48, null, null, null],
    ['007', 'S1', 15, 40, null, 98, null, null],
    ['007', 'S2', 15, 40, null, null, null, null],
    ['008', 'S2', null, null, null, null, 1.5, 1.4],
  ],
  Sales: [
    ['Date', 'Item', 'Location', 'Quantity'],
    ...[4, 2, 5, 3, 6, 1, 2, 3, 4, 2, 5, 1].map((units, line) => [
      day(Math.floor(line / 3)),
      line % 3 < 2 ? '007' : '008',
      line % 3 === 1 ? 'S2' : 'S1',
      units,
    ]),
  ],
  Stock: [
    ['Item', 'Location', 'On hand', 'Owed to customers'],
    ['007', 'WH', 90, null],
    ['007', 'S1', 12, null],
    ['007', 'S2', 0, 2],
    ['008', 'WH', 60, null],
    ['008', 'S1', 25, null],
    ['008', 'S2', 8, null],
  ],
  'Open orders': [
    ['Item', 'Location', 'Open quantity', 'Due date'],
    ['007', 'S2', 40, day(5)],
  ],
  'Lead times': [
    ['Item', 'Location', 'Order date', 'Receipt date'],
    ['007', 'WH', day(-60), day(-52)],
    ['007', 'WH', day(-30), day(-19)],
  ],
};

async function writeTemplate() {
  const sheets = Object.entries(template).map(([sheet, [headers, ...rows]]) => ({
    sheet,
    stickyRowsCount: 1,
    columns: headers.map((header) => ({
      width: headers.length === 1 ? 100 : Math.max(14, String(header).length + 3),
    })),
    data: [
      headers.map((header) => ({
        value: String(header),
        fontWeight: /** @type {const} */ ('bold'),
        backgroundColor: '#E8EDF2',
      })),
      ...rows.map((row) =>
        row.map((value) => {
          if (value instanceof Date) return { value, format: 'yyyy-mm-dd' };
          return typeof value === 'string' ? { value, format: '@' } : value;
        }),
      ),
    ],
  }));
  await writeXlsxFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toFile(
    join(root, 'assets', 'templates', 'restock-template.xlsx'),
  );
}

function writeExample() {
  const folder = join(root, 'assets', 'examples', 'pet-shops');
  mkdirSync(folder, { recursive: true });
  const paths = Object.entries(petShops()).map(([name, rows]) => {
    const lines = rows.map((row) =>
      row.map((cell) => (String(cell).includes(',') ? `"${cell}"` : cell)).join(),
    );
    writeFileSync(join(folder, `${name}.csv`), `${lines.join('\n')}\n`);
    return join(folder, `${name}.csv`);
  });
  const about = {
    name: 'Pet shops',
    description:
      'Made-up data: 24 items, a depot and four shops, imported from three years of sales and one Monday’s stock.',
  };
  const out = `${folder}.json`;
  writeFileSync(
    out,
    JSON.stringify({ format: 'restock-scenario', version: 1, ...about, facilities: [] }),
  );
  execFileSync(
    process.execPath,
    [
      join(root, 'bin', 'restock.js'),
      'import',
      ...paths,
      '--forecast',
      '--into',
      out,
      '--out',
      out,
    ],
    { stdio: 'inherit' },
  );
}

await writeTemplate();
writeExample();
