import { modelOf } from '../../forecast/model-of';
import { InputError } from '../../model/input-error';
import { siteIndexOf } from '../../model/item-model';
import { fittingPlan, planOf, requiredCurrentPlan, type Plan } from '../../model/plan';
import { codeFinder } from '../../model/references';
import type { Study } from '../study';
import type { Explanation, ReorderPointParts } from './answer';

/** For one facility in depth, or for them all in brief. */
export type Why = Explanation | { itemId: string; facilities: ReorderPointParts[] };

/** Without a plan, the optimised one is explained. */
export async function why(study: Study, given?: Plan | 'current', facility?: string): Promise<Why> {
  if (study.items.length > 1) throw new InputError('Choose one of its items to explain.');
  const { items } = await study.forItems(1, async (item): Promise<Why> => {
    const model = modelOf(study.scenario, item);
    const siteIndex =
      facility === undefined ? undefined : siteIndexOf(model, codeFinder(model.sites)(facility));
    const known = given === 'current' ? requiredCurrentPlan(model) : given;
    const plan = known ? fittingPlan(known, model) : planOf(await study.optimise(model));
    if (siteIndex !== undefined) return study.run('explainSite', { model, plan, siteIndex });
    return { itemId: model.id, facilities: await study.run('reorderPointParts', { model, plan }) };
  });
  return items[0];
}
