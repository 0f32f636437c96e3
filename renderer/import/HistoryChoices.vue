<script setup lang="ts">
import { computed } from 'vue';
import { historiesOf } from '../../main/forecast/histories';
import { importOptions, type ImportOption } from '../../main/model/import-choices';
import { limits } from '../../main/model/limits';
import { useDocument } from '../document/store';
import FormField from '../ui/FormField.vue';
import ChoiceField from './ChoiceField.vue';
import { useImport } from './store';

// The choices that hold for all series.
const importing = useImport();
const doc = useDocument();
const planning = {
  label: 'Plan for',
  values: { forecast: 'A forecast, with trend and season', steady: 'Steady demand' },
};
const options = computed((): ImportOption[] => {
  const hasTotals = importing.report?.series.some(({ period }) => period !== 'day');
  const hasSaved = historiesOf(doc.scenario).length > 0;
  return [
    ...(hasSaved ? (['history', 'unlistedSales'] as const) : []),
    ...(['launch', 'returns', 'outliers'] as const),
    ...(hasTotals ? (['lastPeriod'] as const) : []),
  ];
});

function chooseMonths({ target }: Event): void {
  const field = target as HTMLInputElement;
  if (field.reportValidity())
    void importing.choose({ historyMonths: field.valueAsNumber || undefined });
}
</script>

<template>
  <div class="for-all small" role="group" aria-label="For all series">
    <ChoiceField
      :option="planning"
      :value="importing.report?.forecasts ? 'forecast' : 'steady'"
      @choose="importing.choose({ steady: $event === 'steady' })"
    />
    <FormField v-slot="control" label="Months of history to use">
      <input
        v-bind="control"
        class="input"
        type="number"
        min="1"
        :max="limits.historyMonths"
        :placeholder="String(doc.scenario.forecast?.historyMonths ?? 'All')"
        :value="importing.choices.historyMonths"
        @change="chooseMonths"
      />
    </FormField>
    <ChoiceField
      v-for="name in options"
      :key="name"
      :option="importOptions[name]"
      :value="importing.optionOf(name)"
      @choose="importing.choose({ [name]: $event })"
    />
  </div>
</template>

<style scoped>
.for-all {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
  padding-top: 10px;
  border-top: 1px solid var(--border);
}
</style>
