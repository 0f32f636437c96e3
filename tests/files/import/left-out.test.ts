import { afterEach, describe, expect, test, vi } from 'vitest';
import { date, forAll, imported, refused, times, workbook } from './tables';

afterEach(() => void vi.useRealTimers());
const months = (count) => times(count, (k) => `2025-${String(k + 1).padStart(2, '0')}`);
const weeks = '2025-01-06,2025-01-13,2025-01-20,2025-01-27';
const weekly = `Store,Product,${weeks}\n1,A,70,0,0,70`;
const daily = (header, row, count = 6) =>
  [header, ...times(count, (k) => `${date(k)},${row(k)}`)].join('\n');
const run = (first, count, reason, share?) => ({ first, count, reason, ...(share && { share }) });

async function first(files, choices = {}, into?) {
  const result = await imported(files, choices, into);
  const [series] = result.report.series;
  const { salesHistory, demand } = result.at(series.facility, series.item)!;
  return { ...result, series, demand, mean: series.mean, leftOut: salesHistory!.leftOut };
}

describe('stock-outs', () => {
  test.each([
    ['Days out of stock', [0, 28, 21, 0]],
    ['Stockout days', ['', 28, 21, '']],
    ['Days in stock', [31, 0, 10, 30]],
  ])('counted under %s', async (header, days) => {
    const rows = [310, 0, 100, 300].map((units, k) => `A,${months(4)[k]},${units},${days[k]}`);
    const { mean, series, leftOut, histories, said } = await first(
      [`Item,Month,Consumption,${header}`, ...rows].join('\n'),
    );
    expect([mean, series.days, series.leftOut]).toEqual([10, 71, { 'out-of-stock': 49 }]);
    expect(leftOut).toEqual([
      run(1, 1, 'out-of-stock'),
      run(2, 1, 'out-of-stock', expect.closeTo(21 / 31, 8)),
    ]);
    expect(histories).toEqual({ 'A@Store': [310, 0, 100, 300] });
    expect(said).toContain('Out of stock: 49 days in 1 series');
  });

  test.each([
    ['Out of stock', 'no', 'yes', 'out-of-stock'],
    ['OOS flag', '', 'x', 'out-of-stock'],
    ['is_stockout', 0, 1, 'out-of-stock'],
    ['In stock', 'TRUE', 'FALSE', 'out-of-stock'],
    ['Availability', '100%', '0%', 'out-of-stock'],
    ['Open', 1, 0, 'closed'],
    ['Store closed', 'N', 'Y', 'closed'],
  ])('flagged under %s', async (header, usual, lost, reason) => {
    const text = daily(`Date,Item,Qty,${header}`, (k) =>
      k === 2 || k === 3 ? `A,${k === 2 ? 0 : ''},${lost}` : `A,8,${usual}`,
    );
    expect(await first(text)).toMatchObject({ mean: 8, leftOut: [run(2, 2, reason)] });
  });

  test.each([
    ['flags.csv', `Store,Product,${weeks},2025-02-03\n1,A,True,False,False,True,True`],
    ['stock-outs.csv', `Store,Product,${weeks}\n1,A,False,True,True,False`],
    ['in stock.csv', `Product,${weeks}\nA,1,0,0,1`],
    ['days out of stock.csv', `Store,Product,${weeks}\n1,A,0,7,7,0`],
    ['flags.csv', 'Date,A\n2025-01-06,yes\n2025-01-13,no\n2025-01-20,no\n2025-01-27,yes'],
    [
      'list.csv',
      `Date,Product,Out of stock\n${times(14, (k) => `2025-01-${13 + k},A,yes`).join('\n')}`,
    ],
  ])('in a table of their own, %s (%#), with the sales or later', async (name, flags) => {
    const right = {
      mean: 10,
      leftOut: [run(1, 2, 'out-of-stock')],
      histories: { 'A@1': [70, 0, 0, 70] },
    };
    expect(await first({ [name]: flags, 'sales.csv': weekly })).toMatchObject(right);
    const later = await first({ [name]: flags }, {}, (await imported(weekly)).scenario);
    expect(later).toMatchObject({ ...right, demand: { mean: 10 } });
    expect(later.report.changes.join()).toContain('to 4 figures with 14 days left out');
  });

  test('a sheet of sales is not taken for days because of the name of its file', async () => {
    const rows = (...cells) => [
      ['Product', ...weeks.split(',')],
      ['A', ...cells],
    ];
    const book = workbook({ Sales: rows(7, 0, 0, 7), Days: rows(0, 7, 7, 0) });
    expect((await first({ 'stock-outs.xlsx': book })).mean).toBe(1);
  });

  test('corrected flags replace the earlier ones', async () => {
    const flags = (cells) => `Store,Product,${weeks}\n1,A,${cells}`;
    const { scenario } = await imported({
      'a.csv': weekly,
      'b.csv': flags('True,False,False,True'),
    });
    expect((await first(flags('True,True,False,True'), {}, scenario)).leftOut).toEqual([
      run(2, 1, 'out-of-stock'),
    ]);
  });

  test('flags add no items, and say so when they fit nothing', async () => {
    const flags =
      'Store,Product,2020-01-06,2020-01-13,2020-01-20\n1,A,True,False,True\n1,B,True,True,True';
    const { scenario, said, mean } = await first({ 'a.csv': weekly, 'b.csv': flags });
    expect([scenario.items!.length, mean]).toEqual([1, 5]);
    expect(said).toMatch(/1 row with an unknown item.*matches no sales history/s);
  });

  test('a flag does not hide that the quantity column is unknown', async () => {
    const { message } = await refused(daily('Date,Item,Moved,Promo', (k) => `A,${k},no`));
    expect(message).toMatch(/quantity sold column is missing/);
  });

  test('more days than the period has are refused', async () => {
    const { message } = await refused({
      'a.csv': weekly,
      'stock-outs.csv': `Product,${weeks}\nA,0,9,0,0`,
    });
    expect(message).toMatch(
      /stock-outs.csv: "A" is out of stock for 9 days in the week of 2025-01-13/,
    );
  });

  test.each([
    ['Closed', (k) => (k % 2 ? 'Yes' : 'No')],
    ['In stock', (k) => 3 * k],
    ['In stock', () => 'No'],
    ['Days open', (k) => k],
  ])('a column %s that means something else leaves nothing out (%#)', async (header, cell) => {
    const { mean, leftOut } = await first(
      daily(`Date,Item,Qty,${header}`, (k) => `A,${k + 1},${cell(k)}`),
    );
    expect([mean, leftOut]).toEqual([3.5, undefined]);
  });
});

