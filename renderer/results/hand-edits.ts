import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { ReorderRule } from '../../main/model/facility-schema';
import { orderRange, planOf, type Plan } from '../../main/model/plan';
import type { SavedItem } from '../../main/model/saved-results';
import { call } from '../api/call';
import { useDocument } from '../document/store';
import { useSession } from '../shell/session';
import { changedRule } from './changed-rule';
import type { PlanLine } from './plan-lines';
import { commitWithResults } from './result-history';

/** A changed R or Q is simulated and becomes the result: what is shown is what is exported. */
export const useHandEdits = defineStore('hand-edits', () => {
  const doc = useDocument();
  const session = useSession();
  /** For a result made by hand, the one that the changes started from. */
  const origins = new WeakMap<SavedItem, SavedItem>();
  const shown = computed(() => doc.resultsById.get(doc.itemId));
  const original = computed(() => shown.value && origins.get(shown.value));
  const trial = shallowRef<{ base: SavedItem; plan: Plan; controller: AbortController }>();
  /** The plan that is being simulated, while the figures on show are still the old ones. */
  const pendingPlan = computed(() =>
    trial.value?.base === shown.value ? trial.value?.plan : undefined,
  );

  async function change(
    { index, facility }: PlanLine,
    values: Partial<ReorderRule>,
    from?: string,
  ): Promise<void> {
    const base = shown.value;
    if (!base) return;
    const { id: itemId, replications } = base.result;
    const rules = pendingPlan.value ?? planOf(base.result);
    const plan = rules.with(
      index,
      changedRule(rules[index], values, orderRange(facility ?? {}), from),
    );
    if (pendingPlan.value) trial.value?.controller.abort();
    const own = (trial.value = { base, plan, controller: new AbortController() });
    const { signal } = own.controller;
    try {
      await session.flush();
      // On the same replications, so that the difference is the change and not chance.
      const entry = await call('evaluatePlan', { itemId, plan, replications }, { signal });
      if (signal.aborted || doc.resultsById.get(itemId) !== base) return;
      origins.set(entry, origins.get(base) ?? base);
      commitWithResults('Change the plan', doc.scenario, { before: [base], after: [entry] });
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      if (trial.value === own) trial.value = undefined;
    }
  }

  function takeBack(): void {
    if (!shown.value || !original.value) return;
    const swap = { before: [shown.value], after: [original.value] };
    commitWithResults('Take the changes back', doc.scenario, swap);
  }

  return { original, pendingPlan, change, takeBack };
});
