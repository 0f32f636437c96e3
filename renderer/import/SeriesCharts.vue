<script setup lang="ts">
import { computed } from 'vue';
import { dayOfIso, isoDate, periodStart } from '../../main/model/calendar';
import type { Demand, SalesHistory } from '../../main/model/facility-schema';
import AppChart from '../charts/AppChart.vue';
import type { ChartOption } from '../../main/present/chart';
import { formatAmount, formatCompact, formatNumber, formatPercent } from '../ui/format';
import { shareByBand } from './model-shares';

const { history, demand, mean, days, outliers } = defineProps<{
  history: SalesHistory;
  demand: Demand;
  /** Units a day, over so many days. */
  mean: number;
  days: number;
  outliers: number[];
}>();

const daysEach = computed(() => days / history.values.length);

const overTime = computed<ChartOption>(() => {
  const { start, period, values } = history;
  const dates = values.map((_, index) => isoDate(periodStart(dayOfIso(start), period, index)));
  return {
    legend: {},
    xAxis: { type: 'category', data: dates },
    yAxis: { axisLabel: { formatter: formatCompact } },
    tooltip: { valueFormatter: (units) => formatAmount(Number(units)) },
    series: [
      { name: 'Sold', type: 'bar', data: values, large: true, barCategoryGap: '10%' },
      {
        name: 'Average',
        type: 'line',
        showSymbol: false,
        data: values.map(() => mean * daysEach.value),
      },
      ...(outliers.length > 0
        ? [
            {
              name: 'Unusually large',
              type: 'scatter' as const,
              symbolSize: 7,
              data: outliers.map((index) => [index, values[index]]),
            },
          ]
        : []),
    ],
  };
});

const againstModel = computed<ChartOption>(() => {
  const bands = shareByBand(history.values, demand, daysEach.value);
  const labels = bands.map(
    ({ from, to }) =>
      formatNumber(from) + (to === Infinity ? '+' : to > from ? `–${formatNumber(to)}` : ''),
  );
  return {
    legend: {},
    xAxis: { type: 'category', data: labels },
    yAxis: { axisLabel: { formatter: (share: number) => formatPercent(share, 0) } },
    tooltip: { valueFormatter: (share) => formatPercent(Number(share)) },
    series: [
      { name: 'Your sales', type: 'bar', data: bands.map(({ actual }) => actual) },
      { name: 'The model', type: 'line', data: bands.map(({ model }) => model) },
    ],
  };
});
</script>

<template>
  <div class="charts">
    <h3>Units sold each {{ history.period }}</h3>
    <h3>Share of {{ history.period }}s, by units sold</h3>
    <AppChart :option="overTime" :height="200" label="Sales over time, with their average" />
    <AppChart
      :option="againstModel"
      :height="200"
      label="How often each amount was sold, beside the model"
    />
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  grid-template-columns: 3fr 2fr;
  gap: 4px 12px;
}
</style>
