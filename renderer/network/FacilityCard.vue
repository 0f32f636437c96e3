<script setup lang="ts">
import { Check, CircleAlert, CircleHelp, Lock, X } from '@lucide/vue';
import { formatNumber, formatService, formatTarget } from '../ui/format';
import { serviceVerdict } from '../../main/present/verdicts';
import type { Period } from '../document/periods';
import { kindIcons, needsALook, needsSupplier, summaryOf, type NetworkNode } from './nodes';

const verdictIcons = { good: Check, warn: CircleHelp, bad: X, muted: Check };

defineProps<{ node: NetworkNode; stale: boolean; period: Period }>();
defineEmits<{ link: [press: PointerEvent]; expand: [] }>();
</script>

<template>
  <div class="facility" :class="{ muted: !node.stocked }" :data-facility="node.id">
    <component :is="kindIcons[node.kind]" class="kind" :class="node.kind" />
    <div class="lines">
      <div class="name">
        <span class="truncate">{{ node.name }}</span>
        <Lock v-if="node.facility.locked" class="muted" />
        <CircleAlert v-if="node.hasError" class="bad" />
      </div>
      <template v-if="node.result && !node.hasError && !needsSupplier(node)">
        <div class="truncate" :class="{ muted: stale }">
          R {{ formatNumber(node.result.reorderPoint) }} · Q
          {{ formatNumber(node.result.orderQuantity) }}
        </div>
        <div v-if="stale" class="muted">Out of date</div>
        <div v-else-if="node.result.serviceTarget === undefined" class="muted">
          {{ formatService(node.result.service) }} service
        </div>
        <div v-else class="service" :class="serviceVerdict(node.result).tone">
          <component :is="verdictIcons[serviceVerdict(node.result).tone]" />
          {{ formatService(node.result.service, node.result.serviceTarget) }}
          <span class="muted">target {{ formatTarget(node.result.serviceTarget) }}</span>
        </div>
      </template>
      <div v-else class="truncate" :class="needsSupplier(node) ? 'bad' : 'muted'">
        {{ summaryOf(node, period) }}
      </div>
    </div>
    <span
      v-if="node.hides"
      class="hides"
      :class="{ bad: node.hides.some(needsALook) }"
      title="Show the facilities below this one"
      @click="$emit('expand')"
    >
      +{{ formatNumber(node.hides.length) }} below
      <CircleAlert v-if="node.hides.some(needsALook)" />
    </span>
    <span
      v-else
      class="handle"
      :class="{ rare: node.kind === 'store' }"
      title="Drag to a facility that this one supplies"
      @pointerdown.prevent="$emit('link', $event)"
    />
  </div>
</template>

<style scoped>
.facility {
  position: absolute;
  display: flex;
  align-items: center;
  gap: 7px;
  padding: 0 6px 0 9px;
  font-size: 11px;
  line-height: 15px;
  white-space: nowrap;
  translate: -50% -50%;
}
svg.lucide {
  width: 12px;
  height: 12px;
}
svg.lucide.kind {
  width: 18px;
  height: 18px;
}
.source {
  color: var(--series-4);
}
.warehouse {
  color: var(--series-1);
}
.store {
  color: var(--series-2);
}
.lines {
  min-width: 0;
}
.name,
.service {
  display: flex;
  align-items: center;
  gap: 3px;
}
.name {
  font-size: 12.5px;
  font-weight: 600;
}
.hides {
  position: absolute;
  top: calc(100% - 5px);
  left: 50%;
  display: flex;
  align-items: center;
  gap: 3px;
  padding: 1px 8px;
  border: 1px solid var(--border-strong);
  border-radius: 9px;
  background: var(--surface);
  cursor: pointer;
  pointer-events: auto;
  translate: -50%;
}
.handle {
  position: absolute;
  bottom: -11px;
  left: calc(50% - 16px);
  width: 32px;
  height: 20px;
  cursor: crosshair;
  pointer-events: auto;
  touch-action: none;
}
.handle::after {
  position: absolute;
  inset: 4px 11px 6px;
  border: 1.5px solid var(--series-muted);
  border-radius: 50%;
  background: var(--surface);
  content: '';
}
.rare:not(:hover) {
  opacity: 0;
}
.handle:hover::after {
  border-color: var(--accent);
  background: var(--accent);
  scale: 1.3;
}
</style>
