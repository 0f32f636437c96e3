<script setup lang="ts">
import { computed } from 'vue';
import { dayOfIso, isoDate } from '../../main/model/calendar';
import { SCHEDULE_WEEKS } from '../../main/model/dated-demand';
import { ruleOn } from '../../main/model/plan';
import { scheduleChart } from '../../main/present/forecast-charts';
import AppChart from '../charts/AppChart.vue';
import { useDocument } from '../document/store';
import CommandButton from '../ui/CommandButton.vue';
import { numbers } from '../ui/format';
import { token } from '../ui/theme';

const { facility } = defineProps<{ facility: string }>();
const doc = useDocument();

const rule = computed(() => doc.currentResult?.facilities.find(({ id }) => id === facility));
const obstacle = computed(() => {
  if (!doc.scenario.forecast?.enabled)
    return 'R and Q stay the same all year until you plan from the forecast.';
  if (!rule.value) return 'Optimise to see how R and Q follow this forecast.';
  if (doc.resultIsStale)
    return 'Something has changed since the last plan. Optimise again to see it.';
  return rule.value.noStock ? 'No sales are forecast, so it gets no more stock.' : undefined;
});
const option = computed(() => {
  const [own, asOf] = [rule.value, doc.currentResult?.asOf];
  if (!own || !asOf || obstacle.value) return undefined;
  const weeks = Array.from({ length: SCHEDULE_WEEKS }, (_, week) =>
    isoDate(dayOfIso(asOf) + 7 * week),
  );
  return scheduleChart(
    weeks.map((from) => ({ from, ...ruleOn(own, from) })),
    numbers,
    token,
  );
});
const needsRun = computed(
  () => doc.scenario.forecast?.enabled && (!rule.value || doc.resultIsStale),
);
</script>

<template>
  <section class="card stack" aria-label="Reorder points">
    <h2>Reorder points</h2>
    <template v-if="option">
      <AppChart :option :height="270" label="Reorder point and order quantity, week by week" />
      <p class="muted small">R rises ahead of a peak, so that the goods are there in time.</p>
    </template>
    <div v-else class="empty-state">
      <p>{{ obstacle }}</p>
      <CommandButton
        v-if="needsRun"
        :command="doc.items.length > 1 ? 'optimiseItem' : 'optimise'"
      />
    </div>
  </section>
</template>
