<script setup lang="ts">
import { computed } from 'vue';
import { MONTHS_HELP, monthsTable, RANGE_HELP } from '../../main/present/dated-plan';
import AnswerTable from '../evidence/AnswerTable.vue';
import { numbers } from '../ui/format';
import type { PlanLine } from './plan-lines';

const { lines } = defineProps<{ lines: PlanLine[] }>();
const table = computed(() => monthsTable(lines, numbers));
</script>

<template>
  <section v-if="table" class="card stack" aria-label="Service by month">
    <h2>{{ table.title }}</h2>
    <div class="months" tabindex="0" role="group" aria-label="Months">
      <AnswerTable :table="{ ...table, title: undefined }" />
    </div>
    <p class="muted small">{{ MONTHS_HELP }} {{ RANGE_HELP }}</p>
  </section>
</template>

<style scoped>
.card {
  align-content: start;
}
.months {
  max-height: 250px;
  margin: 0 -10px;
  overflow: auto;
}
.months :deep(thead th) {
  position: sticky !important;
}
</style>
