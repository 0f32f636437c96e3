import { expect, test } from 'vitest';
import { optimizeItem } from '../../main/optimize/engine';
import { loadSolver } from '../../main/optimize/linearization/linear-program';
import { dice, randomTree } from '../simulate/support/random-trees';
import { modelOf } from '../support/cases';

await loadSolver();

/** A random forest under the rules that the seed picks, with targets that can be met. */
function withTargets(seed) {
  const simulation = { days: 120, warmupDays: 60 };
  const { scenario } = randomTree(seed, { wholeUnits: seed % 3 === 0, simulation });
  const { chance, pick } = dice(seed + 999);
  for (const facility of scenario.facilities as any[]) {
    if (!facility.supplier) continue;
    if (chance(facility.demand ? 0.9 : 0.3)) facility.serviceTarget = pick([0.8, 0.9, 0.95, 0.99]);
    if (chance(0.6)) facility.shortageCost = 0;
  }
  return scenario;
}

// The odd seeds have one order open at a time, where too small a Q leaves R with no effect.
test.each([2, 4, 9, 16, 29, 47, 173])(
  'random network %i is feasible, and no dearer by auto',
  (seed) => {
    const [auto, paper] = ['auto', 'linearization'].map((method) =>
      optimizeItem(modelOf(withTargets(seed), { optimization: { method, effort: 'quick' } })),
    );
    expect([auto.feasible, paper.feasible]).toEqual([true, true]);
    expect(auto.cost.total).toBeLessThan(paper.cost.total + paper.cost.halfWidth);
  },
);
