<script setup lang="ts">
import { computed } from 'vue';
import type { ReorderPointParts } from '../../main/evidence/why/answer';
import { partKeys } from '../../main/evidence/why/exhibit';

// A waterfall whose rows line up with those of the table beside it. A bar always means stock, so a
// negative remainder gets none: the bars above it then run past the line that marks R.
const { parts } = defineProps<{ parts: ReorderPointParts }>();

const top = computed(
  () => Math.max(parts.reorderPoint, parts.leadTimeDemand + parts.supplierWait) || 1,
);
const across = (units: number): string => `${(100 * units) / top.value}%`;
const bars = computed(() => {
  const bar = (from: number, size: number, color: string): Record<string, string> | undefined =>
    size < 0
      ? undefined
      : { marginLeft: across(from), width: across(size), background: `var(--${color})` };
  let reached = 0;
  const steps = partKeys.map((key, at) => {
    const from = reached;
    reached += parts[key];
    return bar(from, parts[key], `series-${at + 1}`);
  });
  return [...steps, bar(0, parts.reorderPoint, 'text-muted')];
});
</script>

<template>
  <div class="bars" aria-hidden="true">
    <div v-for="(style, at) in bars" :key="at" :style />
    <span class="line muted small" :style="{ left: across(parts.reorderPoint) }">R</span>
  </div>
</template>

<style scoped>
.bars {
  position: relative;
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
.line {
  position: absolute;
  inset-block: 8px 0;
  padding-left: 4px;
  border-left: 1px dashed;
}
</style>
