<script setup lang="ts">
import { useDocument } from '../document/store';
import { chosenLine, type PlanLine } from './plan-lines';

defineProps<{ lines: PlanLine[] }>();
const doc = useDocument();
</script>

<template>
  <select
    class="input"
    :value="chosenLine(lines, doc.selection).result.id"
    @change="doc.selection = [($event.target as HTMLSelectElement).value]"
  >
    <option v-for="one in lines" :key="one.index" :value="one.result.id">{{ one.name }}</option>
  </select>
</template>

<style scoped>
select {
  max-width: 220px;
}
</style>
