<script setup lang="ts">
import { CircleAlert, CircleCheck, CircleMinus, Plus, X } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { kindsFor } from '../../main/model/import-choices';
import type { TableReport } from '../../main/model/import-report';
import AppButton from '../ui/AppButton.vue';
import { useImport } from './store';
import TableStep from './TableStep.vue';

defineEmits<{ add: [] }>();
const importing = useImport();
const tables = computed(() => importing.report?.tables ?? []);
const isBlocked = ({ name }: TableReport): boolean =>
  importing.report?.obstacles.some(({ table }) => table === name) ?? false;

const chosenName = ref<string>();
const shown = computed(
  () =>
    tables.value.find(({ name }) => name === chosenName.value) ??
    tables.value.find(({ kind }) => kind !== 'skip') ??
    tables.value.at(0),
);
// The table that needs an answer comes forward, unless the one on show needs one too.
watch(
  tables,
  () =>
    (chosenName.value = (
      shown.value && isBlocked(shown.value)
        ? shown.value
        : (tables.value.find(isBlocked) ?? shown.value)
    )?.name),
  { immediate: true },
);

const tablesOf = (file: File): TableReport[] =>
  tables.value.filter(({ name }) => name === file.name || name.startsWith(`${file.name} [`));
const kindOf = ({ kind, figuresAre, joinedTo, onlyCodes }: TableReport): string =>
  joinedTo
    ? 'Joined to its lines'
    : onlyCodes
      ? 'Only codes were read'
      : kind === 'scenario'
        ? 'Whole scenario'
        : kind === 'skip'
          ? 'Left out'
          : kindsFor(figuresAre)[kind];
const remove = (file: File): Promise<void> =>
  importing.setFiles(importing.files.filter((other) => other !== file));
</script>

<template>
  <div class="panes">
    <div class="list">
      <div v-for="file in importing.files" :key="file.name">
        <div class="row file">
          <b class="truncate spacer" :title="file.name">{{ file.name }}</b>
          <AppButton
            :label="`Remove ${file.name}`"
            :icon="X"
            icon-only
            quiet
            @click="remove(file)"
          />
        </div>
        <button
          v-for="table in tablesOf(file)"
          :key="table.name"
          type="button"
          class="entry row"
          :aria-pressed="table === shown"
          @click="chosenName = table.name"
        >
          <CircleAlert v-if="isBlocked(table)" class="bad" />
          <CircleAlert v-else-if="table.onlyCodes" class="warn" />
          <CircleMinus v-else-if="table.kind === 'skip' && !table.joinedTo" class="muted" />
          <CircleCheck v-else class="good" />
          <span>
            <span v-if="table.name !== file.name"
              >{{ table.name.slice(file.name.length + 2, -1) }}<br
            /></span>
            <span class="muted small">{{ kindOf(table) }}</span>
          </span>
        </button>
      </div>
      <AppButton label="Add files…" :icon="Plus" quiet @click="$emit('add')" />
    </div>
    <div class="detail stack"><TableStep v-if="shown" :key="shown.name" :table="shown" /></div>
  </div>
</template>

<style scoped src="./panes.css" />
<style scoped>
.file {
  padding-left: 8px;
}
</style>