describe('closed days', () => {
  const isSunday = (k) => k % 7 === 6;
  test('every Sunday is part of the week, and one Wednesday is not', async () => {
    const text = daily('Date,Qty,Open', (k) => (isSunday(k) || k === 9 ? '0,0' : '9,1'), 28);
    const { mean, leftOut } = await first(text);
    expect([mean, leftOut]).toEqual([expect.closeTo((23 * 9) / 27), [run(9, 1, 'closed')]]);
  });

  test('a list of dates closes every item, in the past and to come', async () => {
    const { report, scenario } = await imported({
      'sales.csv': daily('Date,A,B', (k) => (k === 2 ? '0,0' : '4,6')),
      'closed days.csv': `Date\n${date(2)}\n${date(40)}`,
    });
    expect(report.series).toMatchObject([4, 6].map((mean) => ({ mean, leftOut: { closed: 1 } })));
    expect(scenario.events).toEqual(
      [2, 40].map((k) => ({ from: date(k), to: date(k), uplift: -1 })),
    );
  });
});

describe('blanks', () => {
  const table = (other) =>
    `Item,${months(6)}\nA,3,${other},6,,,\nB,1,${other},${other},2,${other},1`;
  test('are not recorded where the table writes its zeros', async () => {
    expect(await first(table(0))).toMatchObject({ mean: 0.1, leftOut: [run(3, 3, 'unrecorded')] });
    expect((await first(table(0), forAll({ blanks: 'zero' }))).mean).toBeCloseTo(9 / 181);
  });

  test('are zeros where it does not, even beside one sale that came to nothing', async () => {
    expect((await first(table(''))).mean).toBeCloseTo(9 / 181);
    expect((await first(`${table('')}\nC,1,,,,,1\nD,0,1,,,,1`)).leftOut).toBeUndefined();
  });

  test('"n/a" and an empty quantity are not recorded either', async () => {
    const right = { mean: 10, leftOut: [run(1, 1, 'unrecorded')] };
    expect(await first(`Item,${months(3)}\nA,310,n/a,310`)).toMatchObject(right);
    expect(await first(daily('Date,Qty', (k) => [20, '', 0][k], 3))).toMatchObject(right);
  });
});

