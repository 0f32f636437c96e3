import { expect, test } from 'vitest';
import { monthsTable, scheduleTable, worstMonth } from '../../main/present/dated-plan';
import { textOf } from '../../main/present/exhibit';
import { isInANotice } from '../../main/present/notices';
import { plainNumbers } from '../../main/present/numbers';
import { stockChart } from '../../main/present/stock-chart';
import { serviceVerdict, targetsVerdict } from '../../main/present/verdicts';
import { leanWarehouseNotes } from '../../main/present/warehouses';

const schedule = [
  { from: '2024-12-30', reorderPoint: 10, orderQuantity: 5 },
  { from: '2025-01-06', reorderPoint: 2000, orderQuantity: 5 },
];
const shop: any = {
  id: 'shop',
  ...schedule[0],
  schedule,
  service: 0.96,
  serviceTarget: 0.95,
  meetsTarget: true,
  averageStock: 4,
  serviceByMonth: [
    { month: '2024-10', service: 0.5, demand: 10 },
    { month: '2024-11', service: 0.94, demand: 300 },
    { month: '2024-12', service: 0.8, demand: 400 },
  ],
};
const texts = (table) => table.rows.map((row) => row.map(textOf));

test('a bad month is marked, unless it has next to no demand', () => {
  expect(worstMonth([shop])).toMatchObject({ month: '2024-12', isWeak: true });
  expect(texts(monthsTable([{ name: 'Shop', result: shop }], plainNumbers))).toEqual([
    ['Shop', '95%', '50.0%', '94.0%', '80.0% ✗', ''],
  ]);
});

test('the schedule has a row whenever any facility changes', () => {
  const constant = { ...shop, schedule: [schedule[0]] };
  const places = [shop, constant].map((result) => ({ name: '', result }));
  expect(texts(scheduleTable(places, plainNumbers))).toEqual([
    ['30 Dec 2024', '10 / 5', '10 / 5'],
    ['6 Jan 2025', '2,000 / 5', '10 / 5'],
  ]);
});

test('the stock chart has dates, and the reorder point of each', () => {
  const days = Array(9).fill(0);
  const band = { low: days, median: days, high: days, sample: days, sampleTriggerLevel: days };
  const { xAxis, series }: any = stockChart(band, 8, shop, 'position', plainNumbers, String);
  expect(xAxis.data.slice(6)).toEqual(['5 Jan', '6 Jan']);
  expect(series.at(-1).data.slice(6)).toEqual([10, 2000]);
});

test("a lean depot is explained, and its stores' targets are called met only if they are", () => {
  const entered = [
    { id: 'depot', name: 'Leeds' },
    { id: 'shop', supplier: 'depot' },
  ];
  const notes = (service: number, meetsTarget: boolean) =>
    leanWarehouseNotes(
      {
        facilities: [
          { id: 'depot', service, meetsTarget: true },
          { ...shop, meetsTarget },
        ] as any,
      },
      entered,
      plainNumbers,
    ).join();
  expect(notes(0.8, true)).toMatch(/^Leeds \(80.0% service\) has no target.*still meet/);
  expect(notes(0.8, false)).toContain('not all of them meet');
  expect(notes(0.97, true)).toBe('');
});

test('a target that is met over the period earns no green beside a weak month', () => {
  const tones = (facility) => [
    serviceVerdict(facility).tone,
    targetsVerdict([{ cost: { total: 5 }, facilities: [facility] }] as any, plainNumbers).tone,
  ];
  expect(tones(shop)).toEqual(['warn', 'warn']);
  expect(tones({ ...shop, serviceByMonth: shop.serviceByMonth.slice(0, 2) })).toEqual([
    'good',
    'good',
  ]);
});

test('a plan without costs is not good news, though one without stock may be', () => {
  const verdict = (averageStock: number) =>
    targetsVerdict(
      [{ cost: { total: 0 }, facilities: [{ ...shop, serviceByMonth: [], averageStock }] }] as any,
      plainNumbers,
    );
  expect(verdict(4)).toMatchObject({ text: 'No costs entered', tone: 'warn' });
  expect(verdict(0).tone).toBe('good');
});

test('a miss in the long run is left to its notice, where there is one', () => {
  const late = { ...shop, longRunService: 0.5 };
  const noted: any = { notes: [{ code: 'long-run-miss' }] };
  expect([isInANotice(late, noted), isInANotice(late, {} as any)]).toEqual([true, false]);
  expect(isInANotice({ ...late, meetsTarget: false }, noted)).toBe(false);
});
