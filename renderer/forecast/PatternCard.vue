<script setup lang="ts">
import { computed } from 'vue';
import type { PlaceDetail } from '../../main/forecast/detail';
import {
  monthLabels,
  patternChart,
  patternInWords,
  weekdayLabels,
} from '../../main/present/forecast-charts';
import AppChart from '../charts/AppChart.vue';
import { numbers } from '../ui/format';
import { token } from '../ui/theme';

const { place } = defineProps<{ place: PlaceDetail }>();

const patterns = computed(() => {
  const season = {
    title: 'Season',
    factors: place.months,
    labels: monthLabels,
    none: 'The sales show no season that repeats from year to year.',
  };
  const week = place.weekdays && {
    title: 'Weekdays',
    factors: place.weekdays,
    labels: weekdayLabels,
    none: 'The sales show no difference between the days of the week.',
  };
  return [season, ...(week ? [week] : [])].map(({ title, factors, labels, none }) => {
    const text = patternInWords(factors, labels, numbers);
    return {
      title,
      text: text ?? none,
      option: text && patternChart(factors, labels, numbers, token),
    };
  });
});
</script>

<template>
  <div class="card patterns">
    <section v-for="{ title, text, option } in patterns" :key="title" class="stack">
      <h2>{{ title }}</h2>
      <AppChart v-if="option" :option :height="160" :label="`${title}, against the average`" />
      <p class="muted small">{{ text }}</p>
    </section>
  </div>
</template>

<style scoped>
.patterns {
  display: flex;
  gap: 16px;
}
section {
  flex: 2;
  min-width: 0;
}
section:first-child {
  flex: 3;
}
</style>
