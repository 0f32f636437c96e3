<script setup lang="ts">
import { CircleAlert, FileSpreadsheet } from '@lucide/vue';
import { tableExtensions } from '../../main/model/table-extensions';
import { computed, ref, watch } from 'vue';
import { pickFiles } from '../api/files';
import { useSession } from '../shell/session';
import AppButton from '../ui/AppButton.vue';
import AppDialog from '../ui/AppDialog.vue';
import CommandButton from '../ui/CommandButton.vue';
import ChangesStep from './ChangesStep.vue';
import ColumnsStep from './ColumnsStep.vue';
import DemandStep from './DemandStep.vue';
import ObstacleNotice from './ObstacleNotice.vue';
import { useImport } from './store';

const importing = useImport();
const session = useSession();
const step = ref('Columns');
const hasResult = computed(() => importing.report?.obstacles.length === 0);
const steps = computed(() => [
  'Columns',
  ...(importing.report?.series.length ? ['Demand'] : []),
  'Changes',
]);
const nextStep = computed(() => steps.value.at(steps.value.indexOf(step.value) + 1));
watch(hasResult, () => (step.value = 'Columns'));

const chooseFiles = async (): Promise<void> =>
  importing.add(await pickFiles(tableExtensions, { multiple: true }));
const advance = (): unknown => (nextStep.value ? (step.value = nextStep.value) : importing.apply());
</script>

<template>
  <AppDialog
    :title="`Import spreadsheets${session.file ? ` into ${session.file.title}` : ''}`"
    :width="importing.files.length > 0 ? 1180 : 560"
    @close="importing.close"
  >
    <div v-if="importing.files.length === 0" class="empty-state drop">
      <FileSpreadsheet />
      <h3>Drop Excel or CSV files here</h3>
      <p>
        Sales, stock on hand, open orders, locations and their suppliers, items and costs, today’s
        reorder points, past lead times, promotions, your own forecast: any of them, laid out as you
        have them. Sales alone are enough to start.
      </p>
      <AppButton label="Choose files…" primary autofocus @click="chooseFiles" />
      <CommandButton command="saveTemplate" quiet />
    </div>
    <div v-else class="work stack">
      <div class="tabs" role="tablist" aria-label="Steps">
        <button
          v-for="(name, index) in steps"
          :key="name"
          type="button"
          class="tab"
          role="tab"
          :aria-selected="name === step"
          :disabled="index > 0 && !hasResult"
          @click="step = name"
        >
          {{ index + 1 }}. {{ name }}
        </button>
      </div>
      <p v-if="importing.failure" class="notice bad" role="alert">
        <CircleAlert /> {{ importing.failure }}
      </p>
      <div v-if="importing.report?.obstacles.length" class="obstacles stack">
        <ObstacleNotice
          v-for="obstacle in importing.report.obstacles"
          :key="obstacle.message"
          :obstacle
        />
      </div>
      <DemandStep v-if="step === 'Demand'" />
      <ChangesStep v-else-if="step === 'Changes' && importing.report" :report="importing.report" />
      <ColumnsStep v-else @add="chooseFiles" />
    </div>
    <template v-if="importing.files.length > 0" #actions>
      <template v-if="importing.progress">
        <progress :value="importing.progress.fraction" aria-label="Import progress" />
        <span class="muted truncate spacer" role="status">{{ importing.progress.step }}…</span>
      </template>
      <span v-else class="muted spacer"
        >Nothing changes until you press Import, and Undo takes it all back.</span
      >
      <AppButton label="Cancel" @click="importing.close" />
      <AppButton
        :label="nextStep ? 'Next' : 'Import'"
        primary
        :disabled="!importing.isReady"
        @click="advance"
      />
    </template>
  </AppDialog>
</template>

<style scoped>
.drop {
  border: 1px dashed var(--border-strong);
  border-radius: 8px;
}
.work {
  height: min(640px, calc(100vh - 180px));
}
.tabs {
  flex: none;
  border-bottom: 1px solid var(--border);
}
.tab:disabled {
  opacity: 0.5;
}
.obstacles {
  flex: none;
  gap: 6px;
  max-height: 35%;
  overflow: auto;
}
progress {
  width: 220px;
}
</style>
