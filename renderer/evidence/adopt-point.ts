import type { CurvePoint } from '../../main/evidence/curve/answer';
import { withTargets } from '../../main/evidence/goal/targets';
import type { Scenario } from '../../main/model/scenario';
import { withPlansAdopted } from '../results/adopt';

/** The point's plan as the current one, and its target too, so that the two go on agreeing. */
export function withPointAdopted(scenario: Scenario, { target, items }: CurvePoint): Scenario {
  const targets = new Map(items.map(({ id }) => [id, target]));
  return withTargets(withPlansAdopted(scenario, items), targets);
}
