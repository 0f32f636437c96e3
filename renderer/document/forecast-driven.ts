import { successorsOf } from '../../main/forecast/histories';
import { demandSchema, type Facility } from '../../main/model/facility-schema';
import { itemsOf, overrideAt } from '../../main/model/item-model';
import type { Item, Scenario } from '../../main/model/scenario';

export const FOLLOWS_FORECAST =
  'The plan follows the forecast here, not a steady average. To change demand, adjust it under Forecast.';

interface Lineage {
  successors: Map<string, Item>;
  /** By code, the items whose sales it has: itself, and those that it replaces. */
  sources: Map<string, Item[]>;
}
const lineages = new WeakMap<Scenario, Lineage>();

function lineageOf(scenario: Scenario): Lineage {
  let lineage = lineages.get(scenario);
  if (lineage) return lineage;
  lineages.set(scenario, (lineage = { successors: successorsOf(scenario), sources: new Map() }));
  for (const item of itemsOf(scenario)) {
    const { id } = lineage.successors.get(item.id) ?? item;
    if (!lineage.sources.get(id)?.push(item)) lineage.sources.set(id, [item]);
  }
  return lineage;
}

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
  // Told from the histories, because asking the forecast would fit the whole scenario in the page.
  // The planner's own figures do not count: they take their spread from the pattern.
  const isPast = (start?: string): boolean =>
    !!start && start < (scenario.forecast?.asOf ?? '9999');
  if (isPast(facility.salesHistory?.start)) return true;
  if (!item) return false;
  const { successors, sources } = lineageOf(scenario);
  const sellsHere = (code: string): boolean =>
    (sources.get(successors.get(code)?.id ?? code) ?? []).some((source) =>
      isPast(overrideAt(source, facility.id)?.salesHistory?.start),
    );
  return successors.has(item.id) || sellsHere(item.id) || (!!item.like && sellsHere(item.like));
}