describe('the ends of a history', () => {
  const year = (cells) => `Item,${months(12)}\nNEW,${times(12 - cells.length, () => 0)},${cells}`;
  test('zeros before a launch are left out', async () => {
    expect(await first(year([300, 310]))).toMatchObject({
      mean: 10,
      leftOut: [run(0, 10, 'before-launch')],
    });
    expect((await first(year([300, 310]), { launch: 'file-start' })).mean).toBeCloseTo(610 / 365);
  });

  test.each([[[1, 1]], [[300]], [[40, 0, 0, 0, 0, 90]]])(
    '%j proves no launch, unless the user says so',
    async (cells) => {
      expect((await first(year(cells))).leftOut).toBeUndefined();
      expect((await first(year(cells), { launch: 'first-sale' })).leftOut).toEqual([
        run(0, 12 - cells.length, 'before-launch'),
      ]);
    },
  );

  const byMonth = (cells) =>
    ['Month,Item,Qty', ...cells.map((units, k) => `${months(12)[k]},A,${units}`)].join('\n');
  test('an unfinished last month is left out, with a warning', async () => {
    const text = byMonth([310, 280, 310, 300, 310, 20]);
    const { mean, leftOut, report } = await first(text);
    expect([mean, leftOut]).toEqual([10, [run(5, 1, 'unrecorded')]]);
    expect(report.warnings.join()).toContain('The last month, from 2025-06-01, looks unfinished');
    expect((await first(text, { lastPeriod: 'whole' })).mean).toBeCloseTo(1530 / 181);
    expect((await first(byMonth([5, 6, 5, 7, 5, 1]))).leftOut).toBeUndefined();
  });

  test('so is the month that is still running', async () => {
    vi.setSystemTime('2025-03-21');
    expect((await first(byMonth([310, 280, 200]))).mean).toBe(10);
  });

  test('a limit of months keeps the history, and fits its end', async () => {
    const text = byMonth([900, 900, 310, 300]);
    const { mean, scenario, histories, report } = await first(text, { historyMonths: 2 });
    expect([mean, scenario.forecast!.historyMonths, histories['A@Store'].length]).toEqual([
      10, 2, 4,
    ]);
    expect(report.changes).toContain('Only the last 2 months of sales are used.');
    expect((await first(text, {}, scenario)).mean).toBe(10);
  });
});

test('a day is a promotion if most of its units are, and still counts for a steady plan', async () => {
  const lines = ['0,10,', '1,30,Spring', '1,2,', '2,1,Y', '2,9,N', '3,8,0'];
  const text = ['Date,Qty,Promotion', ...lines.map((line) => date(+line[0]) + line.slice(1))].join(
    '\n',
  );
  expect(await first(text)).toMatchObject({ mean: 15, leftOut: [run(1, 1, 'promotion')] });
});
