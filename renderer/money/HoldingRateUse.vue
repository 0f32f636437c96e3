<script setup lang="ts">
import { computed } from 'vue';
import { itemsOf, valuesAt } from '../../main/model/item-model';
import { holdingAt } from '../../main/model/money';
import { useDocument } from '../document/store';
import { formatNumber } from '../ui/format';

// Says how far the rate reaches, so that nobody changes it and wonders why the plan stays.
const doc = useDocument();
const sentences = computed(() => {
  const { money, facilities } = doc.scenario;
  const counts = { all: 0, unpriced: 0, stated: 0, ownRate: 0 };
  for (const item of itemsOf(doc.scenario)) {
    for (const facility of facilities) {
      const values = valuesAt(facility, item);
      if (values?.supplier === undefined) continue;
      const holding = holdingAt(money, item, facility);
      counts.all++;
      if (!holding) counts.unpriced++;
      else if (holding.rate === undefined) counts.stated++;
      else if (values.holdingRate !== undefined) counts.ownRate++;
    }
  }
  const what = doc.items.length > 1 ? 'item and place pairs' : 'places';
  const share = (count: number): string =>
    `${formatNumber(count)} of ${formatNumber(counts.all)} ${what}`;
  return [
    counts.unpriced > 0 &&
      `The rate has no effect on ${share(counts.unpriced)}, for lack of a unit cost. Enter it under Tables.`,
    counts.stated > 0 &&
      `A holding cost was entered for ${share(counts.stated)}, and is used instead of the rate. Empty it under Tables to use the rate.`,
    counts.ownRate > 0 &&
      `Another rate was entered for ${share(counts.ownRate)}, and is used there.`,
  ].filter((sentence) => sentence !== false);
});
</script>

<template>
  <p v-if="sentences.length > 0" class="notice small">{{ sentences.join(' ') }}</p>
</template>
