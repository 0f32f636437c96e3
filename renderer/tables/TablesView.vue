<script setup lang="ts">
import { computed, onMounted, useTemplateRef, watch } from 'vue';
import type { Place } from '../document/cells';
import { fieldAt } from '../document/facility-fields';
import { FOLLOWS_FORECAST } from '../document/forecast-driven';
import PeriodSelect from '../document/PeriodSelect.vue';
import { onReveal } from '../document/reveal';
import ScopeSwitch from '../document/ScopeSwitch.vue';
import { useDocument } from '../document/store';
import CommandButton from '../ui/CommandButton.vue';
import { defineCommands } from '../ui/commands';
import { formatCount, formatNumber } from '../ui/format';
import SearchBox from '../ui/SearchBox.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import DataGrid from './grid/DataGrid.vue';
import type { GridCell, GridColumn } from './grid/grid';
import { useTableActions } from './table-actions';
import { sheetLabels, useTable, type SheetName } from './use-table';

const doc = useDocument();
const grid = useTemplateRef('grid');
const search = useTemplateRef('search');
const table = useTable();
const { name, sheet, filter, sort, range, order, rowAt } = table;
const actions = useTableActions(table, (row) => grid.value?.reveal(row, 0));
defineCommands([
  {
    id: 'table.filter',
    label: 'Filter',
    shortcut: 'Mod+F',
    enabled: () => doc.view === 'tables',
    run: () => search.value?.focus(),
  },
]);

const hasItems = computed(() => Boolean(doc.scenario.items?.length));
const names = computed((): SheetName[] =>
  hasItems.value ? ['facilities', 'items', 'stock'] : ['facilities', 'items'],
);
const showsInherited = computed(
  () => name.value === 'stock' || (name.value === 'facilities' && doc.editedItem),
);

function cellAt(row: number, { key }: GridColumn): GridCell {
  return sheet.value.cell(rowAt(row), key, doc.problemIndex);
}

const status = computed(() => {
  const column = sheet.value.columns[range.value.column];
  if (!column || range.value.row >= order.value.length) return undefined;
  const { problem, origin } = cellAt(range.value.row, column);
  if (problem)
    return {
      label: column.label,
      text: problem.message,
      tone: problem.severity === 'error' ? 'bad' : 'warn',
    };
  if (origin === 'forecast') return { label: column.label, text: FOLLOWS_FORECAST, tone: 'warn' };
  if (origin === 'assumed') {
    return {
      label: column.label,
      text: 'Assumed by Restock. Type your own value, or press Enter twice to confirm it.',
      tone: 'warn',
    };
  }
  return { label: column.label, text: column.help, tone: 'muted' };
});

function reveal({ facility, item, field }: Place): void {
  name.value = facility === undefined ? 'items' : 'facilities';
  const find = (): number =>
    order.value.findIndex((_, at) =>
      facility === undefined ? rowAt(at).item?.id === item : rowAt(at).facility?.id === facility,
    );
  if (find() < 0) filter.value = '';
  const column = sheet.value.columns.findIndex(({ key }) => key === (fieldAt(field)?.key ?? field));
  void grid.value?.reveal(find(), column);
}

watch([filter, sort], () => grid.value?.toTop());

// The table and the network open on the facility that the other was left on.
onMounted(() => {
  const row = order.value.findIndex((_, at) => rowAt(at).facility?.id === doc.selection[0]);
  if (row > 0) void grid.value?.reveal(row, 0);
});
watch(
  () => range.value.row,
  (row) => {
    const facility = row < order.value.length ? rowAt(row).facility : undefined;
    if (facility) doc.selection = [facility.id];
  },
);
onReveal('tables', reveal);
</script>

<template>
  <div class="view">
    <div class="toolbar">
      <SegmentedControl
        v-model="name"
        label="Table"
        :options="names.map((value) => ({ value, text: sheetLabels[value] }))"
      />
      <ScopeSwitch v-if="name === 'facilities'" />
      <span class="divider" />
      <template v-if="name !== 'stock'">
        <CommandButton command="table.add" quiet />
        <CommandButton command="table.delete" quiet />
      </template>
      <CommandButton command="table.fill" quiet />
      <CommandButton v-if="showsInherited" command="table.inherit" quiet />
      <template v-if="name === 'facilities' && doc.scenario.rules?.allocation === 'priority'">
        <CommandButton command="table.up" quiet icon-only />
        <CommandButton command="table.down" quiet icon-only />
      </template>
      <span class="spacer" />
      <SearchBox ref="search" v-model="filter" label="Filter rows" @keydown.enter="grid?.focus()" />
    </div>
    <DataGrid
      ref="grid"
      v-model:range="range"
      v-model:sort="sort"
      :label="sheetLabels[name]"
      :columns="sheet.columns"
      :row-count="order.length"
      :cell-at
      @edit="actions.edit"
      @clear="actions.clear"
      @paste="actions.paste"
    >
      <template v-if="sheet.rowCount > 0" #empty>No row matches the filter.</template>
      <template v-else-if="name === 'items'" #empty
        >This scenario plans a single item. To plan several on the same network, add a row for each,
        or click here and paste their codes and names.</template
      >
      <template v-else #empty
        >No facilities yet. Add a row, or click here and paste a table from Excel.</template
      >
    </DataGrid>
    <div class="status row small">
      <p class="spacer message" :class="status?.tone" role="status">
        <template v-if="status?.text"
          ><strong>{{ status.label }}:</strong> {{ status.text }}</template
        >
      </p>
      <template v-if="name !== 'items'">
        <PeriodSelect of="demand" />
        <PeriodSelect of="cost" />
      </template>
      <p v-if="name !== 'items'" class="legend row">
        <span v-if="showsInherited" class="inherited">Inherited</span>
        <span class="default">Default</span>
        <span class="assumed">Assumed</span>
      </p>
      <span class="divider" />
      <p class="muted">
        <template v-if="order.length < sheet.rowCount"
          >{{ formatNumber(order.length) }} of
        </template>
        {{ formatCount(sheet.rowCount, 'row') }}
      </p>
    </div>
  </div>
</template>

<style scoped>
.status {
  height: 38px;
  padding: 0 12px;
  border-top: 1px solid var(--border);
  background: var(--surface-2);
  white-space: nowrap;
}
.message {
  max-height: 32px;
  overflow: hidden;
  line-height: 16px;
  white-space: normal;
}
.legend span {
  padding: 0 4px;
}
</style>
