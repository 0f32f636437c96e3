<script setup lang="ts">
import { computed } from 'vue';
import { kindLabels, type Kind } from '../document/structure';
import { formatNumber } from '../ui/format';
import { kindIcons, type NetworkNode } from './nodes';

// What the side panel shows while nothing is selected.
const { nodes } = defineProps<{ nodes: Map<string, NetworkNode> }>();

const meanings: Record<Kind, string> = {
  source: 'A factory or vendor that never runs out',
  warehouse: 'Holds stock for other facilities',
  store: 'Holds stock for customers',
};
const kinds = computed(() =>
  (Object.keys(meanings) as Kind[]).map((kind) => ({
    kind,
    count: [...nodes.values()].filter((node) => node.kind === kind).length,
  })),
);
const tips = [
  ['Edit', 'Click a facility. Double-click to rename it.'],
  [
    'Link',
    'Drag from the dot under a supplier to the facility it supplies, or drop one on the other.',
  ],
  ['Select several', 'Hold Shift, and click or drag a box.'],
  ['Look around', 'Drag the background. Scroll to zoom.'],
  ['Keyboard', 'Arrows select, Shift and arrows move, Enter edits.'],
];
</script>

<template>
  <div class="guide stack" tabindex="0" role="group" aria-label="About the network">
    <h2>Network</h2>
    <div v-for="{ kind, count } in kinds" :key="kind" class="row">
      <component :is="kindIcons[kind]" class="muted" />
      <p class="spacer">
        {{ kindLabels[kind] }}s<br /><span class="muted small">{{ meanings[kind] }}</span>
      </p>
      <strong>{{ formatNumber(count) }}</strong>
    </div>
    <dl class="small">
      <template v-for="[term, tip] in tips" :key="term">
        <dt>{{ term }}</dt>
        <dd class="muted">{{ tip }}</dd>
      </template>
    </dl>
  </div>
</template>

<style scoped>
.guide {
  padding: 11px 14px;
  overflow: auto;
  outline-offset: -2px;
}
dl {
  border-top: 1px solid var(--border);
}
dt {
  margin-top: 10px;
  font-weight: 550;
}
</style>
