<script setup lang="ts">
import { ArrowRight } from '@lucide/vue';
import { computed, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import type { Orders } from '../../main/orders/answer';
import { matcher } from '../document/search';
import { useDocument } from '../document/store';
import DataGrid from '../tables/grid/DataGrid.vue';
import { rangeAt, type GridCell, type GridColumn } from '../tables/grid/grid';
import { fittedToItems } from '../tables/grid/item-columns';
import AppButton from '../ui/AppButton.vue';
import { formatCount } from '../ui/format';
import SearchBox from '../ui/SearchBox.vue';
import { useOrderChoices } from './choices';
import { keyOf } from './order-edits';
import {
  outlookCell,
  outlookColumns,
  sortedPlaces,
  type Naming,
  type OutlookColumn,
} from './outlook-columns';
import { useOrders } from './store';

const { answer } = defineProps<{ answer: Orders }>();
const doc = useDocument();
const orders = useOrders();
const choices = useOrderChoices();
const grid = useTemplateRef('grid');
const range = shallowRef(rangeAt(0, 0));

const naming = computed((): Naming => {
  const { words, currency, itemsById } = orders;
  const warehouses = new Set(
    answer.places.map(({ item, supplier }) => keyOf({ item, facility: supplier })),
  );
  for (const { kind, item = '', facilities } of answer.attention) {
    if (kind === 'running-out')
      for (const facility of facilities) warehouses.delete(keyOf({ item, facility }));
  }
  return {
    words,
    currency,
    nameOf: (item) => itemsById.get(item)?.name,
    mayRunDry: (place) => warehouses.has(keyOf(place)),
  };
});
// Sorted first, so that typing in the search does not sort again.
const sorted = computed(() => sortedPlaces(answer.places, choices.sort, naming.value));
const shown = computed(() => {
  const isMatch = matcher(choices.query);
  const { item, facility } = orders.words;
  return sorted.value.filter((place) => isMatch(item(place.item), facility(place.facility)));
});
const columns = computed(() =>
  fittedToItems(
    outlookColumns.filter(({ ofItem }) => orders.hasCodes || !ofItem),
    doc.items,
  ),
);
const cellAt = (row: number, column: GridColumn): GridCell =>
  outlookCell(shown.value[row], column as OutlookColumn, naming.value);
const open = (row: number): void => choices.showOrder(shown.value[row]);

watch([() => choices.query, () => choices.sort], () => grid.value?.toTop());
onMounted(() => {
  const { sought } = choices;
  const row = sought ? shown.value.findIndex((place) => keyOf(place) === keyOf(sought)) : -1;
  if (row >= 0) void grid.value?.reveal(row, 0);
  choices.sought = undefined;
});
</script>

<template>
  <Teleport defer to="#list-tools">
    <span class="muted">{{ formatCount(shown.length, 'row') }}</span>
    <SearchBox
      v-model="choices.query"
      label="Find an item or place"
      @keydown.enter="grid?.focus()"
    />
    <AppButton
      :label="shown[range.row]?.line ? 'Show order' : 'Add an order'"
      :icon="ArrowRight"
      title="Or double-click its row"
      :disabled="!shown[range.row]"
      @click="open(range.row)"
    />
  </Teleport>
  <DataGrid
    ref="grid"
    v-model:range="range"
    v-model:sort="choices.sort"
    label="Stock outlook"
    :columns
    :row-count="shown.length"
    :cell-at
    @open="open"
  >
    <template #empty>No item or place matches.</template>
  </DataGrid>
</template>

<style scoped>
.button {
  min-width: 130px;
}
</style>
