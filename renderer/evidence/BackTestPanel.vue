<script setup lang="ts">
import { History } from '@lucide/vue';
import { computed, watch } from 'vue';
import { monthsChart, replayChart } from '../../main/evidence/back-test/chart';
import { backTestExhibit } from '../../main/evidence/back-test/exhibit';
import { hasSalesHistory } from '../../main/evidence/back-test/history-split';
import { withRecords } from '../../main/model/back-test-record';
import { digest } from '../../main/model/hash';
import AppChart from '../charts/AppChart.vue';
import { useDocument } from '../document/store';
import AppButton from '../ui/AppButton.vue';
import CommandButton from '../ui/CommandButton.vue';
import { token } from '../ui/theme';
import AnswerFrame from './AnswerFrame.vue';
import AnswerTable from './AnswerTable.vue';
import { useEvidence } from './store';
import { useAnswer } from './use-answer';

const doc = useDocument();
const evidence = useEvidence();
const hasHistory = computed(() =>
  evidence.items.some((item) => hasSalesHistory(doc.scenario, item)),
);
const asking = useAnswer(
  'backTest',
  () => (hasHistory.value ? { itemIds: evidence.itemIds, cut: evidence.cut } : undefined),
  () => evidence.isQuick,
);
const exhibit = computed(() => asking.answer && backTestExhibit(asking.answer, evidence.words));
const only = computed(() =>
  asking.answer?.items.length === 1 ? asking.answer.items[0] : undefined,
);
const chart = computed(() => only.value && replayChart(only.value, evidence.words, token));
const months = computed(() => asking.answer && monthsChart(asking.answer, evidence.words, token));

// The verdict on show is the one that the results and the portfolio go by.
watch(
  () => asking.answer,
  (answer) => {
    const fresh = answer?.items.map(({ record }) => record) ?? [];
    if (fresh.every((record) => digest(record) === digest(doc.backTests.get(record.id) ?? null)))
      return;
    const backTests = withRecords(doc.results?.backTests, fresh);
    doc.results = { items: [], ...doc.results, backTests };
  },
  { immediate: true },
);

function setDate({ target }: Event): void {
  const { value } = target as HTMLInputElement;
  // While a year is being typed, the field passes through the years 2, 20 and 202.
  if (value === '' || value >= '1900') evidence.splitDate = value;
}
</script>

<template>
  <div v-if="!hasHistory" class="empty-state">
    <History />
    <h2>No sales history</h2>
    <p>
      Import your sales, and Restock will plan its way through the last year of them, knowing only
      what had sold so far, to show the service and cost that you would have had.
    </p>
    <CommandButton command="import" primary />
  </div>
  <template v-else>
    <div class="row">
      <label class="row">
        Replay from
        <input
          type="date"
          class="input"
          max="9999-12-31"
          :value="evidence.splitDate"
          @change="setDate"
        />
      </label>
      <AppButton
        v-if="evidence.splitDate"
        label="Use the usual period"
        @click="evidence.splitDate = ''"
      />
      <span v-else class="muted">
        Without a date, the last year is replayed, or the last third of a history under two years.
      </span>
    </div>
    <AnswerFrame :asking :exhibit doing="Planning through the past">
      <template v-if="exhibit">
        <div class="card"><AnswerTable :table="exhibit.tables[0]" /></div>
        <div class="halves">
          <section v-if="months" class="card stack">
            <h2>Service by month</h2>
            <AppChart :option="months" :height="360" label="Service by month" />
          </section>
          <div class="card">
            <AnswerTable :table="{ ...exhibit.tables[1], title: undefined }" />
          </div>
        </div>
        <div v-for="table in exhibit.tables.slice(2)" :key="table.title" class="card">
          <AnswerTable :table />
        </div>
        <section v-if="chart" class="card stack">
          <div class="row">
            <h2>Stock in one replay</h2>
            <span class="muted">All facilities together, each evening.</span>
          </div>
          <AppChart :option="chart" label="Stock in one replay" />
        </section>
      </template>
    </AnswerFrame>
  </template>
</template>
