<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import type { OutputOf } from '../../main/app/api';
import { patterns } from '../../main/model/demand-fit';
import { demandSchema } from '../../main/model/facility-schema';
import { fieldInfo } from '../../main/model/fields';
import { leftOutReasons, type LeftOutReason } from '../../main/model/forecast-schema';
import { fittedKinds, type FittedKind } from '../../main/model/import-choices';
import type { SeriesReport } from '../../main/model/import-report';
import { call } from '../api/call';
import { formatAmount, formatCount, formatNumber } from '../ui/format';
import ChoiceField from './ChoiceField.vue';
import HistoryChoices from './HistoryChoices.vue';
import SeriesCharts from './SeriesCharts.vue';
import { useImport } from './store';

const MOST_LISTED = 200;
const { choices: modelLabels = {} } = fieldInfo(demandSchema);

const importing = useImport();
const search = ref('');
const onlyDoubtful = ref(false);
const nameOf = ({ item, facility }: SeriesReport): string =>
  item === undefined ? facility : `${item} at ${facility}`;
const keyOf = ({ item, facility }: Pick<SeriesReport, 'item'> & { facility?: string }): string =>
  JSON.stringify([item, facility]);
// Years of sales nearly always hold a large day. It lifts a steady average, but a forecast moves on.
const isDoubtful = ({ warnings, outliers }: SeriesReport): boolean =>
  warnings.length > 0 || (outliers.length > 0 && !importing.report?.forecasts);

const leftOutOf = ({ leftOut = {} }: SeriesReport): string =>
  Object.entries(leftOut)
    .map(
      ([reason, days]) =>
        `${leftOutReasons[reason as LeftOutReason]}: ${formatCount(Math.round(days), 'day')}`,
    )
    .join('. ');

const all = computed(() => importing.report?.series.toSorted((a, b) => b.units - a.units) ?? []);
const found = computed(() =>
  all.value.filter(
    (one) =>
      (!onlyDoubtful.value || isDoubtful(one)) &&
      nameOf(one).toLowerCase().includes(search.value.trim().toLowerCase()),
  ),
);
const chosenKey = ref<string>();
const chosen = computed(
  () => found.value.find((one) => keyOf(one) === chosenKey.value) ?? found.value.at(0),
);

const shown = shallowRef<{ series: SeriesReport } & OutputOf<'importedSeries'>>();
watch(
  chosen,
  async (series) => {
    const data =
      series &&
      (await call('importedSeries', { item: series.item, facility: series.facility }).catch(
        () => undefined,
      ));
    if (series === chosen.value) shown.value = series && { series, ...data };
  },
  { immediate: true },
);

const modelOption = computed(() => {
  const kinds = fittedKinds.filter((kind) => kind !== 'history' || chosen.value?.period === 'day');
  return {
    label: 'Demand model',
    values: Object.fromEntries(kinds.map((kind) => [kind, modelLabels[kind]])),
  };
});
const overrideOf = (series: SeriesReport): FittedKind | undefined =>
  importing.choices.models?.find((model) => keyOf(model) === keyOf(series))?.kind;

function chooseModel(series: SeriesReport, kind: string | undefined): void {
  const others = importing.choices.models?.filter((model) => keyOf(model) !== keyOf(series)) ?? [];
  const own = kind
    ? [{ item: series.item, facility: series.facility, kind: kind as FittedKind }]
    : [];
  void importing.choose({ models: [...others, ...own] });
}
</script>

<template>
  <div class="panes">
    <div class="list">
      <input
        v-model="search"
        class="input search"
        type="search"
        aria-label="Find an item or facility"
        placeholder="Find an item or facility"
      />
      <label class="row small only"
        ><input v-model="onlyDoubtful" type="checkbox" /> Only those to check ({{
          formatNumber(all.filter(isDoubtful).length)
        }})</label
      >
      <button
        v-for="series in found.slice(0, MOST_LISTED)"
        :key="keyOf(series)"
        type="button"
        class="entry row"
        :aria-pressed="series === chosen"
        :title="nameOf(series)"
        @click="chosenKey = keyOf(series)"
      >
        <span class="spacer truncate">
          {{ nameOf(series) }}<br />
          <span class="muted small"
            >{{ formatAmount(series.mean) }} a day,
            {{ series.pattern === 'none' ? 'no sales' : series.pattern }}</span
          >
        </span>
        <TriangleAlert v-if="isDoubtful(series)" class="warn" role="img" aria-label="To check" />
      </button>
      <p v-if="found.length > MOST_LISTED" class="muted small only">
        Search to see the other {{ formatNumber(found.length - MOST_LISTED) }}.
      </p>
    </div>
    <div class="detail stack">
      <template v-if="shown">
        <div class="row heading">
          <div class="spacer">
            <h3>
              {{ nameOf(shown.series) }} <span class="badge info">{{ shown.series.pattern }}</span>
            </h3>
            <p class="muted">
              {{ patterns[shown.series.pattern] }}. On average
              {{ formatAmount(shown.series.mean) }} units a day, give or take
              {{ formatAmount(shown.series.sd) }}, over {{ formatCount(shown.series.days, 'day') }}.
            </p>
          </div>
          <ChoiceField
            :option="modelOption"
            :value="overrideOf(shown.series)"
            :automatic="
              overrideOf(shown.series) ? 'Best fit' : `Best fit: ${modelLabels[shown.series.model]}`
            "
            @choose="chooseModel(shown.series, $event)"
          />
        </div>
        <SeriesCharts
          v-if="shown.salesHistory && shown.demand"
          :history="shown.salesHistory"
          :demand="shown.demand"
          :mean="shown.series.mean"
          :outliers="shown.series.outliers"
        />
        <p v-if="shown.series.outliers.length > 0" class="notice warn">
          <TriangleAlert />
          {{ formatCount(shown.series.outliers.length, shown.series.period) }} had unusually large
          sales. Choose below what to do with them.
        </p>
        <p v-if="shown.series.leftOut" class="muted">{{ leftOutOf(shown.series) }}.</p>
        <p v-for="warning in shown.series.warnings" :key="warning" class="notice warn">
          <TriangleAlert /> {{ warning }}
        </p>
      </template>
      <p v-else-if="found.length === 0" class="muted">No series matches.</p>
      <span class="spacer" />
      <HistoryChoices />
    </div>
  </div>
</template>

<style scoped src="./panes.css" />
<style scoped>
.search {
  width: 100%;
}
.only {
  margin: 6px 4px;
}
.heading {
  align-items: flex-start;
  gap: 24px;
  overflow-wrap: anywhere;
}
.heading .field {
  flex: none;
  width: 300px;
}
</style>
