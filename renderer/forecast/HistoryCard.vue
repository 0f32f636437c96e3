<script lang="ts">
import { ref } from 'vue';

// Out here, so that it outlasts a visit to another view.
const showsAll = ref(true);
</script>

<script setup lang="ts">
import { computed } from 'vue';
import type { PlaceDetail } from '../../main/forecast/detail';
import type { Basis } from '../../main/forecast/outlook';
import { forecastChart, leftOutInWords } from '../../main/present/forecast-charts';
import AppChart from '../charts/AppChart.vue';
import { numbers } from '../ui/format';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { token } from '../ui/theme';

const { place } = defineProps<{ place: PlaceDetail }>();

const bases: Record<Basis, string | undefined> = {
  sales: undefined,
  borrowed: 'This item is new, so its forecast leans on the item that it sells like.',
  given: 'There are no sales here, so the forecast rests on your own figures.',
  stopped:
    'This item seems to have stopped selling here, so it gets no more stock. Type a figure below if it will sell again.',
  replaced:
    'Another item replaces this one and has taken over its sales, so it gets no more stock.',
};
/** As many past periods as there are coming ones. */
const recent = computed(() => place.past.slice(-place.coming.length));
const past = computed(() => (showsAll.value ? place.past : recent.value));
const option = computed(() => forecastChart({ ...place, past: past.value }, numbers, token));
const leftOut = computed(() => leftOutInWords(past.value, numbers));
const spans = [
  { value: false, text: 'Recent' },
  { value: true, text: 'All sales' },
];
</script>

<template>
  <section class="card stack">
    <div class="row">
      <h2>Sales and forecast</h2>
      <span class="muted spacer truncate">
        Units a {{ place.period }}. Eight {{ place.period }}s in ten should fall within the range.
      </span>
      <SegmentedControl
        v-if="recent.length < place.past.length"
        v-model="showsAll"
        label="Sales shown"
        :options="spans"
      />
    </div>
    <p
      v-if="bases[place.basis]"
      class="notice"
      :class="place.basis === 'stopped' ? 'warn' : 'info'"
    >
      {{ bases[place.basis] }}
    </p>
    <AppChart :option :height="260" label="Past sales, and the forecast with its 80% range" />
    <p v-if="leftOut.length > 0" class="muted small">
      Left out, because sales then did not show ordinary demand: {{ leftOut.join(', ') }}.
    </p>
  </section>
</template>
