import { expect, test } from 'vitest';
import { fitDemand } from '../../main/model/demand-fit';
import { outlierLimit } from '../../main/model/series-checks';

const history = (values, period = 'day') => ({ start: '2024-01-01', period, values });
const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const repeated = (cycle) => times(96, (k) => cycle[k % cycle.length]);

let state = 7;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
function poisson(mean) {
  let count = 0;
  for (let product = random(); product > Math.exp(-mean); product *= random()) count++;
  return count;
}

test.each([
  [[80, 100, 120], 'smooth', 'normal'],
  [[1, 2, 30], 'erratic', 'negative-binomial'],
  [[1.5, 2, 30], 'erratic', 'gamma'],
  [[0, 0, 1], 'intermittent', 'poisson'],
  [[0, 0, 1, 0, 0, 40], 'lumpy', 'negative-binomial'],
  [[0, 12, 240], 'lumpy', 'history'],
  [[0], 'none', 'poisson'],
])('%j is %s, and gets %s', (cycle, pattern, kind) => {
  expect(fitDemand(history(repeated(cycle)))).toMatchObject({ pattern, demand: { kind } });
});

test('weekly totals give back the variation of the days inside them', () => {
  // Uniform on 0 to 40: mean 20, variance (41² - 1) / 12 = 140.
  const weeks = times(2000, () =>
    times(7, () => Math.floor(41 * random())).reduce((a, b) => a + b),
  );
  const { mean, sd } = fitDemand(history(weeks, 'week'));
  expect(mean).toBeCloseTo(20, 0);
  expect(sd / Math.sqrt(140)).toBeCloseTo(1, 1);
});

test('a chosen model is used where it can be', () => {
  expect(fitDemand(history([4, 4]), 'negative-binomial').demand).toEqual({
    kind: 'negative-binomial',
    mean: 4,
    sd: 2,
  });
  expect(fitDemand(history([4, 5]), 'history').demand).toEqual({ kind: 'history', values: [4, 5] });
  expect(fitDemand(history([70, 70], 'week'), 'history').demand).toEqual({
    kind: 'poisson',
    mean: 10,
  });
});

test.each([
  [history(times(365, (k) => poisson(10 + k / 40))), /Rising trend/],
  [history(times(730, (k) => poisson(10 + 4 * Math.cos(k / 58)))), /Seasonal/],
  [
    history(
      times(24, (k) => (k % 12 === 11 ? 900 : 300)),
      'month',
    ),
    /Seasonal/,
  ],
  [
    history(
      times(12, (k) => 600 - 40 * k),
      'month',
    ),
    /Falling trend/,
  ],
])('warns of drift %#', (drifting, warning) =>
  expect(
    fitDemand(drifting)
      .warnings.map(({ text }) => text)
      .join(),
  ).toMatch(warning),
);

test('steady random sales seldom draw a warning or an outlier', () => {
  const series = times(300, (k) => times(365, () => poisson([0.1, 1, 12][k % 3])));
  expect(
    series.filter(
      (values) =>
        fitDemand(history(values)).warnings.length > 0 ||
        Math.max(...values) > outlierLimit(values),
    ).length,
  ).toBeLessThan(10);
});
