// Asks only which histories there are: fitting them takes seconds in a large scenario.
import { asOfDay, historiesOf, successorsOf } from '../../main/forecast/histories';
import { isoDate } from '../../main/model/calendar';
import { demandSchema, type Facility } from '../../main/model/facility-schema';
import { itemsOf } from '../../main/model/item-model';
import type { Item, Scenario } from '../../main/model/scenario';

export const FOLLOWS_FORECAST =
  'The plan follows the forecast here, not a steady average. To change demand, adjust it under Forecast.';

interface Coverage {
  asOf?: string;
  successors: Map<string, Item>;
  /** By item, the facilities where it has sales, those of the codes that it replaces included. */
  sold: Map<string, Set<string>>;
}

const known = new WeakMap<Scenario, Coverage>();

function coverageOf(scenario: Scenario): Coverage {
  let coverage = known.get(scenario);
  if (coverage) return coverage;
  const recorded = historiesOf(scenario);
  const day = asOfDay(scenario, recorded);
  const asOf = day === undefined ? undefined : isoDate(day);
  coverage = { asOf, successors: successorsOf(scenario), sold: new Map() };
  for (const { item, facility, history } of recorded) {
    if (history.start >= (asOf ?? '')) continue;
    const { id } = coverage.successors.get(item.id) ?? item;
    coverage.sold.set(id, (coverage.sold.get(id) ?? new Set<string>()).add(facility.id));
  }
  known.set(scenario, coverage);
  return coverage;
}

/** The first day of the plan, where it is made from a forecast. */
export const forecastStart = (scenario: Scenario): string | undefined =>
  scenario.forecast?.enabled ? coverageOf(scenario).asOf : undefined;

/** Whether the steady demand of a place has no effect. `facility` has the item's own values on it. */
export function followsForecast(
  scenario: Scenario | undefined,
  item: Item | undefined,
  { id, demand }: Facility,
): boolean {
  if (!scenario || !demand || forecastStart(scenario) === undefined) return false;
  // Shared values serve whichever items have no forecast.
  if (!item && scenario.items?.length) return false;
  // A half-entered pattern stops a run, so it must stay open to be finished.
  if ('values' in demand ? demand.values.length === 0 : !demandSchema.safeParse(demand).success)
    return false;
  const { successors, sold } = coverageOf(scenario);
  const { id: code, like } = item ?? itemsOf(scenario)[0];
  const sells = (one: string): boolean => !!sold.get(successors.get(one)?.id ?? one)?.has(id);
  return successors.has(code) || sells(code) || (like !== undefined && sells(like));
}
