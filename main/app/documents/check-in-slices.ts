import { setImmediate as nextTurn } from 'node:timers/promises';
import { linkProblems } from '../../model/forecast-problems';
import { describeProblem, findItemProblems, type Problem } from '../../model/problems';
import type { Scenario } from '../../model/scenario';

/** Items times facilities that are checked without a pause: some tens of milliseconds. */
const SLICE_SIZE = 1000;

/**
 * The errors of a scenario, or of some of its items. Thousands of items take seconds, in which
 * the window must stay alive and a stop must be heard; after a stop the list is incomplete.
 */
export async function findErrorsInSlices(
  scenario: Scenario,
  signal: AbortSignal,
  itemIds?: readonly string[],
): Promise<Problem[]> {
  const wanted = itemIds && new Set(itemIds);
  // Sorted, and in slices that overlap by one, so that any repeated code is seen twice in a slice.
  const items = (scenario.items ?? [])
    .filter(({ id }) => wanted?.has(id) ?? true)
    .sort((a, b) => Number(a.id > b.id) - Number(a.id < b.id));
  const step = Math.ceil(SLICE_SIZE / (scenario.facilities.length + 1));
  const errors = new Map<string, Problem>();
  const keep = (problem: Problem): void => {
    if (problem.severity === 'error') errors.set(describeProblem(problem), problem);
  };
  for (let from = 0; from === 0 || (from < items.length - 1 && !signal.aborted); from += step) {
    const slice = { ...scenario, results: undefined, items: items.slice(from, from + step + 1) };
    findItemProblems(slice).forEach(keep);
    await nextTurn();
  }
  if (![...errors.values()].some(({ malformed }) => malformed))
    linkProblems(scenario).forEach(keep);
  return [...errors.values()];
}
