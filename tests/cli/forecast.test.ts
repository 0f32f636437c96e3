import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportForecast, forecast, importTables } from '../../main/index';
import { history, salesScenario } from '../support/made-up-sales';
import { smallScenario } from '../support/small-scenarios';
import { commandLine } from './restock';

/** Ten a day, from Monday 3 January 2022 until Sunday 1 January 2023. */
const shop = (period = 'day', rest = {}) => {
  const sales = (seed: string) => [history(() => 10, { days: 364, period, seed })];
  return salesScenario({ '007': sales('a'), tea: sales('b') }, rest);
};
const figures = (answer) =>
  answer.items.flatMap(({ id, facilities }) =>
    facilities.flatMap((place) =>
      place.periods.map(({ from, mean }) => [id, place.id, from, mean]),
    ),
  );

test('prints the periods that are asked for, from the as-of date', async () => {
  const { restock, save } = commandLine();
  const file = save(shop('week'));
  const { stdout, status } = await restock('forecast', file, '--periods', '2', '--json');
  const { items, accuracy } = JSON.parse(stdout);
  expect([status, accuracy]).toEqual([0, undefined]);
  expect(items).toMatchObject(
    ['007', 'tea'].map((id) => ({
      id,
      facilities: [{ id: 'S0', periods: [{ from: '2023-01-02' }, { from: '2023-01-09' }] }],
    })),
  );
  // A Poisson week of 70 has 22 between its 10th and 90th percentiles. The forecast's error adds to it.
  const [{ mean, lower, upper }] = items[0].facilities[0].periods;
  expect(Math.abs(mean - 70)).toBeLessThan(7);
  expect(upper - lower).toBeGreaterThanOrEqual(20);
  expect(upper - lower).toBeLessThan(33);

  const earlier = await restock('forecast', file, '--item', 'tea', '--as-of', '2022-10-03');
  expect(earlier.stdout).toMatch(/^Expected demand from 3 Oct 2022, for 1 item at 1 place/);
  expect(earlier.stdout).toMatch(
    /Restock +\d.*\nAverage of the last 13 weeks +\d.*\nSame time last year +\d/,
  );
});

test('a figure changed in the file comes back as the forecast', async () => {
  const { restock, save, path } = commandLine();
  const file = save(shop('week'));
  await restock('forecast', file, '--no-accuracy', '--out', 'next.csv');
  const text = readFileSync(path('next.csv'), 'utf8');
  writeFileSync(path('next.csv'), text.replace(/(tea,S0,2023-01-09),[\d.]+/, '$1,500'));
  await restock('import', 'next.csv', '--into', file, '--out', 'edited.json');
  const { stdout } = await restock('forecast', 'edited.json', '--json');
  expect(figures(JSON.parse(stdout))).toContainEqual(['tea', 'S0', '2023-01-09', 500]);
});

test.each([
  ['day', 'csv', 30],
  ['day', 'xlsx', 2],
  ['week', 'xlsx', 5],
  ['week', 'csv', 1],
  ['month', 'csv', 3],
  ['month', 'xlsx', 1],
] as const)(
  'a forecast by %s in %s, of %i, is imported as it was',
  async (period, format, periods) => {
    const into = shop(period);
    const answer = await forecast(into, { periods });
    const { bytes } = await exportForecast(into, answer, { format });
    const { scenario, report } = await importTables([{ name: `next.${format}`, bytes }], { into });
    expect(JSON.stringify(report)).not.toContain('not recognised');
    const own = scenario!.items![0].facilities!.S0!;
    expect(own.salesHistory).toEqual(into.items[0].facilities.S0.salesHistory);
    expect(own.forecastOverrides).toHaveLength(periods);
    expect(figures(await forecast(scenario!, { periods }))).toEqual(figures(answer));
  },
);

test('part of a month is not exported, and two kinds of period need a workbook', async () => {
  const late = shop('month', { forecast: { asOf: '2022-12-20' } });
  const { bytes, warnings } = await exportForecast(late, await forecast(late));
  expect(new TextDecoder().decode(bytes)).not.toContain('2022-12');
  expect(warnings[0]).toContain('leaves out the rest of the month');
  const mixed = { ...shop(), items: [shop().items[0], shop('week').items[1]] };
  await expect(exportForecast(mixed, await forecast(mixed))).rejects.toThrow('Write an xlsx file');
});

test.each([
  [['forecast', 'steady.json'], 'steady.json: There is no sales history'],
  [['forecast', 'shop.json', '--periods', '158'], 'reaches 157 weeks at most'],
  [['forecast', 'shop.json', '--as-of', '2023-02-30'], 'must be a date'],
  [['optimize', 'shop.json', '--as-of', '2032-01-02'], '--as-of: 2032-01-02 is over two years'],
])('%j is refused', async (args, message) => {
  const { restock, save } = commandLine();
  save(smallScenario(), 'steady.json');
  save(shop('week'), 'shop.json');
  const { status, stderr } = await restock(...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('a schedule starts on the as-of date', async () => {
  const { restock, save } = commandLine();
  const args = ['--item', 'tea', '--as-of', '2023-01-11', '--json'];
  const { stdout } = await restock('optimize', save(shop('week')), ...args);
  expect(JSON.parse(stdout).items[0].facilities[1].schedule[0].from).toBe('2023-01-11');
});
