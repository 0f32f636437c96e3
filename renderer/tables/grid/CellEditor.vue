<script setup lang="ts">
import { computed, onMounted, ref, useId, useTemplateRef } from 'vue';
import { matcher } from '../../document/search';
import type { GridColumn } from './grid';

const MOST_SUGGESTIONS = 8;
const props = defineProps<{
  column: GridColumn;
  start: string;
  /** Begun by typing over the cell: as in Excel, the arrow keys then move on. */
  overtyping: boolean;
}>();
const emit = defineEmits<{
  /** `text` is undefined where the edit was called off. */
  done: [text: string | undefined, rows?: number, columns?: number];
}>();

const input = useTemplateRef('input');
const listId = useId();
const text = ref(props.start);
const picked = ref(-1);
const opensUp = ref(false);
const offered = props.column.suggestions?.();
const suggestions = computed(() => {
  const isMatch = matcher(text.value === props.start && !props.overtyping ? '' : text.value);
  return (
    offered?.filter((offer) => isMatch(offer.text, offer.note)).slice(0, MOST_SUGGESTIONS) ?? []
  );
});

onMounted(() => {
  input.value?.focus({ preventScroll: true });
  opensUp.value = (input.value?.getBoundingClientRect().bottom ?? 0) > innerHeight * 0.6;
});

let finished = false;
function finish(value: string | undefined, rows = 0, columns = 0): void {
  if (!finished) emit('done', value, rows, columns);
  finished = true;
}

function onKeydown(event: KeyboardEvent): void {
  if (event.isComposing) return;
  const value = suggestions.value[picked.value]?.text ?? text.value;
  const onward = event.shiftKey ? -1 : 1;
  const down = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
  const right = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
  if (event.key === 'Escape') finish(undefined);
  else if (event.key === 'Enter') finish(value, onward);
  else if (event.key === 'Tab') finish(value, 0, onward);
  else if (down && suggestions.value.length > 0) {
    picked.value = Math.max(0, Math.min(suggestions.value.length - 1, picked.value + down));
  } else if (down || (right && props.overtyping)) finish(value, down, right);
  else return;
  event.preventDefault();
}

/** Switching to another window, say to look up a figure, leaves the edit open. */
function onBlur(): void {
  if (document.activeElement !== input.value) finish(text.value);
}
</script>

<template>
  <input
    ref="input"
    v-model="text"
    autocomplete="off"
    spellcheck="false"
    :aria-label="column.label"
    :role="offered && 'combobox'"
    :aria-expanded="offered && suggestions.length > 0"
    :aria-controls="offered && listId"
    :aria-activedescendant="picked >= 0 ? `${listId}-${picked}` : undefined"
    @input="picked = -1"
    @keydown="onKeydown"
    @blur="onBlur"
    @mousedown.stop
  />
  <ul
    v-if="suggestions.length > 0"
    :id="listId"
    class="popover"
    :class="{ up: opensUp }"
    role="listbox"
    :aria-label="column.label"
    @mousedown.stop.prevent
  >
    <li
      v-for="(offer, index) in suggestions"
      :id="`${listId}-${index}`"
      :key="index"
      role="option"
      :aria-selected="index === picked"
      @click="finish(offer.text)"
    >
      {{ offer.text }} <span class="muted">{{ offer.note }}</span>
    </li>
  </ul>
</template>

<style scoped>
input {
  position: absolute;
  inset: 0;
  width: 100%;
  padding: 0 8px;
  border: 0;
  background: var(--surface);
  color: var(--text);
  font: inherit;
  font-style: normal;
  text-align: inherit;
  outline-offset: -2px;
}
ul {
  top: 100%;
  left: 0;
  min-width: 100%;
  padding: 4px;
  list-style: none;
  color: var(--text);
  font-style: normal;
}
ul.up {
  top: auto;
  bottom: 100%;
}
li {
  padding: 0 8px;
  border-radius: 4px;
  cursor: pointer;
}
li:hover,
li[aria-selected='true'] {
  background: var(--accent-soft);
}
</style>
