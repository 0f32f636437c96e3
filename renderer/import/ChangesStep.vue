<script setup lang="ts">
import { computed } from 'vue';
import type { ImportReport } from '../../main/model/import-report';
import { formatCount } from '../ui/format';

const { report } = defineProps<{ report: ImportReport }>();

const leftOut = computed(() =>
  report.tables.flatMap(({ name, kind, skipped, notes }) =>
    kind === 'skip'
      ? `${name}: ${notes.join(' ')}`
      : skipped.map(
          ({ count, reason }) => `${name}: ${formatCount(count, 'row')} left out, ${reason}.`,
        ),
  ),
);
const sections = computed(() =>
  [
    {
      title: 'Totals to check against your source',
      lines: report.tables.flatMap(({ name, totals }) => (totals ? `${name}: ${totals}.` : [])),
    },
    {
      title: 'What will change',
      lines:
        report.changes.length > 0
          ? report.changes
          : ['Nothing: the scenario already has these values.'],
    },
    {
      title: 'Assumed, because no table gave them',
      lines: report.assumed,
      help: 'They stay marked as assumed, in the results too, until you replace them.',
    },
    { title: 'Worth checking', lines: report.warnings, tone: 'warn' },
    { title: 'What was done with your data', lines: [...report.notes, ...leftOut.value] },
  ].filter(({ lines }) => lines.length > 0),
);
</script>

<template>
  <div class="sections halves" tabindex="0" role="group" aria-label="Summary of the import">
    <section v-for="{ title, lines, help, tone } in sections" :key="title" class="card">
      <h3 :class="tone">{{ title }}</h3>
      <p v-if="help" class="muted small">{{ help }}</p>
      <ul>
        <li v-for="line in lines" :key="line">{{ line }}</li>
      </ul>
    </section>
  </div>
</template>

<style scoped>
.sections {
  overflow: auto;
}
ul {
  margin: 6px 0 0;
  padding-left: 18px;
  overflow-wrap: anywhere;
}
li + li {
  margin-top: 3px;
}
</style>
