import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { RunProgress } from '../../main/index';
import { isOptimised } from '../../main/model/result';
import type { SavedResults } from '../../main/model/saved-results';
import type { Scenario } from '../../main/model/scenario';
import type { Concern, Orders, Place } from '../../main/orders/answer';
import { markDismissed, withDismissal } from '../../main/orders/dismissals';
import type { Freshness } from '../../main/orders/freshness';
import { Words } from '../../main/present/words';
import { call } from '../api/call';
import { isFresh, sameExcept } from '../document/item-checks';
import { useDocument } from '../document/store';
import { useRun } from '../run/store';
import { useSession } from '../shell/session';
import { formatNumber } from '../ui/format';
import { withOrderEdit } from './order-edits';

/** Today's orders for the open scenario. They are worked out only while their view is on show. */
export const useOrders = defineStore('orders', () => {
  const doc = useDocument();
  const session = useSession();
  const run = useRun();

  /** Dismissing a line changes no order, so it asks for nothing. */
  const basis = computed<Scenario>((before) =>
    before && sameExcept(before, doc.scenario, 'dismissed') ? before : doc.scenario,
  );
  /** An error of one item among several only leaves that item out. A red cell is never skipped. */
  const obstacle = computed(
    () =>
      doc.rejections.at(0) ??
      doc.errors.find(({ item }) => item === undefined || doc.items.length === 1),
  );
  /** Item codes. A stopped search gives no plan. `own` are planned, but by hand or as in use. */
  const items = computed(() => {
    const [planned, unplanned, faulty, own]: string[][] = [[], [], [], []];
    const withErrors = new Set(doc.errors.map(({ item }) => item));
    doc.items.forEach(({ id }, index) => {
      const saved = doc.resultsById.get(id);
      const isFinished = saved && saved.result.search?.stopReason !== 'stopped';
      if (withErrors.has(id)) faulty.push(id);
      else if (!isFinished || !isFresh(saved, doc.checks[index])) unplanned.push(id);
      else {
        planned.push(id);
        if (!isOptimised(saved.result)) own.push(id);
      }
    });
    return { planned, unplanned, faulty, own };
  });

  const dated = shallowRef<{ scenario: Scenario; freshness: Freshness }>();
  const answered = shallowRef<{ scenario: Scenario; results?: SavedResults; answer?: Orders }>();
  /** After a changed quantity the old list stays until the new one comes, so that nothing jumps. */
  const stillServes = ({ scenario }: { scenario: Scenario }): boolean =>
    sameExcept(scenario, basis.value, 'orderEdits', 'dismissed');
  const freshness = computed(() =>
    dated.value && stillServes(dated.value) ? dated.value.freshness : undefined,
  );
  const last = computed(() => {
    const found = answered.value;
    return found && stillServes(found) && found.results === doc.results ? found : undefined;
  });
  const answer = computed(() => last.value?.answer);
  const isCurrent = computed(() => last.value?.scenario === basis.value);
  const fraction = ref(0);
  const failure = ref<string>();
  let controller: AbortController | undefined;

  async function refresh(): Promise<void> {
    controller?.abort();
    const { signal } = (controller = new AbortController());
    const [scenario, { results }, itemIds] = [basis.value, doc, items.value.planned];
    fraction.value = 0;
    failure.value = undefined;
    try {
      await session.flush();
      const dates = await call('freshness');
      if (signal.aborted) return;
      dated.value = { scenario, freshness: dates };
      const input = { itemIds, language: navigator.language };
      const onProgress = ({ itemsDone, itemCount }: RunProgress): unknown =>
        signal.aborted || (fraction.value = itemsDone / itemCount);
      const next =
        itemIds.length > 0 ? await call('todaysOrders', input, { signal, onProgress }) : undefined;
      if (!signal.aborted) answered.value = { scenario, results, answer: next };
    } catch (error) {
      if (signal.aborted) return;
      failure.value = (error as Error).message;
      answered.value = undefined;
    }
  }

  const isWanted = computed(
    () => doc.view === 'orders' && !run.active && !doc.checking && !obstacle.value,
  );
  watch(
    [isWanted, basis, () => doc.results],
    () => {
      controller?.abort();
      failure.value = undefined;
      if (isWanted.value && !isCurrent.value) void refresh();
    },
    { immediate: true },
  );

  const attention = computed(() =>
    answer.value
      ? markDismissed(answer.value.attention, doc.scenario.dismissed, answer.value.asOf)
      : [],
  );

  function dismiss(concern: Concern, isDismissed: boolean): void {
    if (!answer.value) return;
    const dismissed = withDismissal(
      doc.scenario.dismissed,
      concern,
      answer.value.asOf,
      isDismissed,
    );
    const scenario: Scenario = { ...doc.scenario, dismissed };
    if (dismissed.length === 0) delete scenario.dismissed;
    doc.commit(isDismissed ? 'Dismiss a line' : 'Bring a line back', { scenario });
  }

  /** Without a quantity, the place goes back to what is proposed. */
  function setQuantity(place: Place, quantity?: number): void {
    if (!answer.value) return;
    const scenario = withOrderEdit(doc.scenario, answer.value.asOf, place, quantity);
    doc.commit('Change an order', { scenario });
  }

  /** The one item of a scenario without a list has a code that nobody chose. */
  const hasCodes = computed(() => !!doc.scenario.items?.length);
  const words = computed(() => {
    const named = new Words(formatNumber, basis.value);
    if (!hasCodes.value) named.item = () => basis.value.name ?? session.file?.title ?? '';
    return named;
  });
  const itemsById = computed(() => new Map(doc.items.map((item) => [item.id, item])));
  return {
    obstacle,
    items,
    itemsById,
    freshness,
    answer,
    isCurrent,
    fraction,
    failure,
    refresh,
    attention,
    dismiss,
    setQuantity,
    hasCodes,
    words,
    currency: computed(() => doc.scenario.money?.currency),
  };
});
