<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed, nextTick, ref, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { useListener, useSize } from '../../ui/dom';
import CellEditor from './CellEditor.vue';
import { toHtml, toPlainText } from './clipboard';
import {
  columnsOf,
  HEADER_HEIGHT,
  rangeAt,
  ROW_HEIGHT,
  rowsOf,
  stepFor,
  type GridCell,
  type GridColumn,
  type Range,
  type Sort,
} from './grid';
import './grid.css';

// Only the rows in view exist. The focus stays on the grid; the active cell is its descendant.
const props = defineProps<{
  label: string;
  columns: GridColumn[];
  rowCount: number;
  cellAt: (row: number, column: GridColumn) => GridCell;
}>();
const range = defineModel<Range>('range', { required: true });
const sort = defineModel<Sort | undefined>('sort');
const emit = defineEmits<{
  edit: [row: number, column: GridColumn, text: string];
  clear: [];
  paste: [text: string];
  /** Enter or a double click on a cell that cannot be edited. */
  open: [row: number];
}>();

const SPARE_ROWS = 4;
const id = useId();
const grid = useTemplateRef('grid');
const size = useSize(grid);
const scrollTop = ref(0);
const inHeader = ref(false);
const editing = shallowRef<{ start: string; overtyping: boolean }>();
const pageRows = computed(() =>
  Math.max(1, Math.floor((size.height - HEADER_HEIGHT) / ROW_HEIGHT)),
);

const lefts = computed(() =>
  props.columns.reduce((all, { width }, index) => [...all, all[index] + width], [0]),
);
const styles = computed(() =>
  props.columns.map(({ width, frozen, grows }, index) => ({
    flex: `${grows ? 1 : 0} 0 ${width}px`,
    left: frozen ? `${lefts.value[index]}px` : undefined,
  })),
);

const firstRow = computed(() => Math.max(0, Math.floor(scrollTop.value / ROW_HEIGHT) - SPARE_ROWS));
const rowCells = computed(() => {
  const inView = Array.from(
    { length: pageRows.value + 2 * SPARE_ROWS + 1 },
    (_, k) => firstRow.value + k,
  );
  return new Map(inView.filter((row) => row < props.rowCount).map((row) => [row, cellsOf(row)]));
});
const cellsOf = (row: number): GridCell[] =>
  props.columns.map((column) => props.cellAt(row, column));
const rows = computed(() => {
  const { row } = range.value;
  const isAway = row < props.rowCount && !rowCells.value.has(row);
  return isAway ? [...rowCells.value, [row, cellsOf(row)] as const] : [...rowCells.value];
});

const isActive = (row: number, column: number): boolean =>
  !inHeader.value && row === range.value.row && column === range.value.column;
const isSelected = (row: number, column: number): boolean =>
  (row - range.value.row) * (row - range.value.toRow) <= 0 &&
  (column - range.value.column) * (column - range.value.toColumn) <= 0;
const activeId = computed(
  () =>
    `${id}-${inHeader.value || props.rowCount === 0 ? 'head' : range.value.row}-${range.value.column}`,
);

const clamp = (value: number, count: number): number => Math.max(0, Math.min(count - 1, value));

function scrollTo(row: number, column: number): void {
  const element = grid.value;
  if (!element) return;
  const top = row * ROW_HEIGHT;
  const lowest = top + ROW_HEIGHT + HEADER_HEIGHT - element.clientHeight;
  element.scrollTop = Math.min(top, Math.max(lowest, element.scrollTop));
  scrollTop.value = element.scrollTop;
  const frozen = props.columns.filter((other) => other.frozen).length;
  if (column < frozen) return;
  const rightmost = lefts.value[column + 1] - element.clientWidth;
  element.scrollLeft = Math.min(
    lefts.value[column] - lefts.value[frozen],
    Math.max(rightmost, element.scrollLeft),
  );
}

