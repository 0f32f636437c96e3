import { ranking, type RankedItem, type Ranking } from '../model/abc';
import { facilitiesFor, itemsOf } from '../model/item-model';
import { demandMoments } from '../model/moments';
import { DAYS_A_YEAR } from '../model/money';
import type { Item, Scenario } from '../model/scenario';
import { sum } from '../model/series-checks';
import { forecastOf } from './outlook';

function yearlyDemand(scenario: Scenario, item: Item): RankedItem {
  const forecast = scenario.forecast?.enabled ? forecastOf(scenario) : undefined;
  const sites = facilitiesFor(scenario, item).filter(({ supplier }) => supplier !== undefined);
  const places = sites.map((facility) => {
    const means = forecast?.at(item, facility)?.means(forecast.asOf, DAYS_A_YEAR);
    // A figure that is still missing in the editor counts as no demand.
    const units = (means ? sum(means) : DAYS_A_YEAR * demandMoments(facility.demand).mean) || 0;
    return { units, unitCost: facility.unitCost ?? 0 };
  });
  const isPriced =
    places.some(({ unitCost }) => unitCost > 0) &&
    places.every(({ units, unitCost }) => units === 0 || unitCost > 0);
  return {
    id: item.id,
    group: item.group,
    yearlyUnits: sum(places.map(({ units }) => units)),
    yearlyValue: isPriced ? sum(places.map(({ units, unitCost }) => units * unitCost)) : undefined,
  };
}

/** By the coming year's forecast, or by average demand in a steady scenario. */
export const rankItems = (scenario: Scenario): Ranking =>
  ranking(itemsOf(scenario).map((item) => yearlyDemand(scenario, item)));
