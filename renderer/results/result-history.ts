import { watch } from 'vue';
import type { SavedItem } from '../../main/model/saved-results';
import type { Scenario } from '../../main/model/scenario';
import { useDocument } from '../document/store';
import { keepResults } from '../run/store';

interface Swap {
  before: SavedItem[];
  after: SavedItem[];
}

/** By the scenario that the step led to. */
const steps = new WeakMap<Scenario, Swap & { from: Scenario }>();

/** One undo step that also replaces results, which are otherwise outside the undo history. */
export function commitWithResults(label: string, next: Scenario, swap: Swap): void {
  const doc = useDocument();
  // A copy, so that the step has an identity even where only results change.
  const scenario = { ...next };
  steps.set(scenario, { ...swap, from: doc.scenario });
  doc.commit(label, { scenario });
}

/** Swaps the results as such a step is done, undone or redone, unless a run has replaced them. */
export function followResultSteps(): void {
  const doc = useDocument();
  const replace = (old: SavedItem[], fresh: SavedItem[]): void => {
    if (old.every((entry) => doc.resultsById.get(entry.result.id) === entry)) keepResults(fresh);
  };
  watch(
    () => doc.scenario,
    (now, earlier) => {
      const [done, undone] = [steps.get(now), steps.get(earlier)];
      if (done?.from === earlier) replace(done.before, done.after);
      if (undone?.from === now) replace(undone.after, undone.before);
    },
    { flush: 'sync' },
  );
}
