<script setup lang="ts">
import { computed } from 'vue';
import { valuesAt } from '../../main/model/item-model';
import { holdingAt } from '../../main/model/money';
import { useDocument } from '../document/store';
import { formatCount, formatNumber } from '../ui/format';

// Says how far the rate reaches, so that nobody changes it and wonders why the plan stays.
const doc = useDocument();
const sentences = computed(() => {
  const { money, facilities } = doc.scenario;
  const isOneItem = doc.items.length === 1;
  const [all, unpriced, stated, ownRate] = [0, 1, 2, 3].map(() => new Set<string>());
  for (const item of doc.items) {
    for (const facility of facilities) {
      const values = valuesAt(facility, item);
      if (values?.supplier === undefined) continue;
      const holding = holdingAt(money, item, facility);
      const id = isOneItem ? facility.id : item.id;
      all.add(id);
      if (!holding) unpriced.add(id);
      else if (holding.rate === undefined) stated.add(id);
      else if (values.holdingRate !== undefined) ownRate.add(id);
    }
  }
  const share = ({ size }: Set<string>): string =>
    `${formatNumber(size)} of ${formatCount(all.size, isOneItem ? 'place' : 'item')}`;
  return [
    unpriced.size > 0 &&
      `The rate needs a unit cost, which is missing for ${share(unpriced)}. Enter it under Tables.`,
    stated.size > 0 &&
      `A holding cost was entered for ${share(stated)}, and is used instead of the rate. Empty it under Tables to use the rate.`,
    ownRate.size > 0 && `Another rate was entered for ${share(ownRate)}, and is used there.`,
  ].filter((sentence) => sentence !== false);
});
</script>

<template>
  <p v-if="sentences.length > 0" class="notice small">{{ sentences.join(' ') }}</p>
</template>
