<script setup lang="ts">
import { periodDays, type Periods } from './periods';
import { useDocument } from './store';

defineProps<{ of: keyof Periods }>();
const doc = useDocument();
const labels = { demand: 'Demand', cost: 'Costs' };
</script>

<template>
  <select
    v-model="doc.periods[of]"
    class="input"
    :aria-label="`${labels[of]} per`"
    title="Changes how figures are shown and typed, not the plan"
  >
    <option v-for="(_, period) in periodDays" :key="period" :value="period">
      {{ labels[of] }} per {{ period }}
    </option>
  </select>
</template>

<style scoped>
select {
  --control-height: 24px;
  flex: none;
  width: auto;
  font-size: 12px;
  font-weight: 400;
}
</style>
