import { totalFigures, totalOfAll, weightedService } from '../../model/figures';
import { sum } from '../../model/series-checks';
import { mapPlans, type BackTest, type ItemTrial, type Untested } from './answer';
import { formulaCostAt } from './same-service';

/** Several items' trials as one. Busier items count for more in service. */
export function totalOf(items: ItemTrial[]): Omit<BackTest, 'items' | 'confidence' | 'failures'> {
  const daily = items.map(({ plans }) => plans.proposed.demand);
  const weighted = (value: (item: ItemTrial) => number): number =>
    weightedService(items.map(value), daily);
  const plans = {
    current: totalOfAll(items.map(({ plans }) => plans.current)),
    formula: totalFigures(items.map(({ plans }) => plans.formula)),
    proposed: totalFigures(items.map(({ plans }) => plans.proposed)),
  };
  const formulaCurve = items[0].formulaCurve.map(({ target }, at) => ({
    target,
    service: weighted(({ formulaCurve }) => formulaCurve[at].service),
    cost: sum(items.map(({ formulaCurve }) => formulaCurve[at].cost)),
  }));
  const allMonths = items.flatMap(({ serviceByMonth }) => serviceByMonth);
  const serviceByMonth = [...new Set(allMonths.map(({ month }) => month))].sort().map((month) => {
    const parts = allMonths.filter((one) => one.month === month);
    const demands = parts.map(({ demand }) => demand);
    const service = mapPlans(plans, (_, plan) =>
      weightedService(
        parts.map((one) => one.service[plan] ?? 1),
        demands,
      ),
    );
    const days = parts.reduce((most, one) => Math.max(most, one.days), 0);
    return { month, days, demand: sum(demands), service };
  });
  const untested = { ...items[0].untested };
  for (const key of Object.keys(untested) as (keyof Untested)[]) {
    untested[key] = sum(items.map((item) => item.untested[key]));
  }
  const hasTargets = sum(daily) > 0 && items.every((item, at) => item.serviceTarget || !daily[at]);
  return {
    earlierDemand: sum(items.map(({ earlierDemand }) => earlierDemand)),
    expectedService: weighted(({ expectedService }) => expectedService),
    serviceTarget: hasTargets ? weighted(({ serviceTarget = 0 }) => serviceTarget) : undefined,
    plans,
    formulaCurve,
    formulaCostAtSameService: formulaCostAt(formulaCurve, plans.proposed.service),
    serviceByMonth,
    untested,
  };
}
