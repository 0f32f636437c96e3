import { totalFigures, totalOfAll, weightedService } from '../../model/figures';
import { sum } from '../../model/series-checks';
import type { Study } from '../study';
import type { BackTest } from './answer';
import { splitHistory, type Cut } from './history-split';

export async function backTest(study: Study, cut: Cut): Promise<BackTest> {
  const { items, ...answer } = await study.forItems(1, async (item) => {
    const split = splitHistory(study.scenario, item, cut);
    const proposed = await study.optimise(split.model);
    return study.run('replayHistory', { split, proposed });
  });
  const demands = items.map(({ earlierDemand }) => earlierDemand);
  const expected = items.map(({ expectedService }) => expectedService);
  return {
    earlierDemand: sum(demands),
    expectedService: weightedService(expected, demands),
    plans: {
      current: totalOfAll(items.map(({ plans }) => plans.current)),
      formula: totalFigures(items.map(({ plans }) => plans.formula)),
      proposed: totalFigures(items.map(({ plans }) => plans.proposed)),
    },
    items,
    ...answer,
  };
}
