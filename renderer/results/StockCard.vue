<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { settingsOf } from '../../main/model/item-model';
import { planOf, type ScheduledRule } from '../../main/model/plan';
import type { ItemResult, StockBand } from '../../main/model/result';
import { stockChart } from '../../main/present/stock-chart';
import { call } from '../api/call';
import AppChart from '../charts/AppChart.vue';
import { useDocument } from '../document/store';
import { useSession } from '../shell/session';
import { numbers } from '../ui/format';
import { token } from '../ui/theme';
import SegmentedControl from '../ui/SegmentedControl.vue';
import FacilityChoice from './FacilityChoice.vue';
import { chosenLine, type PlanLine } from './plan-lines';

const { result, lines } = defineProps<{ result: ItemResult; lines: PlanLine[] }>();
const doc = useDocument();
const session = useSession();

const line = computed(() => chosenLine(lines, doc.selection));
const drawn = shallowRef<{ band: StockBand; rule: ScheduledRule; name: string }>();
/** Few enough for single orders to be told apart. */
const CLOSE_UP_DAYS = 120;
// A schedule is only seen whole.
const closeUp = ref(!result.asOf);
const failure = ref<string>();

watch(
  [() => result, () => line.value.result.id, () => doc.resultIsStale],
  async (_now, _before, onCleanup) => {
    const controller = new AbortController();
    const { signal } = controller;
    onCleanup(() => controller.abort());
    failure.value = doc.resultIsStale ? 'Shown when the results are up to date.' : undefined;
    if (failure.value) return;
    const { name, result: own } = line.value;
    try {
      await session.flush();
      const input = { itemId: result.id, plan: planOf(result), facilityId: own.id };
      const band = await call('stockOverTime', input, { signal });
      if (!signal.aborted) drawn.value = { band, rule: own, name };
    } catch (error) {
      if (!signal.aborted) failure.value = (error as Error).message;
    }
  },
  { immediate: true },
);

const option = computed(() => {
  const { trigger } = settingsOf(doc.scenario).rules;
  const days = closeUp.value ? CLOSE_UP_DAYS : result.days;
  return (
    drawn.value && stockChart(drawn.value.band, days, drawn.value.rule, trigger, numbers, token)
  );
});
const spans = [
  { value: true, text: `First ${CLOSE_UP_DAYS} days` },
  { value: false, text: 'Whole period' },
];
</script>

<template>
  <section class="card stack">
    <div class="row">
      <h2>Stock over time</h2>
      <span class="muted spacer truncate">Units each evening; below zero is owed.</span>
      <SegmentedControl
        v-if="result.days > CLOSE_UP_DAYS"
        v-model="closeUp"
        label="Days shown"
        :options="spans"
      />
      <FacilityChoice :lines aria-label="Facility" />
    </div>
    <p v-if="failure || !option" class="empty-state muted">{{ failure ?? 'Simulating…' }}</p>
    <AppChart v-else :option :height="260" :label="`Stock over time at ${drawn?.name}`" />
  </section>
</template>

<style scoped>
.empty-state {
  min-height: 260px;
}
</style>
