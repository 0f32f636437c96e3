<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { ComingPeriod, PlaceDetail } from '../../main/forecast/detail';
import { forecastOverrideSchema } from '../../main/model/forecast-schema';
import {
  periodHeaders,
  periodInWords,
  rangeInWords,
  unitsInWords,
} from '../../main/present/forecast-exhibit';
import { useDocument } from '../document/store';
import { parseValue, Refusal, specOf } from '../document/value-spec';
import AppButton from '../ui/AppButton.vue';
import { formatExact, numbers } from '../ui/format';
import TextInput from '../ui/TextInput.vue';
import { withOwnFigure } from './own-figures';

const { item, place } = defineProps<{ item: string; place: PlaceDetail }>();
const doc = useDocument();
const spec = specOf(forecastOverrideSchema.shape.units);
const refusal = ref<string>();
watch(
  () => place,
  () => (refusal.value = undefined),
);

const nameOf = ({ from }: ComingPeriod): string => periodInWords(from, place.period);
const units = (value?: number): string => (value === undefined ? '' : unitsInWords(value, numbers));
const hasOwn = computed(() => place.coming.some(({ isOwn }) => isOwn));
const at = computed(() => ({ item, facility: place.id }));

/** Several texts go to one period each, downwards, as one undo step. */
function enter(first: number, texts: string[]): void {
  let { scenario } = doc;
  for (const [step, period] of place.coming.slice(first, first + texts.length).entries()) {
    try {
      const figure = parseValue(spec, texts[step]) as number | undefined;
      scenario = withOwnFigure(scenario, at.value, period, figure);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal.value = `${nameOf(period)}: ${error.message} Nothing was changed.`;
      return;
    }
  }
  refusal.value = undefined;
  doc.commit('Change the forecast', { scenario });
}

function pasteColumn(first: number, event: ClipboardEvent): void {
  const texts =
    event.clipboardData
      ?.getData('text')
      .replace(/\r?\n$/, '')
      .split(/\r?\n|\t/) ?? [];
  if (texts.length < 2) return;
  event.preventDefault();
  enter(first, texts);
}

function clear(): void {
  const span = { from: place.coming[0].from, to: place.coming[place.coming.length - 1].to };
  doc.commit('Clear your figures', {
    scenario: withOwnFigure(doc.scenario, at.value, span, undefined),
  });
}

function moveFrom({ target }: Event, row: 'nextElementSibling' | 'previousElementSibling'): void {
  (target as HTMLElement).closest('tr')?.[row]?.querySelector('input')?.select();
}
</script>

<template>
  <section class="card stack" aria-label="Figures">
    <div class="row">
      <h2>Figures</h2>
      <span class="muted spacer truncate">Type or paste your own where you know better.</span>
      <AppButton label="Clear your figures" :disabled="!hasOwn" @click="clear" />
    </div>
    <div class="periods">
      <table class="table">
        <thead>
          <tr>
            <th>{{ periodHeaders[place.period] }}</th>
            <th class="number">Sold a year before</th>
            <th class="number">Forecast</th>
            <th class="number">Your figure</th>
            <th class="number">80% range</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="(period, row) in place.coming"
            :key="`${item} ${place.id} ${period.from} ${period.to}`"
          >
            <th scope="row">{{ nameOf(period) }}</th>
            <td class="number muted">{{ units(period.lastYear) }}</td>
            <td class="number" :class="{ replaced: period.isOwn }">
              {{ units(period.calculated) }}
            </td>
            <td class="number">
              <TextInput
                class="number"
                inputmode="decimal"
                :value="period.isOwn ? formatExact(+period.mean.toFixed(2)) : ''"
                :aria-label="`Your figure for ${nameOf(period)}`"
                @commit="enter(row, [$event])"
                @paste="pasteColumn(row, $event)"
                @keyup.enter="moveFrom($event, 'nextElementSibling')"
                @keydown.down.prevent="moveFrom($event, 'nextElementSibling')"
                @keydown.up.prevent="moveFrom($event, 'previousElementSibling')"
              />
            </td>
            <td class="number muted">{{ rangeInWords(period, numbers) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="refusal" class="bad small message" role="alert">{{ refusal }}</p>
  </section>
</template>

<style scoped>
.periods {
  max-height: 300px;
  margin: 0 -10px;
  overflow: auto;
  scroll-padding-top: 30px;
}
.input {
  width: 84px;
  height: 24px;
}
.replaced {
  color: var(--text-muted);
  text-decoration: line-through;
}
</style>
