<script setup lang="ts">
import { computed } from 'vue';
import AppChart from '../charts/AppChart.vue';
import type { ChartOption } from '../../main/present/chart';
import { formatAmount, formatCompact, formatPercent } from '../ui/format';

const { points } = defineProps<{ points: { fraction: number; cost: number }[]; height?: number }>();

const option = computed<ChartOption>(() => ({
  xAxis: {
    min: 0,
    max: 1,
    name: 'Share of the run',
    nameLocation: 'middle',
    splitLine: { show: false },
    axisLabel: { formatter: (share: number) => formatPercent(share, 0) },
    axisPointer: { label: { formatter: ({ value }) => formatPercent(Number(value), 0) } },
  },
  yAxis: {
    scale: true,
    axisLine: { show: false },
    // Three digits would make neighbouring marks read the same once the search has closed in.
    axisLabel: { formatter: (cost: number) => (cost < 1e9 ? formatAmount : formatCompact)(cost) },
  },
  tooltip: { valueFormatter: (cost) => formatAmount(Number(cost)) },
  series: {
    name: 'Best cost',
    type: 'line',
    step: 'end',
    showSymbol: points.length < 2,
    areaStyle: { opacity: 0.08, origin: 'start' },
    data: points.map(({ fraction, cost }) => [fraction, cost]),
  },
}));
</script>

<template>
  <AppChart :option :height label="The best cost found, as the search went on" />
</template>
