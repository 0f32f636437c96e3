import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { valuesAt } from '../../main/model/item-model';
import { useDocument } from '../document/store';

/** The branches that are drawn as one card. This is a way of looking, and no edit. */
export const useCollapsed = defineStore('collapsed', () => {
  const doc = useDocument();
  const roots = shallowRef<ReadonlySet<string>>(new Set());
  watch(
    () => doc.loads,
    () => (roots.value = new Set()),
  );

  /** As drawn for the item on show. */
  const supplied = computed(() => {
    const children = new Map<string | undefined, string[]>();
    for (const base of doc.scenario.facilities) {
      const { id, supplier } = valuesAt(base, doc.editedItem) ?? base;
      if (!children.get(supplier)?.push(id)) children.set(supplier, [id]);
    }
    return children;
  });

  /** For each collapsed facility, all that are below it. */
  const below = computed(() => {
    const lists = [...roots.value].map((root): [string, string[]] => {
      const branch = new Set([root]);
      for (const id of branch) for (const child of supplied.value.get(id) ?? []) branch.add(child);
      return [root, [...branch].slice(1)];
    });
    return new Map(lists.filter(([, ids]) => ids.length > 0));
  });
  const hidden = computed(() => new Set([...below.value.values()].flat()));

  function expand(ids: string[]): void {
    const opened = new Set(ids);
    roots.value = new Set([...roots.value].filter((id) => !opened.has(id)));
  }

  function toggle(ids: string[]): void {
    if (ids.some((id) => below.value.has(id))) return expand(ids);
    roots.value = new Set([...roots.value, ...ids.filter((id) => supplied.value.has(id))]);
    doc.selection = doc.selection.filter((id) => !hidden.value.has(id));
  }

  // Whatever is found, added or pointed at by a problem must come into sight.
  watch(
    () => doc.selection.filter((id) => hidden.value.has(id)),
    (wanted) => {
      const sought = new Set(wanted);
      const covering = [...below.value].filter(([, ids]) => ids.some((id) => sought.has(id)));
      if (covering.length > 0) expand(covering.map(([root]) => root));
    },
  );

  return { below, hidden, toggle, suppliesAny: (id: string) => supplied.value.has(id) };
});
