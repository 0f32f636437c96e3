import type { Facility } from '../../main/model/facility-schema';
import { displayName, facilitiesFor } from '../../main/model/item-model';
import type { FacilityResult, ItemResult } from '../../main/model/result';
import type { Item, Scenario } from '../../main/model/scenario';
import { assumedLabels } from '../../main/present/words';

/** One facility's result with what the table and the charts show beside it. */
export interface PlanLine {
  /** Its place in the plan. */
  index: number;
  name: string;
  result: FacilityResult;
  /** Under the current plan, where that was simulated too. */
  before?: FacilityResult;
  /** Absent if it has been deleted since the run. */
  facility?: Facility;
  assumed: string[];
}

export function planLines(scenario: Scenario, item: Item, outcome: ItemResult): PlanLine[] {
  const facilities = new Map(facilitiesFor(scenario, item).map((one) => [one.id, one]));
  return outcome.facilities.map((result, index) => {
    const facility = facilities.get(result.id);
    return {
      index,
      name: displayName(facility ?? result),
      result,
      before: outcome.current?.facilities[index],
      facility,
      assumed: assumedLabels(facility?.assumed),
    };
  });
}

/** The selected facility's line, or else the first. */
export const chosenLine = (lines: PlanLine[], [selected]: readonly string[]): PlanLine =>
  lines.find(({ result }) => result.id === selected) ?? lines[0];
