<script setup lang="ts">
import { AppWindow } from '@lucide/vue';
import { computed, defineAsyncComponent, onMounted, ref, watch } from 'vue';
import { superseded } from './api/transports';
import { useHistoryCommands } from './document/history-commands';
import { useDocument } from './document/store';
import { useEvidenceCommands } from './evidence/evidence-commands';
import ReportDialog from './evidence/ReportDialog.vue';
import { useEvidence } from './evidence/store';
import { useFingerprints } from './forecast/use-fingerprints';
import { useImportCommands } from './import/import-commands';
import { useImport } from './import/store';
import ExportDialog from './results/ExportDialog.vue';
import { exportIsOpen, useResultCommands } from './results/result-commands';
import { useRunCommands } from './run/run-commands';
import { question } from './shell/ask';
import HelpDialog from './shell/HelpDialog.vue';
import { useHostLink } from './shell/host-link';
import QuestionDialog from './shell/QuestionDialog.vue';
import SafetyNotices from './shell/SafetyNotices.vue';
import { useSession } from './shell/session';
import { helpIsOpen, useShellCommands } from './shell/shell-commands';
import StatusBar from './shell/StatusBar.vue';
import TopBar from './shell/TopBar.vue';
import UnsuppliedNotice from './shell/UnsuppliedNotice.vue';
import { views } from './shell/views';
import StartPage from './start/StartPage.vue';
import AppButton from './ui/AppButton.vue';
import ToastHost from './ui/ToastHost.vue';

const session = useSession();
const doc = useDocument();
const evidence = useEvidence();
const importing = useImport();
const ImportDialog = defineAsyncComponent(() => import('./import/ImportDialog.vue'));
const view = computed(() => views.find(({ id }) => id === doc.view) ?? views[0]);

useShellCommands();
useHistoryCommands();
useRunCommands();
useResultCommands();
useImportCommands();
useEvidenceCommands();
useHostLink();
useFingerprints();
onMounted(session.attach);

const questionsAsked = ref(0);
watch(question, () => questionsAsked.value++);
</script>

<template>
  <div class="view">
    <main v-if="superseded" class="empty-state">
      <AppWindow />
      <h1>Restock is open in another tab</h1>
      <p>Only one tab can edit at a time. Your work has moved to the other one.</p>
      <AppButton label="Continue here" primary @click="session.attach" />
    </main>
    <template v-else-if="session.file">
      <TopBar />
      <SafetyNotices />
      <main class="view" :aria-label="view.label">
        <UnsuppliedNotice v-if="view.showsResults" />
        <component :is="view.component" :key="`${view.id} ${doc.loads}`" />
      </main>
      <StatusBar />
    </template>
    <template v-else>
      <SafetyNotices />
      <StartPage v-if="session.ready" />
    </template>
  </div>
  <ExportDialog v-if="exportIsOpen" @close="exportIsOpen = false" />
  <ImportDialog v-if="importing.isOpen" />
  <ReportDialog v-if="evidence.reportIsOpen" @close="evidence.reportIsOpen = false" />
  <HelpDialog v-if="helpIsOpen" @close="helpIsOpen = false" />
  <QuestionDialog v-if="question" :key="questionsAsked" />
  <ToastHost />
</template>
