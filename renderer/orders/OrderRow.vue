<script setup lang="ts">
import { Undo2 } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { facilitiesFor } from '../../main/model/item-model';
import { reasonFor, valueOf } from '../../main/orders/exhibit';
import { dayAndMonth } from '../../main/present/dates';
import { useDocument } from '../document/store';
import AppButton from '../ui/AppButton.vue';
import { formatExact } from '../ui/format';
import TextInput from '../ui/TextInput.vue';
import { quantityRemark, readQuantity } from './order-edits';
import type { Ordering } from './order-groups';
import { useOrders } from './store';

const { place } = defineProps<{ place: Ordering }>();
const doc = useDocument();
const orders = useOrders();
const item = computed(() => orders.itemsById.get(place.item));
const isEdited = computed(() => place.line.cause === 'edited');
const value = computed(() => valueOf(place, place.line));
const name = computed(() => `${place.item} for ${orders.words.facility(place.facility)}`);

/** What was typed stays in its field until the new list has come. */
const typed = ref<number>();
const refusal = ref<string>();
watch([() => place, () => orders.isCurrent], () => {
  if (orders.isCurrent) typed.value = refusal.value = undefined;
});

const remark = computed(() => {
  if (!isEdited.value || !item.value) return '';
  const rules = facilitiesFor(doc.scenario, item.value).find(({ id }) => id === place.facility);
  return quantityRemark(place.line.quantity, rules ?? {}, orders.words);
});

function commit(text: string): void {
  refusal.value = undefined;
  try {
    const quantity = readQuantity(text);
    if (quantity === (typed.value ?? place.line.quantity)) return;
    orders.setQuantity(place, quantity);
    typed.value = orders.isCurrent ? undefined : quantity;
  } catch (error) {
    refusal.value = `${(error as Error).message} The quantity has not changed.`;
  }
}
</script>

<template>
  <tr :class="{ muted: place.line.quantity === 0 }">
    <th scope="row">
      {{ item?.name ?? orders.words.item(place.item) }}
      <span v-if="item?.name" class="muted small code">{{ place.item }}</span>
    </th>
    <td>{{ orders.words.facility(place.facility) }}</td>
    <td>
      <span class="row">
        <TextInput
          class="number"
          :class="{ edited: isEdited }"
          inputmode="numeric"
          :aria-label="`Quantity of ${name}`"
          :aria-invalid="refusal !== undefined"
          :value="formatExact(typed ?? place.line.quantity)"
          @focus="$event.target.select()"
          @commit="commit"
        />
        <AppButton
          v-if="isEdited"
          label="Back to the proposal"
          :icon="Undo2"
          icon-only
          quiet
          @click="orders.setQuantity(place)"
        />
        <span v-if="place.line.cutFrom" class="warn asked"
          >of {{ orders.words.number(place.line.cutFrom) }}</span
        >
      </span>
    </td>
    <td class="number" :class="{ muted: value === undefined }">
      {{ place.line.quantity > 0 ? orders.words.money(value, orders.currency, 1) : '' }}
    </td>
    <td>{{ place.line.quantity > 0 ? dayAndMonth(place.line.arrives) : '' }}</td>
    <td>
      <span :class="place.stock.isStale ? 'warn' : 'muted'">
        {{ reasonFor(place, place.stock, place.line, orders.words) }}
      </span>
      <strong v-if="remark" class="warn">{{ ' ' + remark }}</strong>
      <p v-if="refusal" class="bad" role="alert">{{ refusal }}</p>
    </td>
  </tr>
</template>

<style scoped>
tr > :is(th, td) {
  padding-block: 4px;
  overflow-wrap: anywhere;
}
.code {
  font-weight: 400;
  white-space: nowrap;
}
.row {
  flex-wrap: wrap;
  gap: 2px;
}
.asked {
  margin-left: 4px;
  white-space: nowrap;
}
input {
  flex: none;
  width: 76px;
  scroll-margin: 80px;
}
.edited {
  background: var(--accent-soft);
  font-weight: 600;
}
</style>
