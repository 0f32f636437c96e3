<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { useDocument } from '../document/store';
import { useCollapsed } from './collapsed';
import FacilityCard from './FacilityCard.vue';
import { READABLE_ZOOM } from './graph';
import { CARD, type Point } from './layout';
import type { Network } from './network-actions';
import type { NetworkNode } from './nodes';
import { followPointer } from './pointer-drag';
import type { Canvas } from './use-canvas';

// The text of the cards in view, laid over the canvas, and the line of a link being drawn.
const { network, canvas } = defineProps<{ network: Network; canvas: Canvas }>();
const doc = useDocument();
const collapsed = useCollapsed();

type Placed = Point & { node: NetworkNode };
const viewport = computed(() => canvas.viewport.value);
const isFar = computed(() => viewport.value.zoom < READABLE_ZOOM);
const onScreen = ({ x, y }: Point): Point => ({
  x: x * viewport.value.zoom + viewport.value.x,
  y: y * viewport.value.zoom + viewport.value.y,
});

const inView = computed(() => {
  const margin = (CARD.width / 2) * viewport.value.zoom;
  const placed: Placed[] = [];
  for (const [id, node] of network.nodes.value) {
    const point = canvas.dragged.value.get(id) ?? network.positions.value.get(id) ?? { x: 0, y: 0 };
    const { x, y } = onScreen(point);
    if (
      x > -margin &&
      y > -margin &&
      x < canvas.size.width + margin &&
      y < canvas.size.height + margin
    )
      placed.push({ node, ...point });
  }
  return placed;
});

/** From afar only suppliers are named, at a readable size and where there is room. */
const signs = computed(() => {
  const shown: Placed[] = [];
  for (const { node, ...point } of inView.value) {
    if (node.kind === 'store') continue;
    const { x, y } = onScreen(point);
    if (shown.every((other) => Math.abs(other.x - x) > 84 || Math.abs(other.y - y) > 17))
      shown.push({ node, x, y });
  }
  return shown;
});

const line = shallowRef<{ from: Point; to: Point }>();

function drawLink(press: PointerEvent, { node, x, y }: Placed): void {
  const from = onScreen({ x, y: y + CARD.height / 2 });
  followPointer(
    press,
    (event) => {
      const point = canvas.pointAt(event);
      const id = canvas.facilityAt(point);
      if (point) line.value = { from, to: onScreen(point) };
      if (id === undefined || id === node.id) canvas.markTarget(undefined);
      else canvas.markTarget(id, { supplier: node.id, id });
    },
    (event) => {
      const link = canvas.pendingLink.value;
      line.value = undefined;
      canvas.markTarget(undefined);
      if (event && link) network.link(link);
    },
  );
}
</script>

<template>
  <div class="layer" aria-hidden="true">
    <template v-if="isFar">
      <span
        v-for="{ node, x, y } in signs"
        :key="node.id"
        class="sign truncate"
        :style="{ left: `${x}px`, top: `${y}px` }"
      >
        {{ node.hides ? `+ ${node.name}` : node.name }}
      </span>
    </template>
    <div
      v-else
      class="cards"
      :style="{ transform: `translate(${viewport.x}px, ${viewport.y}px) scale(${viewport.zoom})` }"
    >
      <FacilityCard
        v-for="placed in inView"
        :key="placed.node.id"
        v-memo="[placed.node, placed.x, placed.y, doc.resultIsStale, doc.periods.demand]"
        :node="placed.node"
        :stale="doc.resultIsStale"
        :period="doc.periods.demand"
        :style="{
          left: `${placed.x}px`,
          top: `${placed.y}px`,
          width: `${CARD.width}px`,
          height: `${CARD.height}px`,
        }"
        @expand="collapsed.toggle([placed.node.id])"
        @link="drawLink($event, placed)"
      />
    </div>
    <svg v-if="line" class="layer">
      <line :x1="line.from.x" :y1="line.from.y" :x2="line.to.x" :y2="line.to.y" />
    </svg>
  </div>
</template>

<style scoped>
.layer {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  /* Not `hidden`, which can still be scrolled, and the labels would leave their cards. */
  overflow: clip;
  pointer-events: none;
  user-select: none;
}
.cards {
  transform-origin: 0 0;
}
.sign {
  position: absolute;
  max-width: 82px;
  padding: 0 5px;
  border: 1px solid var(--border-strong);
  border-radius: 4px;
  background: var(--surface);
  font-size: 11px;
  font-weight: 550;
  line-height: 15px;
  translate: -50% -50%;
}
line {
  stroke: var(--accent);
  stroke-width: 2;
  stroke-dasharray: 5 4;
}
</style>
