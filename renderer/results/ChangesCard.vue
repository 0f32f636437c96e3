<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ItemResult } from '../../main/model/result';
import { changeRows, changesHeadline } from '../../main/present/dated-plan';
import { formatNumber, numbers } from '../ui/format';
import type { PlanLine } from './plan-lines';

const AT_FIRST = 5;
const AT_A_TIME = 50;

const { result, lines } = defineProps<{ result: ItemResult; lines: PlanLine[] }>();
const rows = computed(() => {
  const names = new Map(lines.map((line) => [line.result.id, line.name]));
  return changeRows([result], (id) => names.get(id) ?? id, numbers);
});
const most = ref(AT_FIRST);
</script>

<template>
  <section class="card" aria-label="What changed">
    <div class="row">
      <h2>What changed</h2>
      <span class="muted spacer">{{ changesHeadline(result.changes ?? [], numbers) }}</span>
      <button v-if="rows.length > most" type="button" class="link" @click="most += AT_A_TIME">
        Show {{ formatNumber(Math.min(AT_A_TIME, rows.length - most)) }} more
      </button>
    </div>
    <table v-if="rows.length > 0" class="table">
      <thead>
        <tr>
          <th>Facility</th>
          <th>Change</th>
          <th>Why</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([name, change, why], at) in rows.slice(0, most)" :key="at">
          <th scope="row">{{ name }}</th>
          <td class="change">{{ change }}</td>
          <td>{{ why }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.table {
  width: calc(100% + 20px);
  margin: 4px -10px -10px;
}
.table thead th {
  position: static;
}
tbody th {
  min-width: 150px;
  overflow-wrap: anywhere;
}
.change {
  white-space: nowrap;
}
tbody tr:last-child > * {
  border-bottom: 0;
}
</style>
