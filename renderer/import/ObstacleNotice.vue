<script setup lang="ts">
import { CircleAlert, CircleHelp } from '@lucide/vue';
import { computed } from 'vue';
import type { Answer, Obstacle } from '../../main/model/import-report';
import AppButton from '../ui/AppButton.vue';
import ChoiceField from './ChoiceField.vue';
import { useImport } from './store';

const MOST_BUTTONS = 4;

const { obstacle } = defineProps<{ obstacle: Obstacle }>();
const importing = useImport();
const answers = computed(() => (obstacle.setting === 'columns' ? [] : (obstacle.answers ?? [])));
const readings = computed(() => obstacle.answers?.filter(({ choices }) => choices) ?? []);
const isQuestion = computed(() => answers.value.length + readings.value.length > 0);
const option = computed(() => ({
  label: 'Answer',
  values: Object.fromEntries(answers.value.map(({ value, label }) => [value, label])),
}));

function answer(value: string | undefined): void {
  const { table, setting = '' } = obstacle;
  if (table === undefined) void importing.choose({ [setting]: value });
  else void importing.chooseFor(table, { [setting]: value });
}

function read({ choices = {} }: Answer): void {
  const table = obstacle.table ?? '';
  const earlier = choices.kind === 'skip' ? [] : (importing.choicesFor(table).columns ?? []);
  void importing.chooseFor(table, {
    ...choices,
    columns: [...earlier, ...(choices.columns ?? [])],
  });
}
</script>

<template>
  <div class="notice" :class="isQuestion ? 'warn' : 'bad'" role="alert">
    <component :is="isQuestion ? CircleHelp : CircleAlert" />
    <div class="spacer stack">
      <p class="message">
        {{ obstacle.message }}
        <template v-if="obstacle.setting === 'columns'">{{
          readings.length > 0
            ? 'Choose here, or with the lists above the columns.'
            : 'Use the lists above the columns to correct this.'
        }}</template>
      </p>
      <div v-if="readings.length > 0" class="row readings">
        <AppButton
          v-for="reading in readings"
          :key="reading.label"
          :label="reading.label"
          @click="read(reading)"
        />
      </div>
    </div>
    <ChoiceField
      v-if="answers.length > MOST_BUTTONS"
      :option
      automatic="Choose…"
      @choose="answer"
    />
    <template v-else>
      <AppButton v-for="{ value, label } in answers" :key="value" :label @click="answer(value)" />
    </template>
  </div>
</template>

<style scoped>
.readings {
  flex-wrap: wrap;
}
</style>
