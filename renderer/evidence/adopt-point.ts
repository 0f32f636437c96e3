import type { CurvePoint } from '../../main/evidence/curve/answer';
import { followsCurve } from '../../main/evidence/curve/targets';
import { facilitiesFor, itemsOf, overrideAt } from '../../main/model/item-model';
import type { Scenario } from '../../main/model/scenario';
import { Draft, withField } from '../document/draft';
import { withPlansAdopted } from '../results/adopt';

/** The point's plan as the current one, and its target too, so that the two go on agreeing. */
export function withPointAdopted(scenario: Scenario, { target, items }: CurvePoint): Scenario {
  const planned = withPlansAdopted(scenario, items);
  const ids = new Set(items.map(({ id }) => id));
  const draft = new Draft(planned);
  for (const item of itemsOf(planned).filter(({ id }) => ids.has(id))) {
    for (const facility of facilitiesFor(planned, item).filter(followsCurve)) {
      const latest = draft.items.get(item.id);
      if (latest) {
        const own = withField(overrideAt(latest, facility.id) ?? {}, 'serviceTarget', target);
        draft.setOverride(latest, facility.id, own);
      } else draft.facilities.put(withField(facility, 'serviceTarget', target));
    }
  }
  return draft.finish();
}
