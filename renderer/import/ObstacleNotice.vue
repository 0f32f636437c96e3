<script setup lang="ts">
import { CircleAlert, CircleHelp } from '@lucide/vue';
import { computed } from 'vue';
import type { Obstacle } from '../../main/model/import-report';
import AppButton from '../ui/AppButton.vue';
import ChoiceField from './ChoiceField.vue';
import { useImport } from './store';

const MOST_BUTTONS = 4;

const { obstacle } = defineProps<{ obstacle: Obstacle }>();
const importing = useImport();
const answers = computed(() => (obstacle.setting === 'columns' ? [] : (obstacle.answers ?? [])));
const option = computed(() => ({
  label: 'Answer',
  values: Object.fromEntries(answers.value.map(({ value, label }) => [value, label])),
}));

function answer(value: string | undefined): void {
  const { table, setting = '' } = obstacle;
  if (table === undefined) void importing.choose({ [setting]: value });
  else void importing.chooseFor(table, { [setting]: value });
}
</script>

<template>
  <div class="notice" :class="answers.length > 0 ? 'warn' : 'bad'" role="alert">
    <component :is="answers.length > 0 ? CircleHelp : CircleAlert" />
    <p class="spacer message">
      {{ obstacle.message }}
      <template v-if="obstacle.setting === 'columns'"
        >Use the lists above the columns to correct this.</template
      >
    </p>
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
