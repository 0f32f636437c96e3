<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../ui/FormField.vue';
import TextInput from '../ui/TextInput.vue';
import type { Cell } from './cells';
import type { KeyedSpec } from './setting-fields';

const props = defineProps<{
  spec: KeyedSpec;
  cell: Cell;
  /** Value and label of each entry of a list to choose from, in place of the spec's own. */
  options?: [string, string][];
  /** Several facilities are selected and their values differ. */
  mixed?: boolean;
  /** On one line. Leaves the help to a tooltip and to the place where the parent shows it. */
  compact?: boolean;
  multiline?: boolean;
}>();
const emit = defineEmits<{ commit: [text: string] }>();

const mark = computed(() => {
  const { origin } = props.cell;
  return !props.mixed && (origin === 'assumed' || origin === 'inherited') ? origin : undefined;
});
const choices = computed(
  () => props.options ?? (props.spec.choices && Object.entries(props.spec.choices)),
);
const isImplied = computed(
  () => props.cell.origin === 'default' || props.cell.origin === 'derived',
);
/** More digits than this would run into the unit. */
const ROOM = 7;
/** A figure turned into another period has 15 digits. It changes only if it is typed over. */
const entered = computed(() => {
  const { text, shown } = props.cell;
  if (props.mixed || isImplied.value) return '';
  return props.spec.scale && text.length > ROOM ? shown : text;
});
const placeholder = computed(() => {
  if (props.mixed) return 'Various';
  if (props.spec.type === 'list') return 'Paste a column, or type 3; 5; 4';
  if (props.spec.type === 'date') return 'YYYY-MM-DD';
  const whenEmpty = props.spec.whenEmpty ?? (props.spec.type === 'number' ? 'None' : '');
  return props.cell.shown || (props.cell.problem ? '' : whenEmpty);
});
const messageIf = (severity: string): string | undefined =>
  props.cell.problem?.severity === severity ? props.cell.problem.message : undefined;

function onChange({ target }: Event): void {
  const input = target as HTMLInputElement;
  emit('commit', input.type === 'checkbox' ? String(input.checked) : input.value);
}
</script>

<template>
  <FormField
    v-slot="control"
    :label="spec.label"
    :unit="compact || spec.unit === '%' ? undefined : spec.unit"
    :help="compact ? undefined : spec.help"
    :error="messageIf('error')"
    :warning="messageIf('warning')"
    :inline="compact"
    :title="compact ? spec.help : undefined"
    :data-field="spec.key"
    :class="mark"
  >
    <select
      v-if="choices"
      v-bind="control"
      class="input"
      :value="mixed ? null : (cell.value ?? '')"
      @change="onChange"
    >
      <option v-for="[value, label] in choices" :key="value" :value>{{ label }}</option>
    </select>
    <input
      v-else-if="spec.type === 'boolean'"
      v-bind="control"
      type="checkbox"
      :checked="cell.value === true"
      :indeterminate="mixed"
      @change="onChange"
    />
    <div v-else class="entry">
      <TextInput
        v-bind="control"
        :value="entered"
        :placeholder
        :multiline="multiline || spec.type === 'list'"
        :rows="multiline || spec.type === 'list' ? 3 : undefined"
        :aria-description="
          compact ? [mark, spec.unit, spec.help].filter(Boolean).join('. ') : undefined
        "
        @commit="emit('commit', $event)"
      />
      <span v-if="compact && spec.type === 'number' && spec.unit !== '%'" class="unit muted">
        {{ spec.unit?.replace('per unit per', 'per') }}
      </span>
    </div>
  </FormField>
</template>

<style scoped>
.entry {
  position: relative;
  display: flex;
}
.entry .input {
  flex: 1;
  width: 0;
}
.unit {
  position: absolute;
  top: 5px;
  right: 8px;
  font-size: 11px;
  pointer-events: none;
}
[type='checkbox'] {
  width: 16px;
  height: 16px;
  margin: 5px 0;
}
.assumed .input {
  background-color: var(--warn-soft);
}
.inherited .input {
  color: var(--text-muted);
  font-style: italic;
}
</style>
