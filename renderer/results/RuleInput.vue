<script setup lang="ts">
import type { ReorderRule } from '../../main/model/facility-schema';
import type { ScheduledRule } from '../../main/model/plan';
import { useDocument } from '../document/store';
import { formatNumber } from '../ui/format';
import TextInput from '../ui/TextInput.vue';
import { toast } from '../ui/toasts';
import type { PlanLine } from './plan-lines';
import { readRuleValue } from './rule-value';

const { line, field, rule } = defineProps<{
  line: PlanLine;
  field: keyof ReorderRule;
  rule: ScheduledRule;
}>();
const emit = defineEmits<{ change: [values: Partial<ReorderRule>] }>();
const doc = useDocument();

function commit(text: string): void {
  const value = readRuleValue(text, field, line.facility ?? {});
  if (typeof value === 'string') toast(`${line.name}: ${value}`, 'warn');
  else if (value !== rule[field]) emit('change', { [field]: value });
}
</script>

<template>
  <TextInput
    class="number"
    inputmode="numeric"
    :value="rule.noStock ? '–' : formatNumber(rule[field])"
    :disabled="doc.resultIsStale || line.facility?.locked"
    @commit="commit"
  />
</template>

<style scoped>
.input {
  width: 96px;
  height: 24px;
  margin-right: -8px;
  border-color: var(--border);
  font-weight: 600;
}
</style>
