import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { Place } from '../../main/orders/answer';
import { useDocument } from '../document/store';
import type { Sort } from '../tables/grid/grid';

export type Part = 'attention' | 'orders' | 'outlook';

/** Where the planner is in the view. It outlasts a visit to another tab. */
export const useOrderChoices = defineStore('order-choices', () => {
  const doc = useDocument();
  const part = ref<Part>('attention');
  const query = ref('');
  const supplier = ref<string>();
  const sort = shallowRef<Sort>();
  /** The place that the next list should bring into sight. The list then clears it. */
  const sought = shallowRef<Place>();
  /** Set while an order is being added. */
  const adding = shallowRef<{ place?: Place }>();

  function show(next: Part, only: { item?: string; supplier?: string; place?: Place } = {}): void {
    part.value = next;
    query.value = doc.items.length > 1 ? (only.item ?? '') : '';
    supplier.value = only.supplier;
    sought.value = only.place;
  }

  /** The place's order line or, where it has none, the offer to add one. */
  function showOrder(place: Place): void {
    if (place.line) show('orders', { item: place.item, place });
    else adding.value = { place };
  }

  watch(
    () => doc.loads,
    () => {
      show('attention');
      adding.value = undefined;
      sort.value = { key: 'chance', descending: true };
    },
    { immediate: true },
  );
  return { part, query, supplier, sort, sought, adding, show, showOrder };
});