function goTo(toRow: number, toColumn: number, extend = false): void {
  const [row, column] = [clamp(toRow, props.rowCount), clamp(toColumn, props.columns.length)];
  inHeader.value = false;
  range.value = extend ? { ...range.value, toRow: row, toColumn: column } : rangeAt(row, column);
  if (toColumn === -Infinity) grid.value?.scrollTo({ left: 0 });
  scrollTo(row, column);
}

watch([() => props.rowCount, () => props.columns.length], ([rowCount, columnCount]) => {
  const { row, column, toRow, toColumn } = range.value;
  if (Math.max(row, toRow) >= rowCount || Math.max(column, toColumn) >= columnCount)
    goTo(row, column);
});

const focus = (): void => grid.value?.focus({ preventScroll: true });

function startEdit(typed?: string): void {
  const { row, column } = range.value;
  if (row >= props.rowCount) return;
  if (props.columns[column].readonly) return typed === undefined ? emit('open', row) : undefined;
  const { text, origin, problem } = props.cellAt(row, props.columns[column]);
  if (origin === 'forecast' && !problem) return;
  scrollTo(row, column);
  editing.value = {
    start: typed ?? text,
    overtyping: typed !== undefined,
  };
}

function endEdit(text: string | undefined, rows = 0, columns = 0): void {
  const { row, column } = range.value;
  editing.value = undefined;
  if (grid.value?.contains(document.activeElement)) focus();
  else void nextTick(() => document.activeElement === document.body && focus());
  if (text !== undefined) emit('edit', row, props.columns[column], text);
  if (rows || columns) goTo(row + rows, column + columns);
}

function toggleSort({ key, numeric }: GridColumn): void {
  const firstWay = Boolean(numeric && props.columns.every(({ readonly }) => readonly));
  if (sort.value?.key !== key) sort.value = { key, descending: firstWay };
  else sort.value = sort.value.descending === firstWay ? { key, descending: !firstWay } : undefined;
}

function onKeydown(event: KeyboardEvent): void {
  if (event.target !== grid.value) return;
  const { key, shiftKey } = event;
  const { row, column, toRow, toColumn } = range.value;
  const withMod = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
  const step = stepFor(event, shiftKey ? toRow : row, shiftKey ? toColumn : column, pageRows.value);
  const beside = column + (shiftKey ? -1 : 1);
  if (step) {
    const toHeader = inHeader.value ? step[0] <= 0 : step[0] === -1 && !shiftKey;
    goTo(inHeader.value ? 0 : step[0], step[1], shiftKey);
    inHeader.value = toHeader;
  } else if (inHeader.value) {
    if (key !== 'Enter' && key !== ' ') return;
    toggleSort(props.columns[column]);
  } else if (key === 'Tab' && props.columns[beside] && !props.columns[beside].readonly)
    goTo(row, beside);
  else if (key === 'Enter' || key === 'F2') startEdit();
  else if (key === 'Delete' || key === 'Backspace') emit('clear');
  else if (withMod && key.toLowerCase() === 'a') {
    range.value = {
      ...rangeAt(0, 0),
      toRow: clamp(Infinity, props.rowCount),
      toColumn: props.columns.length - 1,
    };
  } else {
    // The editor takes the focus in time to receive the character, also from a dead key or an IME.
    if (!withMod && (key.length === 1 || key === 'Dead' || key === 'Process')) startEdit('');
    return;
  }
  event.preventDefault();
}

let isDragging = false;
function onMousedown(event: MouseEvent, row: number, column: number): void {
  event.preventDefault();
  focus();
  isDragging = event.button === 0;
  if (isDragging) goTo(row, column, event.shiftKey);
}
function onMouseenter(row: number, column: number): void {
  if (isDragging) goTo(row, column, true);
}
useListener('mouseup', () => (isDragging = false));

