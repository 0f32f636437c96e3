<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { Orders } from '../../main/orders/answer';
import { linesText, minimumText, supplierTitle, valueOf } from '../../main/orders/exhibit';
import { formatCount } from '../ui/format';
import { keyOf } from './order-edits';
import { isOrdering, sharesOf, type Ordering } from './order-groups';
import OrderRow from './OrderRow.vue';
import { useOrders } from './store';

// The heading counts all of `places`, of which the first `limit` have a row.
const { answer, places } = defineProps<{ answer: Orders; places: Ordering[]; limit: number }>();
const orders = useOrders();
const title = computed(() => supplierTitle(places[0], orders.words));
const total = computed(() => {
  const lines = places.filter(({ line }) => line.quantity > 0);
  const values = lines.map((place) => ({ value: valueOf(place, place.line) }));
  return linesText(values, orders.words, orders.currency);
});
const minimums = computed(() => {
  const served = new Set(places.map(({ facility }) => facility));
  return answer.minimums.filter(
    ({ supplier, facility }) => supplier === places[0].supplier && served.has(facility),
  );
});
/** With every place that asks for the item, even one that a search leaves out. */
const shares = computed(() => {
  const short = new Set(places.flatMap(({ item, line }) => (line.cutFrom ? item : [])));
  if (short.size === 0) return [];
  const asking = answer.places.filter(
    ({ item, supplier }) => short.has(item) && supplier === places[0].supplier,
  );
  return sharesOf(asking.filter(isOrdering), orders.words);
});
</script>

<template>
  <section class="card" :aria-label="title">
    <header>
      <h2 class="message">
        {{ title }} <span class="muted">{{ total }}</span>
      </h2>
      <p
        v-for="minimum in minimums"
        :key="minimum.facility"
        class="row"
        :class="['short', 'unknown'].includes(minimum.state) ? 'notice warn' : 'muted'"
      >
        <component :is="['short', 'unknown'].includes(minimum.state) ? TriangleAlert : Info" />
        {{ minimumText(minimum, orders.words, orders.currency) }}
      </p>
      <details v-if="shares.length > 0" class="warn" :open="shares.length <= 3">
        <summary>
          {{ orders.words.facility(places[0].supplier) }} is short of
          {{ formatCount(shares.length, 'item') }}, and shares out what it has.
        </summary>
        <p v-for="text in shares" :key="text" class="message">{{ text }}</p>
      </details>
    </header>
    <table class="table">
      <thead>
        <tr>
          <th scope="col" style="width: 20%">Item</th>
          <th scope="col" style="width: 12%">For</th>
          <th scope="col" style="width: 156px">Quantity</th>
          <th scope="col" style="width: 116px" class="number">Value</th>
          <th scope="col" style="width: 76px">Arrives</th>
          <th scope="col">Why</th>
        </tr>
      </thead>
      <tbody>
        <OrderRow v-for="place in places.slice(0, limit)" :key="keyOf(place)" :place />
      </tbody>
    </table>
  </section>
</template>

<style scoped>
section {
  padding: 12px 6px 4px;
}
header {
  display: grid;
  gap: 6px;
  padding: 0 10px 2px;
}
h2 span {
  margin-left: 6px;
  font-size: 13px;
  font-weight: 400;
}
details {
  padding: 8px 12px;
  border-radius: var(--radius);
  background: var(--tint);
}
details p {
  padding-left: 14px;
}
summary {
  cursor: pointer;
}
table {
  table-layout: fixed;
}
.table thead th {
  position: static;
}
tbody tr:last-child > :deep(*) {
  border-bottom: 0;
}
</style>
