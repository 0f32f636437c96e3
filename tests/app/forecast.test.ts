import { expect, test } from 'vitest';
import { modelOf } from '../../main/forecast/model-of';
import { fingerprint } from '../../main/model/fingerprint';
import { accuracyExhibit } from '../../main/present/forecast-exhibit';
import { plainNumbers } from '../../main/present/numbers';
import { salesScenario } from '../support/made-up-sales';
import { startApp } from './driver';

/** 10 a day and 24 on Saturdays, for 60 weeks until Sunday 26 February 2023, but for 3 days without stock. */
const values = Array.from({ length: 420 }, (_, day) =>
  day >= 413 && day < 416 ? 0 : day % 7 === 5 ? 24 : 10,
);
const leftOut = [{ first: 413, count: 3, reason: 'out-of-stock' }];
const shop = salesScenario({
  tea: [{ start: '2022-01-03', period: 'day', values, leftOut }],
  mug: {},
});

test('the view gets sales by week or month, what was left out, and a forecast that follows edits', async () => {
  const { call, open, edit, workspace } = startApp();
  await open(shop);
  const { asOf, places, place } = await call('forecastDetail', { itemId: 'tea', facilityId: 'DC' });
  expect([asOf, places, place.past.length, place.coming.length]).toEqual([
    '2023-02-27',
    ['S0'],
    60,
    26,
  ]);
  expect(place.past.slice(-2)).toEqual([
    { from: '2023-02-13', sold: 84, days: 7, leftOut: {} },
    { from: '2023-02-20', sold: 54, days: 7, leftOut: { 'out-of-stock': 3 } },
  ]);
  expect(place.coming[0]).toMatchObject({
    to: '2023-03-05',
    lastYear: 84,
    mean: expect.closeTo(84, -0.5),
  });
  expect(place.weekdays[5]).toBeCloseTo(2, 1);
  const byMonth = (await call('forecastDetail', { itemId: 'tea', period: 'month' })).place;
  // The sales begin after the first of January 2022, and end before the last of February 2023.
  expect([byMonth.past[0], byMonth.past.at(-1).from]).toMatchObject([
    { from: '2022-02-01', sold: 336 },
    '2023-01-01',
  ]);
  expect((await call('forecastDetail', { itemId: 'mug' })).place).toBeUndefined();

  await edit({ events: [{ from: '2023-02-27', to: '2023-03-05', uplift: 1 }] });
  const doubled = await call('forecastDetail', { itemId: 'tea' });
  expect(doubled.place.coming[0].mean).toBeCloseTo(2 * place.coming[0].mean);

  await edit({ forecast: { enabled: true, asOf: '2032-01-01' } });
  await expect(call('forecastDetail', { itemId: 'tea' })).rejects.toThrow('over two years');
  await edit({ forecast: { enabled: true, asOf: '2023-03-13' } });
  const later = await call('forecastDetail', { itemId: 'tea' });
  expect(later.place.past.slice(-3).map(({ sold }) => sold)).toEqual([54, undefined, undefined]);
  const { scenario } = workspace.required;
  // 84 a week for 365 days.
  expect((await call('forecastRanking')).items[0].yearlyUnits / 4380).toBeCloseTo(1, 1);
  expect(await call('forecastFingerprints', ['tea'])).toEqual([
    ['tea', fingerprint(modelOf(scenario, scenario.items![0]))],
  ]);
});

test('accuracy is worded against both simple methods, and doubted where one does better', () => {
  const scored = {
    item: 'tea',
    facility: 'S0',
    unit: 'week',
    scored: 24,
    sales: 50,
    bias: 0,
    lacksYear: false,
  } as const;
  const worded = (restock: number, coverage = 0.8, weeks = 24) =>
    accuracyExhibit(
      [
        {
          ...scored,
          scored: weeks,
          coverage,
          errors: { restock, recentMean: 10, seasonalNaive: 16 },
        },
      ],
      plainNumbers,
    );
  expect(worded(8)).toMatchObject({
    headline:
      'On 24 past weeks, Restock missed by 20% less than a 13-week average, and 50% less than the same time last year.',
    doubtful: false,
  });
  expect(worded(8).tables[0].rows[0]).toEqual(['Restock', '8', '16%']);
  expect(worded(12)).toMatchObject({
    headline: expect.stringContaining('20% more than a 13-week'),
    doubtful: true,
  });
  expect(worded(8, 0.6).doubtful).toBe(true);
  expect(worded(12, 0.6, 4)).toMatchObject({
    headline: expect.stringContaining('too few to judge'),
    doubtful: false,
  });
  expect(accuracyExhibit([], plainNumbers).headline).toContain('too few past sales');
});
