<script setup lang="ts">
import { computed, ref } from 'vue';
import { accuracyExhibit } from '../../main/present/forecast-exhibit';
import AnswerTable from '../evidence/AnswerTable.vue';
import AppButton from '../ui/AppButton.vue';
import { numbers } from '../ui/format';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { useAccuracy } from './use-forecast';

const { item, facility } = defineProps<{ item: string; facility: string }>();
const { accuracy, isRunning, failure, start } = useAccuracy();

const isOverall = ref(false);
const scopes = [
  { value: false, text: 'Here' },
  { value: true, text: 'All items and places' },
];
const exhibit = computed(() => {
  const scored = accuracy.value?.filter(
    (one) => isOverall.value || (one.item === item && one.facility === facility),
  );
  return scored && accuracyExhibit(scored, numbers);
});
</script>

<template>
  <section class="card stack" aria-label="Accuracy">
    <div class="row">
      <h2 class="spacer">Accuracy</h2>
      <SegmentedControl
        v-if="accuracy && accuracy.length > 1"
        v-model="isOverall"
        label="Accuracy of"
        :options="scopes"
      />
    </div>
    <template v-if="exhibit">
      <p :class="{ warn: exhibit.doubtful }">{{ exhibit.headline }}</p>
      <AnswerTable v-for="(table, at) in exhibit.tables" :key="at" :table />
      <p class="muted small">{{ exhibit.notes.join(' ') }}</p>
    </template>
    <div v-else class="empty-state">
      <p v-if="isRunning">Trying the forecast on past sales…</p>
      <template v-else>
        <p class="message">
          {{
            failure ??
            'See how the forecast would have done on past sales, beside two simple methods.'
          }}
        </p>
        <AppButton label="Measure accuracy" @click="start" />
      </template>
    </div>
  </section>
</template>

<style scoped>
.card {
  gap: 8px;
}
</style>
