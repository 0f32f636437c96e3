<script setup lang="ts">
import { computed } from 'vue';
import { facilitiesFor } from '../../main/model/item-model';
import { holdingsOf, stockTotal, type StockTotal } from '../../main/model/money-figures';
import type { ItemResult, Outcome } from '../../main/model/result';
import { stockHelp, stockInWords } from '../../main/present/stock-value';
import { useDocument } from '../document/store';
import { numbers } from '../ui/format';

// `heading` matches the title to those of the cards beside it.
const { results } = defineProps<{ results: ItemResult[]; heading?: boolean }>();
const doc = useDocument();

const facilities = computed(() => {
  const items = new Map(doc.items.map((item) => [item.id, item]));
  return results.map(({ id }) => facilitiesFor(doc.scenario, items.get(id) ?? { id }));
});
const totalOf = (outcomes: Outcome[]): StockTotal =>
  stockTotal(outcomes.map((outcome, at) => holdingsOf(outcome, facilities.value[at])));

const total = computed(() => totalOf(results));
const words = computed(() => stockInWords(total.value, numbers, doc.scenario.money?.currency));
const before = computed(() => {
  const currents = results.flatMap(({ current }) => current ?? []);
  const value = currents.length === results.length ? totalOf(currents).stockValue : undefined;
  return value === undefined ? undefined : numbers.money(value, doc.scenario.money?.currency);
});
</script>

<template>
  <section class="card" aria-label="Stock value" :title="stockHelp.stockValue">
    <component :is="heading ? 'h2' : 'p'" class="muted">Stock value</component>
    <p v-if="results.length === 0" class="figure">–</p>
    <template v-else>
      <p v-if="total.stockValue === undefined" class="figure muted">Unknown</p>
      <p v-else class="figure">{{ words.value }}</p>
      <p class="muted small">{{ words.pace }}</p>
      <p v-if="before" class="muted small">Current plan: {{ before }}</p>
      <p v-if="words.gap" class="muted small">{{ words.gap }}</p>
    </template>
  </section>
</template>

<style scoped>
h2 {
  font-size: 13px;
  font-weight: 500;
}
</style>
