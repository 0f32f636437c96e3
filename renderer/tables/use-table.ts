import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { matcher } from '../document/search';
import { useDocument } from '../document/store';
import { rangeAt, sortedBy, type Range, type Sort } from './grid/grid';
import { facilitySheet, itemSheet, stockSheet, type Row, type Sheet } from './sheets';

export const sheetLabels = { facilities: 'Facilities', items: 'Items', stock: 'Items by facility' };
export type SheetName = keyof typeof sheetLabels;

/** Browsers cap the height of an element at about this many rows. */
export const MOST_ROWS = 500_000;

export interface Table {
  name: Ref<SheetName>;
  sheet: ComputedRef<Sheet>;
  filter: Ref<string>;
  sort: Ref<Sort | undefined>;
  range: Ref<Range>;
  /** Indices into the sheet, in the order on screen. */
  order: Ref<number[]>;
  rowAt: (shownAt: number) => Row;
}

export function useTable(): Table {
  const doc = useDocument();
  const name = ref<SheetName>('facilities');
  const filter = ref('');
  const sort = shallowRef<Sort>();
  const range = shallowRef(rangeAt(0, 0));
  const order = shallowRef<number[]>([]);

  const sheet = computed(() => {
    if (name.value === 'items') return itemSheet(doc.scenario);
    return name.value === 'stock'
      ? stockSheet(doc.scenario, doc.lens.periods)
      : facilitySheet(doc.scenario, doc.editedItem, doc.lens.periods);
  });

  function arrange(): void {
    const { rowCount, rowAt, cell, columns } = sheet.value;
    const isMatch = matcher(filter.value);
    const found: number[] = [];
    for (let index = 0; index < rowCount && found.length < MOST_ROWS; index++) {
      const { item, facility } = rowAt(index);
      const itemTexts = name.value === 'facilities' ? [] : [item?.id, item?.name];
      if (isMatch(...itemTexts, facility?.id, facility?.name, facility?.supplier))
        found.push(index);
    }
    const by = columns.some(({ key }) => key === sort.value?.key) ? sort.value : undefined;
    order.value = by
      ? sortedBy(found, by.descending, (index) => cell(rowAt(index), by.key))
      : found;
  }

  // Not on every edit: a row must not jump away or vanish while it is being filled in.
  watch([name, filter, sort, () => sheet.value.rowCount, () => doc.loads], arrange, {
    immediate: true,
    flush: 'sync',
  });
  watch(
    [name, () => doc.loads],
    () => {
      filter.value = '';
      sort.value = undefined;
      range.value = rangeAt(0, 0);
    },
    { flush: 'sync' },
  );
  watch(
    () => doc.scenario.items?.length,
    (count) => {
      if (!count && name.value === 'stock') name.value = 'facilities';
    },
  );

  return {
    name,
    sheet,
    filter,
    sort,
    range,
    order,
    rowAt: (at) => sheet.value.rowAt(order.value[at]),
  };
}
