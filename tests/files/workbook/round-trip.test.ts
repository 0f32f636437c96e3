import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { xlsxBytes } from '../../../main/files/export/xlsx';
import { readSheets } from '../../../main/files/import/read-sheets';
import { facilityLeaves, settingLeaves } from '../../../main/files/workbook/layout';
import { scenarioWorkbook } from '../../../main/files/workbook/write-workbook';
import { fingerprint } from '../../../main/model/fingerprint';
import { resolveItem } from '../../../main/model/item-model';
import { currentPlan } from '../../../main/model/plan';
import { emptyScenario } from '../../../main/model/scenario';
import { evaluateItem } from '../../../main/optimize/engine';
import { smallScenario } from '../../support/small-scenarios';
import { attempt, refused } from '../import/tables';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
async function expectUnchanged(scenario) {
  const { report, scenario: back } = await attempt(await scenarioWorkbook(scenario));
  expect(report.obstacles).toEqual([]);
  expect(JSON.parse(JSON.stringify(back))).toEqual(JSON.parse(JSON.stringify(scenario)));
}

test.each([
  'tests/cases/paper-01.json',
  'tests/cases/replay-4.json',
  'assets/examples/pet-shops.json',
])('%s comes back unchanged', (path) => expectUnchanged(read(path)));

test('so do saved results', () => {
  const scenario = read('tests/cases/replay-4.json');
  const model = resolveItem(scenario);
  const items = [
    { fingerprint: fingerprint(model), result: evaluateItem(model, currentPlan(model)!) },
  ];
  return expectUnchanged({ ...scenario, results: { items } });
});

test('so do empty groups, removed values, long series and a half-finished network', () =>
  expectUnchanged({
    ...emptyScenario(),
    rules: {},
    simulation: { seed: Number.MAX_SAFE_INTEGER, confidence: 0.1 + 0.7 },
    facilities: [
      {
        id: 'a',
        name: '',
        supplier: 'gone',
        assumed: [],
        locked: false,
        serviceTarget: 12,
        position: { x: -1e-9, y: 1e21 },
      },
      {
        id: 'b',
        demand: { kind: 'replay', values: Array.from({ length: 9000 }, (_, k) => k / 7) },
      },
    ],
    items: [
      { id: 'x', facilities: {} },
      { id: 'y', facilities: { a: {}, b: null } },
      { id: 'z', facilities: { b: { demand: null, current: null, serviceTarget: null } } },
    ],
  }));

test('and any text', () => {
  const tricky = [
    '007',
    '=1+1',
    ' a ',
    '(none)',
    '"x"',
    '_x0041_',
    '__proto__',
    'constructor',
    'a\r\nb',
    'e\u0301',
    '\ud800',
    '<b>&amp;',
    'Total',
    '(Long values, rows 2 to 3)',
  ];
  const scenarioOf = (ids) => ({
    ...emptyScenario(),
    description: ids.join(),
    facilities: ids.map((id) => ({ id, name: id, supplier: ids[0] })),
    items: ids.map((id) => ({
      id,
      facilities: Object.fromEntries(ids.map((at) => [at, { supplier: id }])),
    })),
  });
  const ids = fc.uniqueArray(fc.string({ unit: 'binary', minLength: 1 }), {
    minLength: 1,
    maxLength: 5,
  });
  return fc.assert(
    fc.asyncProperty(ids, (ids) => expectUnchanged(scenarioOf(ids))),
    { seed: 2, numRuns: 12, examples: [[tricky]] },
  );
});

test('no two fields share a header', () => {
  for (const leaves of [facilityLeaves, settingLeaves]) {
    expect(new Set(leaves.map(({ header }) => header)).size).toBe(leaves.length);
  }
});

async function edited(header: string, row: number, value) {
  const sheets = await readSheets({
    name: 'a',
    bytes: await scenarioWorkbook(read('tests/cases/paper-01.json')),
  });
  sheets[0].rows[row][sheets[0].rows[0].indexOf(header)] = value;
  return xlsxBytes(
    sheets.map(({ sheetName, rows: [headers, ...rows] }) => ({
      name: sheetName,
      headings: headers.map((header) => ({ header })),
      rows,
    })),
  );
}

test('an edit in the workbook is taken, and a bad one is placed', async () => {
  expect(
    (await attempt(await edited('Service target', 2, '97,5%'))).scenario.facilities[1]
      .serviceTarget,
  ).toBe(0.975);
  expect((await refused(await edited('Service target', 2, 'high'))).message).toMatch(
    /\[Facilities\], cell [A-Z]+3: "high"/,
  );
  expect((await refused(await edited('Service target', 0, 'Servce'))).message).toMatch(
    /no column "Servce"/,
  );
});

test('a whole number may be typed with a thousands separator', async () => {
  const { scenario } = await attempt(await edited('Maximum order (units)', 2, '1,800'));
  expect(scenario.facilities[1].maxOrder).toBe(1800);
  expect((await refused(await edited('Order cost (per order)', 2, '1,800'))).message).toMatch(
    /only one way/,
  );
});

test('order weekdays are written as words, and come back', async () => {
  const scenario = smallScenario(
    { orderWeekdays: ['mon', 'thu'], maxCoverDays: 30 },
    {
      items: [
        { id: 'A', facilities: { shop: { orderWeekdays: null } } },
        { id: 'B', facilities: { hub: { orderWeekdays: ['fri'] } } },
      ],
    },
  );
  await expectUnchanged(scenario);
  const bytes = await scenarioWorkbook(scenario);
  const sheets = await readSheets({ name: 'scenario.xlsx', bytes });
  expect(sheets.flatMap(({ rows }) => rows.flat())).toEqual(
    expect.arrayContaining(['Mon, Thu', 'Fri']),
  );
});
