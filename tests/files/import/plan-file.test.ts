import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { csvBytes } from '../../../main/files/export/csv';
import { xlsxBytes } from '../../../main/files/export/xlsx';
import { readPlanFile } from '../../../main/files/import/plan-file';
import { emptyScenario } from '../../../main/model/scenario';

const folder = mkdtempSync(join(tmpdir(), 'restock-plan-'));
afterAll(() => rmSync(folder, { recursive: true }));

const rule = (reorderPoint, orderQuantity) => ({ reorderPoint, orderQuantity });
const network = (ids, more = {}) => ({
  ...emptyScenario(),
  facilities: [{ id: 'source' }, ...ids.map((id) => ({ id, supplier: 'source' }))],
  ...more,
});
function read(content, scenario = network(['a', 'b'])) {
  const path = join(folder, 'plan.csv');
  writeFileSync(path, content);
  return readPlanFile(path, scenario);
}

test.each([
  ['clean', 'item,facility,reorder_point,order_quantity\ndefault,b,3,4\ndefault,a,1200,2\n'],
  ['without an item', 'facility,reorder_point,order_quantity\na,1200,2\nb,3,4'],
  ['short headers', 'Location\tR\tQ\nA\t1200.0\t2\nB\t3\t4\n'],
  ['thousands with a comma', 'facility,R,Q\na,"1,200",2\nb,3,4'],
  ['thousands with a point', 'facility;R;Q\na;1.200;2\nb;3;4'],
  ['min and max', 'Store,Min,Max\na,1200,1202\nb,3,7\n'],
  [
    'German',
    '\ufeffPlan 2024\r\n\r\nStandort;Meldebestand;Bestellmenge\r\na;1.200,00;2\r\nb;3;4\r\nSumme;1203;6\r\n',
  ],
  [
    'UTF-16',
    Buffer.from('\ufefffacility\treorder point\torder qty\na\t1200\t2\nb\t3\t4\n', 'utf16le'),
  ],
])('reads a plan: %s', async (_, content) => {
  expect(await read(content)).toEqual(new Map([['default', [rule(1200, 2), rule(3, 4)]]]));
});

test('reads back exported codes exactly, from CSV and xlsx', async () => {
  const ids = [
    '=1+1',
    "'=1+1",
    '-5',
    '007',
    '7',
    'Total',
    ' x',
    'x',
    'constructor',
    'a,"b"',
    '東京',
  ];
  const scenario = network(ids, { items: [{ id: '@1' }, { id: '01' }, { id: 'unlisted' }] });
  const headers = 'item,facility,reorder_point,order_quantity,current_reorder_point,cost'.split(
    ',',
  );
  const rows = ['@1', '01'].flatMap((item) => ids.map((id, k) => [item, id, k, k + 1, 99, 1.125]));
  const table = { name: 'Plan', headings: headers.map((header) => ({ header })), rows };
  const notes = { name: 'Notes', headings: [{ header: 'Assumption' }], rows: [['none']] };
  const plan = ids.map((_, k) => rule(k, k + 1));
  const german = { listSeparator: ';', decimalSeparator: ',' };
  for (const bytes of [csvBytes(table), csvBytes(table, german), await xlsxBytes([notes, table])]) {
    expect([...(await read(bytes, scenario))]).toEqual([
      ['@1', plan],
      ['01', plan],
    ]);
  }
});

test.each([
  ['a,"1,800","2,000"', rule(1800, 2000)],
  ['a,"2,000","1,800"', rule(2000, 1800)],
])('a figure that is whole in only one reading settles the rest: %s', async (row, expected) => {
  const plans = await read(`facility,R,Q\n${row}`, network(['a']));
  expect(plans.get('default')).toEqual([expected]);
});

test('a facility that is left out keeps its current plan', async () => {
  const scenario = network(['a', 'b']);
  scenario.facilities[2].current = rule(8, 9);
  const plans = await read('facility,R,Q\na,1,2\n', scenario);
  expect(plans.get('default')).toEqual([rule(1, 2), rule(8, 9)]);
});

test.each([
  ['facility,R,Q\na,1,2\n', /no current plan, for 1 facility: "b"/],
  ['facility,R,Q\nc,1,2\n', /row 2, column "facility": the scenario has no facility "c"/],
  ['facility,R,Q\na,1,2\na,1,3\n', /row 3: .*another plan in row 2/],
  ['facility,R,Q\na,1.5,2\n', /row 2, column "R": must be a whole number from 0/],
  ['facility,R,Q\na,1,0\n', /column "Q": must be a whole number from 1/],
  ['facility,R,Q\na,"1,000",2\n', /"1,000" is ambiguous.*without thousands separators/],
  ['facility,R,Q\na,1,200,2\n', /row 2: has 4 cells, but the header has 3/],
  ['facility,R\na,1\n', /order quantity column is missing/],
  ['facility,R,Q\nsource,1,2\n', /"source" holds no stock/],
  ['item,facility,R,Q\nx,a,1,2\ny,b,1,2\n', /no item "y"/],
  ['facility,R,Q\n', /no rows/],
  ['', /is empty/],
])('refuses %j', (content, message) => expect(read(content)).rejects.toThrow(message));
