<script setup lang="ts">
import { ChevronDown, ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed, nextTick, ref, useId, useTemplateRef, watch } from 'vue';
import type { Item } from '../../main/model/scenario';
import AppButton from '../ui/AppButton.vue';
import { formatNumber } from '../ui/format';
import { matcher } from './search';
import { useDocument } from './store';

const MOST_LISTED = 100;
const doc = useDocument();
const listId = useId();
const list = useTemplateRef('list');

/** Undefined while the list is closed. */
const query = ref<string>();
const active = ref(0);
const position = computed(() => doc.items.indexOf(doc.item));
const matches = computed(() => {
  const isMatch = matcher(query.value ?? '');
  return doc.items.filter(({ id, name }) => isMatch(id, name));
});
const first = ref(0);
const listed = computed(() => matches.value.slice(first.value, first.value + MOST_LISTED));
const labelOf = ({ id, name }: Item): string => (name ? `${id} · ${name}` : id);

function search(text: string): void {
  query.value = text;
  first.value = text ? 0 : Math.max(0, position.value - MOST_LISTED / 2);
  active.value = text ? 0 : position.value - first.value;
}

function choose(item: Item | undefined): void {
  query.value = undefined;
  if (!item) return;
  doc.itemId = item.id;
  doc.editsDefaults = false;
}

function move(by: number): void {
  if (query.value === undefined) search('');
  else active.value = Math.max(0, Math.min(listed.value.length - 1, active.value + by));
}

watch([active, query], async () => {
  await nextTick();
  list.value?.children[active.value]?.scrollIntoView({ block: 'nearest' });
});
</script>

<template>
  <div v-if="doc.scenario.items?.length" class="selector">
    <AppButton
      label="Previous item"
      :icon="ChevronLeft"
      icon-only
      quiet
      :disabled="position === 0"
      @click="choose(doc.items[position - 1])"
    />
    <div class="box">
      <input
        class="input"
        role="combobox"
        aria-label="Item"
        aria-autocomplete="list"
        autocomplete="off"
        spellcheck="false"
        :aria-expanded="query !== undefined"
        :aria-controls="listId"
        :aria-activedescendant="
          query !== undefined && listed[active] ? `${listId}-${active}` : undefined
        "
        :value="query ?? labelOf(doc.item)"
        placeholder="Type a code or name"
        @focus="($event.target as HTMLInputElement).select()"
        @click="search(query ?? '')"
        @input="search(($event.target as HTMLInputElement).value)"
        @blur="choose(undefined)"
        @keydown.down.prevent="move(1)"
        @keydown.up.prevent="move(-1)"
        @keydown.enter="query !== undefined && choose(listed[active])"
        @keydown.esc="choose(undefined)"
      />
      <ChevronDown class="muted" />
      <div v-if="query !== undefined" class="popover" @mousedown.prevent>
        <ul :id="listId" ref="list" role="listbox" aria-label="Items">
          <li
            v-for="(item, index) in listed"
            :id="`${listId}-${index}`"
            :key="index"
            role="option"
            class="truncate"
            :aria-selected="index === active"
            @click="choose(item)"
          >
            {{ labelOf(item) }}
          </li>
        </ul>
        <p v-if="matches.length === 0" class="muted small">No item matches.</p>
        <p v-else-if="matches.length > listed.length" class="muted small">
          {{ listed.length }} of {{ formatNumber(matches.length) }}. Type to find the others.
        </p>
      </div>
    </div>
    <AppButton
      label="Next item"
      :icon="ChevronRight"
      icon-only
      quiet
      :disabled="position === doc.items.length - 1"
      @click="choose(doc.items[position + 1])"
    />
  </div>
</template>

<style scoped>
.selector {
  display: flex;
  min-width: 0;
  gap: 2px;
}
.box {
  position: relative;
  width: 220px;
  min-width: 110px;
}
input {
  width: 100%;
  padding-right: 26px;
}
.box > svg {
  position: absolute;
  top: 6px;
  right: 6px;
  pointer-events: none;
}
.popover {
  top: 32px;
  width: 320px;
}
ul {
  max-height: 320px;
  padding: 4px;
  list-style: none;
  overflow: auto;
}
li,
p {
  padding: 5px 8px;
  border-radius: 4px;
}
li:hover {
  background: var(--hover);
  cursor: pointer;
}
li[aria-selected='true'] {
  background: var(--accent-soft);
}
</style>