function onClipboard(event: ClipboardEvent): void {
  if (document.activeElement !== grid.value || !event.clipboardData) return;
  event.preventDefault();
  if (event.type === 'paste') return emit('paste', event.clipboardData.getData('text/plain'));
  const columns = columnsOf(range.value).map((column) => props.columns[column]);
  const selected = rowsOf(range.value).filter((row) => row < props.rowCount);
  const cells = selected.map((row) =>
    columns.map((column) => {
      const { text, value, problem } = props.cellAt(row, column);
      return { text, numeric: typeof value === 'number' && !problem };
    }),
  );
  // The whole table comes with its headings, by which a paste finds the columns again.
  if (selected.length === props.rowCount && columns.length === props.columns.length) {
    cells.unshift(
      columns.map(({ label, unit, unitVaries }) => ({
        text: unitVaries ? `${label} (${unit})` : label,
        numeric: false,
      })),
    );
  }
  event.clipboardData.setData('text/plain', toPlainText(cells));
  event.clipboardData.setData('text/html', toHtml(cells));
  if (event.type === 'cut') emit('clear');
}
for (const name of ['copy', 'cut', 'paste'] as const) useListener(name, onClipboard);

defineExpose({
  focus,
  toTop(): void {
    range.value = rangeAt(0, range.value.column);
    scrollTo(0, range.value.column);
  },
  async reveal(row: number, column: number): Promise<void> {
    await nextTick();
    goTo(row, column);
    focus();
  },
});
</script>

<template>
  <div
    ref="grid"
    class="grid"
    role="grid"
    tabindex="0"
    aria-multiselectable="true"
    :aria-label="label"
    :aria-rowcount="rowCount + 1"
    :aria-activedescendant="activeId"
    :style="{
      '--row': `${ROW_HEIGHT}px`,
      '--header': `${HEADER_HEIGHT}px`,
      '--width': `${lefts.at(-1)}px`,
    }"
    @scroll="scrollTop = grid?.scrollTop ?? 0"
    @keydown="onKeydown"
  >
    <div class="grid-head" role="row" aria-rowindex="1">
      <div
        v-for="(column, index) in columns"
        :id="`${id}-head-${index}`"
        :key="column.key"
        role="columnheader"
        :class="{
          number: column.numeric,
          frozen: column.frozen,
          active: inHeader && index === range.column,
        }"
        :style="styles[index]"
        :title="column.help"
        :aria-sort="
          sort?.key === column.key ? (sort.descending ? 'descending' : 'ascending') : undefined
        "
        @click="toggleSort(column)"
      >
        <span
          ><component
            :is="sort.descending ? ArrowDown : ArrowUp"
            v-if="sort?.key === column.key"
          />{{ column.label }}</span
        >
        <small>{{ column.unit }}</small>
      </div>
    </div>
    <div v-if="rowCount === 0" class="grid-empty" role="row">
      <p role="cell"><slot name="empty" /></p>
    </div>
    <div v-else class="grid-body" role="rowgroup" :style="{ height: `${rowCount * ROW_HEIGHT}px` }">
      <div
        v-for="[row, cells] in rows"
        :key="row"
        role="row"
        :aria-rowindex="row + 2"
        :style="{ top: `${row * ROW_HEIGHT}px` }"
      >
        <div
          v-for="(cell, index) in cells"
          :id="`${id}-${row}-${index}`"
          :key="index"
          role="gridcell"
          :class="[
            cell.origin,
            cell.tone,
            cell.problem?.severity,
            {
              number: columns[index].numeric,
              frozen: columns[index].frozen,
              active: isActive(row, index),
            },
          ]"
          :style="styles[index]"
          :title="
            cell.problem?.message ??
            (cell.shown.length * 7 > columns[index].width ? cell.shown : undefined)
          "
          :aria-selected="isSelected(row, index)"
          :aria-invalid="cell.problem?.severity === 'error' || undefined"
          @mousedown="onMousedown($event, row, index)"
          @mouseenter="onMouseenter(row, index)"
          @dblclick.self="startEdit()"
        >
          <CellEditor
            v-if="editing && isActive(row, index)"
            v-bind="editing"
            :column="columns[index]"
            @done="endEdit"
          />
          <template v-else>{{ cell.shown }}</template>
        </div>
      </div>
    </div>
  </div>
</template>
