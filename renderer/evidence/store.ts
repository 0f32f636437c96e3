import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { Cut } from '../../main/evidence/back-test/history-split';
import { isQuickToStudy, type Question } from '../../main/evidence/questions';
import type { KeptPlan } from '../../main/evidence/what-if/answer';
import { facilitiesFor } from '../../main/model/item-model';
import { Words } from '../../main/present/words';
import { useDocument } from '../document/store';
import { formatNumber } from '../ui/format';

/** The choices that the questions and the report share. */
export const useEvidence = defineStore('evidence', () => {
  const doc = useDocument();
  const question = ref<Question>('curve');
  const allItems = ref(false);
  const wantedKeep = ref<KeptPlan>('proposed');
  /** The first day to replay, or empty for the usual one. */
  const splitDate = ref('');
  const reportIsOpen = ref(false);
  watch(
    () => doc.loads,
    () => {
      allItems.value = reportIsOpen.value = false;
      wantedKeep.value = 'proposed';
      splitDate.value = '';
    },
  );

  const coversAll = computed(
    () => allItems.value && (question.value !== 'why' || reportIsOpen.value),
  );
  const items = computed(() => (coversAll.value ? doc.items : [doc.item]));
  const hasCurrentPlan = computed(() =>
    items.value.some((item) =>
      facilitiesFor(doc.scenario, item).every(({ supplier, current }) => !supplier || current),
    ),
  );
  /** An error of one item among all only leaves that item out. A red cell is never skipped. */
  const obstacle = computed(() => {
    const only = coversAll.value ? undefined : doc.itemId;
    return (
      doc.rejections.at(0) ?? doc.errors.find(({ item }) => item === undefined || item === only)
    );
  });
  return {
    obstacle,
    question,
    allItems,
    wantedKeep,
    splitDate,
    reportIsOpen,
    items,
    hasCurrentPlan,
    itemIds: computed(() => (coversAll.value ? undefined : [doc.itemId])),
    keep: computed(() => (hasCurrentPlan.value ? wantedKeep.value : 'proposed')),
    cut: computed((): Cut | undefined => (splitDate.value ? { date: splitDate.value } : undefined)),
    isQuick: computed(() => isQuickToStudy(doc.scenario, items.value)),
    words: computed(() => new Words(formatNumber, doc.scenario)),
  };
});
