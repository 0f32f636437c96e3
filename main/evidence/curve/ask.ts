import { modelOf } from '../../forecast/model-of';
import { figuresOf, totalFigures, totalInterval, totalOfAll } from '../../model/figures';
import { InputError } from '../../model/input-error';
import { settingsOf } from '../../model/item-model';
import type { Study } from '../study';
import type { ServiceCurve } from './answer';
import { bestForEachTarget, followsCurve, withTarget } from './targets';

export async function serviceCurve(study: Study, asked: readonly number[]): Promise<ServiceCurve> {
  const targets = [...new Set(asked)].sort((a, b) => a - b);
  const { items, ...answer } = await study.forItems(targets.length + 1, async (item) => {
    const model = modelOf(study.scenario, item);
    if (!model.sites.some(followsCurve)) {
      throw new InputError('No facility has customers and is unlocked, so no target can move.');
    }
    const models = [model, ...targets.map((target) => withTarget(model, target))];
    const [own, ...results] = await Promise.all(models.map((one) => study.optimise(one)));
    return {
      ownTargets: figuresOf(model, own),
      current: own.current && figuresOf(model, own.current),
      points: bestForEachTarget(results).map((result) => ({
        figures: figuresOf(model, result),
        result: { ...result, current: undefined, search: undefined },
      })),
    };
  });
  return {
    days: settingsOf(study.scenario).simulation.days,
    ownTargets: totalFigures(items.map(({ ownTargets }) => ownTargets)),
    current: totalOfAll(items.map(({ current }) => current)),
    points: targets.map((target, at) => {
      const results = items.map(({ points }) => points[at].result);
      const costs = results.map(({ cost }) => ({ value: cost.total, halfWidth: cost.halfWidth }));
      return {
        target,
        ...totalFigures(items.map(({ points }) => points[at].figures)),
        costHalfWidth: totalInterval(costs).halfWidth,
        items: results,
      };
    }),
    ...answer,
  };
}
