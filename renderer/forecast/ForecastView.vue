<script setup lang="ts">
import { ChartSpline, Download, Info } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import { Words } from '../../main/present/words';
import { call } from '../api/call';
import { deliver } from '../api/files';
import { onReveal } from '../document/reveal';
import { useDocument } from '../document/store';
import { useSession } from '../shell/session';
import AppButton from '../ui/AppButton.vue';
import { formatNumber } from '../ui/format';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { toastError } from '../ui/toasts';
import AccuracyCard from './AccuracyCard.vue';
import EventsCard from './EventsCard.vue';
import FiguresCard from './FiguresCard.vue';
import ForecastSettings from './ForecastSettings.vue';
import HistoryCard from './HistoryCard.vue';
import ItemLinks from './ItemLinks.vue';
import PatternCard from './PatternCard.vue';
import RulesCard from './RulesCard.vue';
import { useDetail, wantedPeriod } from './use-forecast';

const doc = useDocument();
const session = useSession();
const root = useTemplateRef('root');
const shown = useDetail();
const place = computed(() => shown.detail?.place);
const words = computed(() => new Words(formatNumber, { facilities: doc.scenario.facilities }));
const periodNames = { day: 'Days', week: 'Weeks', month: 'Months' };

/** By element id. On a small screen nothing else shows how much lies below the chart. */
const parts = { sales: 'Sales', figures: 'Figures', events: 'Promotions and settings' };
const jumpTo = (id: string): void => document.getElementById(id)?.scrollIntoView();

function turnOn(): void {
  doc.enter('Plan from a forecast', [{ field: 'forecast.enabled', text: 'true' }]);
}

const isExporting = ref(false);
async function exportForecast(): Promise<void> {
  isExporting.value = true;
  await session
    .flush()
    .then(() => call('exportForecast'))
    .then(deliver, toastError);
  isExporting.value = false;
}

onReveal('forecast', ({ field = '' }) => {
  const fields = [...(root.value?.querySelectorAll<HTMLElement>('[data-field]') ?? [])];
  const found = fields.find(({ dataset }) => `${field}.`.startsWith(`${dataset.field}.`));
  found?.querySelector<HTMLElement>('.input, button')?.focus();
});
</script>

<template>
  <div ref="root" class="view">
    <div class="toolbar">
      <h2>Forecast</h2>
      <template v-if="place">
        <select
          class="input"
          aria-label="Place"
          :value="place.id"
          @change="doc.selection = [($event.target as HTMLSelectElement).value]"
        >
          <option v-for="id in shown.detail?.places" :key="id" :value="id">
            {{ words.facility(id) }}
          </option>
        </select>
        <SegmentedControl
          v-if="place.periods.length > 1"
          v-model="wantedPeriod"
          label="Period"
          :options="place.periods.map((value) => ({ value, text: periodNames[value] }))"
        />
        <nav class="row" aria-label="Parts of the forecast">
          <span class="divider" />
          <AppButton v-for="(label, id) in parts" :key="id" :label quiet @click="jumpTo(id)" />
        </nav>
      </template>
      <span class="spacer" />
      <AppButton
        label="Export forecast"
        title="Every item, as a workbook that you can edit and import again"
        :icon="Download"
        :disabled="!shown.detail || isExporting"
        @click="exportForecast"
      />
    </div>
    <div
      class="scroll"
      tabindex="0"
      role="region"
      aria-label="Forecast and its inputs"
      :aria-busy="shown.isBehind"
    >
      <div id="sales" class="stack page">
        <div v-if="!doc.scenario.forecast?.enabled && shown.detail" class="notice info">
          <Info />
          <p class="spacer">
            Your plans do not use this forecast yet. They take demand to be steady.
          </p>
          <AppButton label="Plan from this forecast" primary @click="turnOn" />
        </div>
        <div v-if="shown.detail && place" class="stack" :class="{ behind: shown.isBehind }">
          <HistoryCard :place />
          <div class="pair">
            <PatternCard :place />
            <AccuracyCard :item="shown.detail.item" :facility="place.id" />
          </div>
          <div id="figures" class="pair">
            <FiguresCard :item="shown.detail.item" :place />
            <RulesCard :facility="place.id" />
          </div>
        </div>
        <div v-else class="card empty-state">
          <ChartSpline />
          <p v-if="shown.failure" class="message" role="alert">{{ shown.failure }}</p>
          <p v-else-if="shown.detail">
            This item has no sales to forecast from. Import some, or name an item that it sells
            like.
          </p>
          <p v-else>Forecasting…</p>
        </div>
        <div id="events" class="pair">
          <EventsCard :as-of="shown.detail?.asOf" :expected="place?.events" />
          <div class="stack">
            <ItemLinks v-if="doc.scenario.items?.length" :key="doc.itemId" />
            <ForecastSettings />
          </div>
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.toolbar {
  padding: 0 12px 0 16px;
}
select {
  max-width: 220px;
  margin-left: 6px;
}
nav {
  gap: 0;
}
nav .button {
  color: var(--text-muted);
}
.scroll {
  position: relative;
  flex: 1;
  overflow: auto;
  outline-offset: -2px;
  scroll-padding: 12px;
}
.page {
  max-width: 1500px;
  margin: 0 auto;
  padding: 12px 16px 20px;
}
.pair {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: 12px;
}
/* Only a wait that can be noticed is shown. */
.behind {
  opacity: 0.5;
  transition: opacity 0s 0.4s;
}
</style>
