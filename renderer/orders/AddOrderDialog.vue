<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Orders, Place } from '../../main/orders/answer';
import { dayInWords } from '../../main/present/dates';
import { matcher } from '../document/search';
import AppButton from '../ui/AppButton.vue';
import AppDialog from '../ui/AppDialog.vue';
import { formatExact, formatNumber } from '../ui/format';
import FormField from '../ui/FormField.vue';
import { useOrderChoices } from './choices';
import { keyOf, readQuantity } from './order-edits';
import { useOrders } from './store';

const { answer, given } = defineProps<{ answer: Orders; given?: Place }>();

const MOST_LISTED = 100;
const orders = useOrders();
const choices = useOrderChoices();
const query = ref('');
const nameOf = ({ item, facility }: Place): string =>
  `${orders.words.item(item)} for ${orders.words.facility(facility)}`;

const matches = computed(() => {
  const isMatch = matcher(query.value);
  return given ? [given] : answer.places.filter((one) => !one.line && isMatch(nameOf(one)));
});
const listed = computed(() => matches.value.slice(0, MOST_LISTED));
const chosenKey = ref<string>();
const place = computed(
  () => listed.value.find((one) => keyOf(one) === chosenKey.value) ?? listed.value.at(0),
);

const text = ref('');
const refusal = ref<string>();
watch(
  () => place.value && keyOf(place.value),
  (key) => {
    chosenKey.value = key;
    text.value = place.value?.orderQuantity ? formatExact(place.value.orderQuantity) : '';
    refusal.value = undefined;
  },
  { immediate: true },
);

const situation = computed(() => {
  if (!place.value) return 'No place without an order matches.';
  const { stock, reorderPoint, nextOrderDay } = place.value;
  if (!stock) return 'The stock here is unknown. Import it, and then add the order.';
  const { rounded, number, facility } = orders.words;
  const day =
    nextOrderDay > answer.asOf ? ` Its next order day is ${dayInWords(nextOrderDay)}.` : '';
  return `${facility(place.value.facility)} orders from ${facility(place.value.supplier)}. It has ${rounded(stock.onHand)} on hand and ${rounded(stock.onOrder)} on order, and its reorder point is ${number(reorderPoint)}.${day}`;
});

const close = (): unknown => (choices.adding = undefined);

function add(): void {
  if (!place.value?.stock) return;
  try {
    const quantity = readQuantity(text.value);
    if (!quantity) throw new Error('Must be at least 1.');
    orders.setQuantity(place.value, quantity);
    choices.show('orders', { place: place.value });
    close();
  } catch (error) {
    refusal.value = (error as Error).message;
  }
}
</script>

<template>
  <AppDialog title="Add an order" :width="520" @close="close">
    <strong v-if="given" class="message">{{ nameOf(given) }}</strong>
    <template v-else>
      <FormField v-slot="control" label="Find an item or place">
        <input v-bind="control" v-model="query" class="input" type="search" autofocus />
      </FormField>
      <FormField
        v-slot="control"
        label="Places without an order"
        :help="
          matches.length > listed.length
            ? `${listed.length} of ${formatNumber(matches.length)}. Type above to find the others.`
            : undefined
        "
      >
        <select v-bind="control" v-model="chosenKey" class="input">
          <option v-for="one in listed" :key="keyOf(one)" :value="keyOf(one)">
            {{ nameOf(one) }}
          </option>
        </select>
      </FormField>
    </template>
    <p :class="place?.stock ? 'muted' : 'notice warn'">{{ situation }}</p>
    <FormField v-if="place?.stock" v-slot="control" label="Quantity" unit="units" :error="refusal">
      <input
        v-bind="control"
        v-model="text"
        class="input"
        inputmode="numeric"
        :autofocus="!!given"
        @keydown.enter.prevent="add"
      />
    </FormField>
    <template #actions>
      <AppButton label="Cancel" @click="close" />
      <AppButton label="Add" primary :disabled="!place?.stock" @click="add" />
    </template>
  </AppDialog>
</template>
