<script setup lang="ts">
import { CircleAlert, FileSpreadsheet, ListChecks } from '@lucide/vue';
import { computed } from 'vue';
import { useDocument } from '../document/store';
import RunProgress from '../run/RunProgress.vue';
import { useRun } from '../run/store';
import AppButton from '../ui/AppButton.vue';
import { runCommand } from '../ui/commands';
import { formatCount, formatNumber } from '../ui/format';
import SegmentedControl from '../ui/SegmentedControl.vue';
import AddOrderDialog from './AddOrderDialog.vue';
import AttentionList from './AttentionList.vue';
import { useOrderChoices, type Part } from './choices';
import { hasStock } from './has-stock';
import OrderList from './OrderList.vue';
import OrdersHeader from './OrdersHeader.vue';
import StockOutlook from './StockOutlook.vue';
import { useOrders } from './store';

const doc = useDocument();
const run = useRun();
const orders = useOrders();
const choices = useOrderChoices();
const isCounted = computed(() => hasStock(doc.scenario));
const parts = computed((): { value: Part; text: string; count?: string }[] => [
  {
    value: 'attention',
    text: 'Needs attention',
    count: formatNumber(orders.attention.filter(({ dismissed }) => !dismissed).length),
  },
  {
    value: 'orders',
    text: 'Buy and transfer',
    count: isCounted.value ? formatNumber(orders.answer?.orders.length ?? 0) : undefined,
  },
  { value: 'outlook', text: 'Stock outlook' },
]);
const part = computed({ get: () => choices.part, set: (next) => choices.show(next) });
const whatToImport =
  'Import a table with the columns Item, Location and On hand. If anything is on its way, add one with Open quantity and Due date.';
</script>

<template>
  <div v-if="orders.obstacle" class="empty-state">
    <CircleAlert />
    <h2>The orders cannot be worked out yet</h2>
    <p>{{ orders.obstacle.message }}</p>
    <AppButton label="Show the problem" @click="doc.revealProblem(orders.obstacle)" />
  </div>
  <div v-else class="view">
    <OrdersHeader />
    <RunProgress v-if="run.active" />
    <div v-else-if="orders.failure" class="empty-state" role="alert">
      <CircleAlert />
      <h2>The orders could not be worked out</h2>
      <p class="message">{{ orders.failure }}</p>
      <AppButton label="Try again" @click="orders.refresh" />
    </div>
    <template v-else-if="orders.answer">
      <div class="toolbar">
        <SegmentedControl v-model="part" label="Lists" :options="parts" />
        <span class="spacer" />
        <div id="list-tools" class="row" />
      </div>
      <div class="view" :aria-busy="!orders.isCurrent">
        <AttentionList v-if="part === 'attention'" :answer="orders.answer" />
        <div v-else-if="!isCounted" class="empty-state">
          <FileSpreadsheet />
          <h2>Restock needs to know what is in stock</h2>
          <p>{{ whatToImport }}</p>
          <AppButton label="Import stock figures" primary @click="runCommand('import')" />
        </div>
        <OrderList v-else-if="part === 'orders'" :answer="orders.answer" />
        <StockOutlook v-else :answer="orders.answer" />
      </div>
      <AddOrderDialog v-if="choices.adding" :answer="orders.answer" :given="choices.adding.place" />
    </template>
    <div v-else-if="doc.checking || orders.items.planned.length > 0" class="empty-state">
      <p>{{ doc.checking ? 'Checking which plans are up to date' : 'Working out the orders' }}…</p>
      <progress :value="doc.checking ? 0 : orders.fraction" aria-label="Progress" />
    </div>
    <div v-else-if="orders.items.unplanned.length > 0" class="empty-state">
      <ListChecks />
      <h2>
        {{ formatCount(orders.items.unplanned.length, 'item needs', 'items need') }} an up-to-date
        plan
      </h2>
      <p>
        Restock finds each item’s reorder points and order quantities, and then lists what to order
        and what needs attention.
      </p>
      <p v-if="!isCounted">To list orders, it also needs stock figures. {{ whatToImport }}</p>
      <AppButton
        :label="`Optimise ${formatCount(orders.items.unplanned.length, 'item')}`"
        primary
        @click="run.start('optimize', orders.items.unplanned)"
      />
    </div>
  </div>
</template>

<style scoped>
progress {
  width: 280px;
}
#list-tools {
  min-width: 0;
  gap: 6px;
}
/* Figures that an edit has outdated fade, unless the new ones come at once. */
[aria-busy='true'] {
  opacity: 0.6;
  transition: opacity 0.2s 0.5s;
}
:deep(.sheet) {
  position: relative;
  flex: 1;
  /* As wide as the results at most. */
  padding: 12px max(16px, (100% - 1468px) / 2) 20px;
  overflow: auto;
}
</style>
