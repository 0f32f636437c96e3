<script setup lang="ts">
import { Undo2, X } from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { concerns, type Concern, type ConcernKind, type Orders } from '../../main/orders/answer';
import { SHORT_LIST } from '../../main/orders/exhibit';
import AppButton from '../ui/AppButton.vue';
import { formatCount, formatNumber } from '../ui/format';
import { remedyFor } from './remedies';
import { useOrders } from './store';

const { answer } = defineProps<{ answer: Orders }>();

const MORE_LINES = 50;
const tones: Partial<Record<ConcernKind, string>> = {
  'running-out': 'bad',
  'no-count': 'warn',
  'stale-count': 'warn',
  'later-count': 'warn',
  'old-sales': 'warn',
  'late-order': 'warn',
};

const orders = useOrders();
const list = useTemplateRef('list');
const showsDismissed = ref(false);
const limit = ref(SHORT_LIST);
const dismissedCount = computed(() => orders.attention.filter(({ dismissed }) => dismissed).length);
const all = computed(() =>
  orders.attention.filter(({ dismissed = false }) => dismissed === showsDismissed.value),
);
const lines = computed(() =>
  all.value
    .slice(0, limit.value)
    .map((concern) => ({ concern, remedy: remedyFor(concern, answer) })),
);
const rest = computed(() => all.value.length - lines.value.length);
watch(dismissedCount, (count) => (showsDismissed.value &&= count > 0));

async function toggle(concern: Concern, at: number): Promise<void> {
  orders.dismiss(concern, !concern.dismissed);
  await nextTick();
  // The keyboard carries on with the line that has moved up.
  list.value?.children[at]?.querySelector<HTMLElement>('.button')?.focus();
}
</script>

<template>
  <Teleport defer to="#list-tools">
    <p v-if="all.length > 0" class="muted truncate">
      {{
        showsDismissed
          ? 'These come back after a while, or if much more is at stake.'
          : 'Gaps in the data come first, and then the most money at stake.'
      }}
    </p>
    <AppButton
      v-if="dismissedCount > 0"
      :label="`${formatNumber(dismissedCount)} dismissed`"
      :aria-pressed="showsDismissed"
      @click="showsDismissed = !showsDismissed"
    />
  </Teleport>
  <div class="sheet stack">
    <ol
      v-if="lines.length > 0"
      ref="list"
      class="card"
      :aria-label="showsDismissed ? 'Dismissed' : 'Needs attention'"
    >
      <li v-for="({ concern, remedy }, at) in lines" :key="concern.key">
        <span>
          <span class="badge" :class="tones[concern.kind]">{{ concerns[concern.kind] }}</span>
        </span>
        <p class="message">
          <strong v-if="concern.item">{{ orders.words.item(concern.item) }}</strong>
          {{ concern.text }}
        </p>
        <p class="number">
          <template v-if="concern.stake !== undefined">
            <strong>{{ orders.words.money(concern.stake, orders.currency) }}</strong>
            <span class="muted small">at stake</span>
          </template>
          <span v-else-if="concern.item" class="muted small">No unit cost</span>
        </p>
        <AppButton :label="remedy.label" @click="remedy.open" />
        <AppButton
          :label="concern.dismissed ? 'Bring back' : 'Dismiss'"
          :icon="concern.dismissed ? Undo2 : X"
          quiet
          @click="toggle(concern, at)"
        />
      </li>
    </ol>
    <div v-else class="card empty-state">
      <h2>Nothing {{ dismissedCount > 0 ? 'else ' : '' }}needs attention</h2>
      <p>This covers the {{ formatCount(orders.items.planned.length, 'item') }} with a plan.</p>
    </div>
    <div v-if="rest > 0" class="row">
      <AppButton
        :label="`Show ${formatNumber(Math.min(rest, MORE_LINES))} more`"
        @click="limit += MORE_LINES"
      />
      <span class="muted">{{ formatCount(rest, 'line has', 'lines have') }} less at stake.</span>
    </div>
  </div>
</template>

<style scoped>
ol {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto auto auto;
  column-gap: 12px;
  padding: 0;
  list-style: none;
}
li {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: subgrid;
  align-items: center;
  padding: 7px 8px 7px 16px;
}
li + li {
  border-top: 1px solid var(--border);
}
li p > * {
  display: block;
}
.message {
  white-space: normal;
}
.empty-state {
  flex: none;
}
</style>
