import { forecastOf } from '../../main/forecast/outlook';
import { demandSchema, type Facility } from '../../main/model/facility-schema';
import { itemsOf } from '../../main/model/item-model';
import type { Item, Scenario } from '../../main/model/scenario';

export const FOLLOWS_FORECAST =
  'The plan follows the forecast here, not a steady average. To change demand, adjust it under Forecast.';

/** Whether the steady demand of a place has no effect. `facility` has the item's own values on it. */
export function followsForecast(
  scenario: Scenario | undefined,
  item: Item | undefined,
  facility: Facility,
): boolean {
  const { demand } = facility;
  if (!scenario?.forecast?.enabled || !demand) return false;
  // Shared values serve whichever items have no forecast.
  if (!item && scenario.items?.length) return false;
  // A half-entered pattern stops a run, so it must stay open to be finished.
  if ('values' in demand ? demand.values.length === 0 : !demandSchema.safeParse(demand).success)
    return false;
  const basis = forecastOf(scenario)?.at(item ?? itemsOf(scenario)[0], facility)?.basis;
  // The planner's own figures take their spread, and the days between them, from the pattern.
  return basis !== undefined && basis !== 'given';
}
