import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accuracyOf } from '../../main/forecast/accuracy';
import { modelOf } from '../../main/forecast/model-of';
import { periodsOf } from '../../main/forecast/periods';
import { isoDate, periodStart } from '../../main/model/calendar';
import { limits } from '../../main/model/limits';
import { evaluateItem } from '../../main/optimize/engine';
import { formulaPlan } from '../../main/optimize/formula';
import { outlookOf, salesScenario, START } from '../support/made-up-sales';

const figure = fc.oneof(
  fc.constantFrom(0, 0, 0, 1, 10, 1e-9, 0.3, limits.quantity),
  fc.nat(30),
  fc.double({ min: 0, max: 1e4, noNaN: true }),
);
/** Stretches of one repeated pattern: constant, all zero, spiked, and changes between them. */
const values = fc
  .array(
    fc.tuple(fc.array(figure, { minLength: 1, maxLength: 9 }), fc.constantFrom(1, 1, 4, 30, 60)),
    { minLength: 1, maxLength: 4 },
  )
  .map((parts) => parts.flatMap(([pattern, times]) => Array(times).fill(pattern).flat()));
const oddHistory = fc
  .record({
    period: fc.constantFrom('day', 'day', 'week', 'month'),
    shift: fc.constantFrom(0, 0, 3, 400),
    values,
    leftOut: fc.array(
      fc.record({
        first: fc.nat(50),
        count: fc.constantFrom(1, 9, 5000),
        reason: fc.constantFrom('closed', 'promotion'),
        share: fc.constantFrom(1, 1, 0.5, 0.999),
      }),
      { maxLength: 1 },
    ),
  })
  .map(({ shift, ...rest }: any) => ({
    ...rest,
    start: isoDate(periodStart(START + shift, rest.period, 0)),
  }));

function expectAllFinite(value: unknown) {
  JSON.stringify(value, (key, part) => {
    if (typeof part === 'number' && !Number.isFinite(part)) expect.fail(`${key} is ${part}`);
    return part;
  });
}

test('any history gives a finite forecast, no larger than its sales could explain, that can be simulated', () => {
  const item = fc.array(oddHistory, { minLength: 1, maxLength: 3 });
  const property = fc.property(item, item, (A, B) => {
    const scenario = salesScenario({ A, B });
    A.forEach(({ values, period }, store) => {
      const outlook = outlookOf(scenario, 'A', `S${store}`);
      if (!outlook.basis) return; // Wholly older than the years that are used.
      const periods = periodsOf(outlook, outlook.asOf, period, 30);
      expectAllFinite([periods, outlook.spread(14), outlook.spread(900)]);
      for (const { lower, mean, upper } of periods) {
        expect([0 <= lower, lower <= mean, mean <= upper]).toEqual([true, true, true]);
        expect(upper).toBeLessThanOrEqual(20 * Math.max(...values) + (mean > 0 ? 5 : 0));
      }
    });
    const model = modelOf(scenario, scenario.items[0]);
    expectAllFinite([
      evaluateItem(model, formulaPlan(model), { replications: 2, threads: 1 }),
      accuracyOf(scenario, 1),
    ]);
  });
  fc.assert(property, { seed: 11, numRuns: Number(process.env.RESTOCK_HISTORIES ?? 150) });
});

test.each([
  ['one day', [7], 7],
  ['three days', [4, 6, 5], 5],
  ['constant', Array(400).fill(10), 10],
  ['constant, in kilograms', Array(400).fill(2.5), 2.5],
  ['all zero', Array(400).fill(0), 0],
])('%s', (_, values, mean) => {
  const outlook = outlookOf(
    salesScenario({ A: [{ start: isoDate(START), period: 'day', values }] }),
  );
  expect(outlook.rate()).toBeCloseTo(mean, 1);
  const [{ lower, upper }] = periodsOf(outlook, outlook.asOf, 'week', 1);
  // A few days prove little, and a year of the same figure much.
  if (values.length < 7) expect(upper - lower).toBeGreaterThan(0.5 * 7 * mean);
  else expect(upper - lower).toBeLessThanOrEqual(0.35 * 7 * mean);
});
