<script setup lang="ts">
import { computed } from 'vue';
import type { ReorderPointParts } from '../../main/evidence/why/answer';
import { partKeys } from '../../main/evidence/why/exhibit';

// A waterfall whose rows line up with those of the table beside it. A negative part runs back.
const { parts } = defineProps<{ parts: ReorderPointParts }>();

const bars = computed(() => {
  const top = Math.max(parts.reorderPoint, parts.leadTimeDemand + parts.supplierWait) || 1;
  const bar = (from: number, size: number, color: string): Record<string, string> => ({
    marginLeft: `${(100 * Math.max(0, Math.min(from, from + size))) / top}%`,
    width: `${(100 * Math.abs(size)) / top}%`,
    background: `var(--${color})`,
  });
  let reached = 0;
  const steps = partKeys.map((key, at) => {
    const from = reached;
    reached += parts[key];
    return bar(from, parts[key], parts[key] < 0 ? 'series-muted' : `series-${at + 1}`);
  });
  return [...steps, bar(0, parts.reorderPoint, 'text-muted')];
});
</script>

<template>
  <div class="bars" aria-hidden="true">
    <div v-for="(style, at) in bars" :key="at" :style />
  </div>
</template>

<style scoped>
.bars {
  display: grid;
  align-items: center;
  grid-auto-rows: 1fr;
  padding-top: 30px;
}
.bars div {
  min-width: 1px;
  height: 18px;
  border-radius: 2px;
}
</style>
