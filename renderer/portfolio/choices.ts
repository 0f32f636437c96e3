import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { useDocument } from '../document/store';
import type { Sort } from '../tables/grid/grid';
import { filters } from './summary';

/** How the list is ranked and filtered. It outlives the view, for a visit to one item and back. */
export const usePortfolioChoices = defineStore('portfolio', () => {
  const doc = useDocument();
  const filter = ref('');
  const query = ref('');
  /** Empty for all. */
  const abcClass = ref('');
  const group = ref('');
  const sort = ref<Sort>();
  const openedId = ref<string>();
  watch(
    () => doc.loads,
    () => {
      filter.value = filters[0].label;
      query.value = abcClass.value = group.value = '';
      sort.value = { key: 'saving', descending: true };
    },
    { immediate: true },
  );
  return { filter, query, abcClass, group, sort, openedId };
});
