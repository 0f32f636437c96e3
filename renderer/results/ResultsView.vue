<script setup lang="ts">
import { ChartColumn, CircleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { useDocument } from '../document/store';
import RunProgress from '../run/RunProgress.vue';
import { useRun } from '../run/store';
import AppButton from '../ui/AppButton.vue';
import CommandButton from '../ui/CommandButton.vue';
import { runCommand } from '../ui/commands';
import { useHandEdits } from './hand-edits';
import ItemDashboard from './ItemDashboard.vue';
import { showsCurrentPlan } from './result-commands';

const doc = useDocument();
const run = useRun();
const handEdits = useHandEdits();

const failure = computed(
  () => run.failure ?? doc.failures.find(({ id }) => id === doc.itemId)?.message,
);
const title = computed(() => {
  if (!doc.currentResult) return 'Results';
  if (doc.currentResult.search) return 'Proposed plan';
  return !handEdits.original && showsCurrentPlan() ? 'Current plan' : 'Your own plan';
});

/** By element id. On a small screen nothing else shows that there are charts below the plan. */
const parts = computed((): Record<string, string> => ({
  plan: 'Plan',
  ...(doc.currentResult?.asOf && { weeks: 'Schedule' }),
  charts: 'Cost and service',
  stock: 'Stock over time',
}));
const jumpTo = (id: string): void => document.getElementById(id)?.scrollIntoView();
</script>

<template>
  <div class="view">
    <RunProgress v-if="run.active" />
    <template v-else>
      <div class="toolbar">
        <h2>{{ title }}</h2>
        <nav v-if="doc.currentResult" class="row" aria-label="Parts of the results">
          <span class="divider" />
          <AppButton v-for="(label, id) in parts" :key="id" :label quiet @click="jumpTo(id)" />
        </nav>
        <span class="spacer" />
        <CommandButton v-if="doc.items.length > 1" command="optimiseItem" />
        <CommandButton command="adopt" />
        <CommandButton command="export" />
      </div>
      <div class="scroll" tabindex="0" role="region" aria-label="Results">
        <div id="plan" class="stack page">
          <div v-if="failure" class="notice bad" role="alert">
            <CircleAlert />
            <p class="message"><b>The run failed; your work is as it was.</b> {{ failure }}</p>
          </div>
          <ItemDashboard v-if="doc.currentResult" :result="doc.currentResult" />
          <div v-else class="empty-state">
            <ChartColumn />
            <h2>No results yet</h2>
            <p>
              Restock looks for the cheapest reorder points and order quantities that meet your
              service targets.
            </p>
            <AppButton label="Find the best plan" primary @click="runCommand('optimise')" />
          </div>
        </div>
      </div>
    </template>
  </div>
</template>

<style scoped>
nav {
  gap: 0;
}
nav .button {
  color: var(--text-muted);
}
.toolbar {
  padding: 0 12px 0 16px;
}
.scroll {
  position: relative;
  flex: 1;
  overflow: auto;
  outline-offset: -2px;
}
.page {
  max-width: 1500px;
  min-height: 100%;
  margin: 0 auto;
  padding: 12px 16px 20px;
}
</style>
