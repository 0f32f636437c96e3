<script setup lang="ts">
import { GitBranch, Plus, X } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import {
  describeChanges,
  variantPlanTable,
  whatIfExhibit,
} from '../../main/evidence/what-if/exhibit';
import { limits } from '../../main/model/limits';
import type { Change, Variant } from '../../main/model/variant-schema';
import { useDocument } from '../document/store';
import AppButton from '../ui/AppButton.vue';
import AnswerFrame from './AnswerFrame.vue';
import AnswerTable from './AnswerTable.vue';
import { useEvidence } from './store';
import { useAnswer } from './use-answer';
import VariantDialog from './VariantDialog.vue';

const doc = useDocument();
const evidence = useEvidence();
const variants = computed(() => doc.scenario.variants ?? []);
const asking = useAnswer(
  'whatIf',
  () =>
    variants.value.length > 0 ? { itemIds: evidence.itemIds, keep: evidence.keep } : undefined,
  () => evidence.isQuick,
);
const exhibit = computed(() => asking.answer && whatIfExhibit(asking.answer, evidence.words));

const detailed = ref<string>();
const ofOneItem = computed(() =>
  asking.answer?.items.length === 1 ? asking.answer.items[0].variants : [],
);
const detail = computed(
  () => ofOneItem.value.find(({ name }) => name === detailed.value) ?? ofOneItem.value[0],
);

/** The place in the list that the dialog is editing; one past the end for a new variant. */
const editing = shallowRef<number>();
const suggestions: Change[] = [
  { kind: 'demand', value: 0.2 },
  { kind: 'leadTime', value: 3 },
];

function setVariants(label: string, list: Variant[]): void {
  const scenario = { ...doc.scenario, variants: list } as typeof doc.scenario;
  if (list.length === 0) delete scenario.variants;
  doc.commit(label, { scenario });
}

function save(variant: Variant, at = editing.value ?? variants.value.length): void {
  setVariants('Save the variant', variants.value.toSpliced(at, 1, variant));
  editing.value = undefined;
}
</script>

<template>
  <div v-if="variants.length === 0" class="empty-state">
    <GitBranch />
    <h2>No variants yet</h2>
    <p>
      A variant is a list of changes, saved with the scenario: more demand, a longer lead time, a
      store moved to another warehouse. See what it does to the plan, and what a new plan would do.
    </p>
    <div class="row">
      <AppButton
        v-for="change in suggestions"
        :key="change.kind"
        :label="describeChanges([change], evidence.words)"
        @click="save({ name: describeChanges([change], evidence.words), changes: [change] })"
      />
      <AppButton label="New variant…" :icon="Plus" primary @click="editing = 0" />
    </div>
  </div>
  <template v-else>
    <div class="row variants">
      <span v-for="(variant, at) in variants" :key="at" class="chip">
        <button
          type="button"
          class="link truncate"
          :title="`Edit ${variant.name}`"
          @click="editing = at"
        >
          {{ variant.name }}
        </button>
        <AppButton
          :label="`Delete ${variant.name}`"
          :icon="X"
          icon-only
          quiet
          @click="setVariants('Delete the variant', variants.toSpliced(at, 1))"
        />
      </span>
      <AppButton
        label="New variant…"
        :icon="Plus"
        :disabled="variants.length >= limits.variants"
        @click="editing = variants.length"
      />
      <span class="spacer" />
      <label v-if="evidence.hasCurrentPlan" class="row">
        Plan to keep
        <select v-model="evidence.wantedKeep" class="input">
          <option value="proposed">Proposed</option>
          <option value="current">Current</option>
        </select>
      </label>
    </div>
    <AnswerFrame :asking :exhibit doing="Optimising each variant">
      <div v-for="table in exhibit?.tables" :key="table.title" class="card compared">
        <AnswerTable :table />
      </div>
      <div v-if="detail" class="card stack">
        <label v-if="ofOneItem.length > 1" class="row">
          By facility, for
          <select
            class="input"
            :value="detail.name"
            @change="detailed = ($event.target as HTMLSelectElement).value"
          >
            <option v-for="{ name } in ofOneItem" :key="name" :value="name">{{ name }}</option>
          </select>
        </label>
        <AnswerTable :table="variantPlanTable(detail.name, detail.facilities, evidence.words)" />
      </div>
    </AnswerFrame>
  </template>
  <VariantDialog
    v-if="editing !== undefined"
    :variant="variants[editing]"
    @save="save"
    @close="editing = undefined"
  />
</template>

<style scoped>
.variants {
  flex-wrap: wrap;
}
.chip {
  --control-height: 26px;
  display: inline-flex;
  align-items: center;
  max-width: 340px;
  padding-left: 10px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface);
}
select {
  max-width: 340px;
}
/* The two tables are read one above the other, so their columns line up. */
.compared :deep(table) {
  table-layout: fixed;
}
.compared :deep(thead th:first-child) {
  width: 24%;
}
</style>
