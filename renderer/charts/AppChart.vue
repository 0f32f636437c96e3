<script setup lang="ts">
import type { ECElementEvent, ECharts } from 'echarts/core';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import type { ChartOption } from '../../main/present/chart';
import { theme } from '../ui/theme';
import { createChart, withDefaults } from './echarts';

// `label` says in words what the chart shows, for those who cannot see it.
const { option, height = 240 } = defineProps<{
  option: ChartOption;
  label: string;
  height?: number;
}>();
const emit = defineEmits<{ pick: [point: ECElementEvent] }>();

const element = useTemplateRef('element');
let chart: ECharts | undefined;
const resizes = new ResizeObserver(() => chart?.resize());
const draw = (): void => chart?.setOption(withDefaults(option), { notMerge: true });

function create(): void {
  if (!element.value) return;
  chart?.dispose();
  chart = createChart(element.value);
  chart.on('click', (point) => emit('pick', point));
  resizes.observe(element.value);
  draw();
}

// Drawing takes a while, so charts out of sight do not hold up the figures above them.
const sightings = new IntersectionObserver((entries) => {
  if (!chart && entries.some(({ isIntersecting }) => isIntersecting)) create();
});
onMounted(() => element.value && sightings.observe(element.value));
watch(theme, () => chart && create(), { flush: 'post' });
watch(() => option, draw, { flush: 'post' });
onBeforeUnmount(() => {
  sightings.disconnect();
  resizes.disconnect();
  chart?.dispose();
  chart = undefined;
});
</script>

<template>
  <div
    ref="element"
    class="chart"
    role="img"
    :aria-label="label"
    :style="{ height: `${height}px` }"
  />
</template>

<style scoped>
.chart {
  min-width: 0;
  overflow: hidden;
}
</style>
