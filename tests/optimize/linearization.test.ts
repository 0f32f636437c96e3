import { describe, expect, test } from 'vitest';
import { planOf } from '../../main/model/plan';
import { evaluateItem, optimizeItem } from '../../main/optimize/engine';
import { fractionalFactorial, level, mainEffects } from '../../main/optimize/linearization/design';
import { loadSolver, solveLinearProgram } from '../../main/optimize/linearization/linear-program';
import { probabilityPositive, tQuantile } from '../../main/optimize/statistics';
import { bestKnown, caseModel, modelOf, readCase } from '../support/cases';
import { generateNetwork } from '../support/networks';

await loadSolver();

const optimization = { method: 'linearization' };
const upTo = (count) => [...Array(count).keys()];

/** The length of the shortest product of columns that is constant, up to 4. */
function resolution(design) {
  const factors = upTo(design.generators.length);
  const balanced = (...columns) =>
    upTo(design.runs).reduce(
      (sum, run) => sum + columns.reduce((sign, column) => sign * level(design, run, column), 1),
      0,
    ) === 0;
  const pairs = factors.flatMap((a) => upTo(a).map((b) => [a, b]));
  if (!factors.every((a) => balanced(a))) return 1;
  if (!pairs.every(([a, b]) => balanced(a, b))) return 2;
  return pairs.every(([a, b]) => upTo(b).every((c) => balanced(a, b, c))) ? 4 : 3;
}

describe('the design', () => {
  test.each([
    [2, 64, 64, 4],
    [8, 32, 32, 4],
    [16, 32, 32, 4],
    [17, 32, 32, 3],
    [31, 32, 32, 3],
    [32, 32, 64, 4],
    [8, 20, 32, 4],
  ])('for %i factors in %i runs has %i runs and resolution %i', (factors, wanted, runs, least) => {
    const design = fractionalFactorial(factors, wanted);
    expect([design.runs, resolution(design)]).toEqual([runs, least]);
  });

  test('recovers main effects, untouched by an interaction', () => {
    const design = fractionalFactorial(8, 16);
    const effects = [3, -1, 0, 7, 2, -5, 0.5, 4];
    const responses = Float64Array.from(upTo(16), (run) => {
      const x = effects.map((_, factor) => level(design, run, factor));
      return effects.reduce((sum, effect, k) => sum + effect * x[k], 100 + 9 * x[0] * x[5]);
    });
    expect(mainEffects(design, responses)).toEqual({ mean: 100, effects });
  });
});

test('the linear program finds the corner, or says that there is none', () => {
  const bounds = [0, 1].map(() => ({ low: -5, high: 5 }));
  const rows = [
    { slopes: [1, 2], least: 4 },
    { slopes: [3, 1], least: 2 },
  ];
  const [x, y] = solveLinearProgram([1, 1], rows, bounds)!;
  expect(x).toBeCloseTo(0, 9);
  expect(y).toBeCloseTo(2, 9);
  expect(solveLinearProgram([1, 1], [{ slopes: [1, 1], least: 11 }], bounds)).toBeUndefined();
  expect(solveLinearProgram([1, -1], [], bounds)).toEqual([-5, 5]);
});

test("Student's t agrees with the printed tables", () => {
  expect(tQuantile(0.95, 10)).toBeCloseTo(1.8331, 4);
  expect(tQuantile(0.975, 101)).toBeCloseTo(1.984, 3);
  expect(tQuantile(0.95, 1001)).toBeCloseTo(1.6464, 4);
  expect(probabilityPositive({ mean: -0.883, standardError: 1, count: 10 })).toBeCloseTo(0.2, 3);
});

test.each(Object.keys(bestKnown).filter((name) => name.startsWith('paper')))(
  '%s ends feasible and within a fifth of the best known cost',
  (name) => {
    const result = optimizeItem(caseModel(name, { optimization }));
    const fresh = evaluateItem(caseModel(name, { simulation: { seed: 77 } }), planOf(result));
    expect([result.feasible, fresh.feasible]).toEqual([true, true]);
    expect(result.search!.stopReason).toBe('step-too-small');
    expect(fresh.cost.total / bestKnown[name]).toBeLessThan(1.2);
  },
);

test('binding targets are met, and the limit on steps is named', () => {
  const scenario = { ...readCase('tree-9'), linearization: { maxIterations: 3 } };
  const result = optimizeItem(modelOf(scenario, { optimization }));
  expect(result.feasible).toBe(true);
  expect(result.search!.stopReason).toBe('iteration-limit');
});

test('a network too large for the design is refused', () => {
  const model = modelOf(generateNetwork(1, [1, 2001]), { optimization });
  expect(() => optimizeItem(model)).toThrow(/at most 2,000 facilities/);
});
