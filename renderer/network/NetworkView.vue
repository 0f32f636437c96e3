<script setup lang="ts">
import {
  BetweenHorizontalStart,
  ChevronsDownUp,
  Copy,
  Maximize,
  Network,
  Trash2,
  ZoomIn,
  ZoomOut,
} from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { fieldAt } from '../document/facility-fields';
import { onReveal } from '../document/reveal';
import ScopeSwitch from '../document/ScopeSwitch.vue';
import { matcher } from '../document/search';
import { useDocument } from '../document/store';
import CommandButton from '../ui/CommandButton.vue';
import { defineCommands, type Command } from '../ui/commands';
import { formatCount, formatPercent } from '../ui/format';
import SearchBox from '../ui/SearchBox.vue';
import CardLayer from './CardLayer.vue';
import { useCollapsed } from './collapsed';
import FacilityPalette from './FacilityPalette.vue';
import FacilityPanel from './FacilityPanel.vue';
import { neighbourOf, type Point } from './layout';
import { useNetwork } from './network-actions';
import NetworkGuide from './NetworkGuide.vue';
import { useCanvas } from './use-canvas';

const NUDGE = 14;
const doc = useDocument();
const stage = useTemplateRef('stage');
const panel = useTemplateRef('panel');
const search = useTemplateRef('search');
const network = useNetwork();
const { allNodes, nodes, positions } = network;
const collapsed = useCollapsed();
const rename = (): unknown => panel.value?.focusField('name');
const canvas = useCanvas(useTemplateRef('container'), network, rename);
const { viewport, pendingLink, selectedLinks } = canvas;
const selected = computed(() => doc.selection.flatMap((id) => allNodes.value.get(id) ?? []));
const focusStage = (): void => stage.value?.focus();

function select(ids: string[]): void {
  doc.selection = ids;
  // After any collapsed branch around them has opened.
  if (ids.length > 0) void nextTick(() => canvas.bringIntoView(ids));
}

const query = ref('');
const found = computed(() => {
  const isMatch = matcher(query.value);
  return query.value.trim()
    ? [...allNodes.value.values()].filter(({ id, name }) => isMatch(id, name)).map(({ id }) => id)
    : [];
});
watch(query, () => query.value.trim() && select(found.value));

/** Steps through the matches, starting at the one whose code or name was typed in full. */
function showNextMatch(): void {
  const typed = query.value.trim().toLowerCase();
  const exact = found.value.find((id) =>
    [id, allNodes.value.get(id)?.name].some((text) => text?.toLowerCase() === typed),
  );
  const next =
    doc.selection.length === 1 ? found.value[found.value.indexOf(doc.selection[0]) + 1] : exact;
  if (found.value.length > 0) select([next ?? found.value[0]]);
}

const hint = computed(() => {
  if (!pendingLink.value) return undefined;
  const refusal = network.refusalOf(pendingLink.value);
  const [supplier, supplied] = [pendingLink.value.supplier, pendingLink.value.id].map(
    (id) => nodes.value.get(id)?.name,
  );
  return refusal
    ? { text: refusal, tone: 'bad' }
    : { text: `${supplier} will supply ${supplied}`, tone: 'good' };
});

const directions = new Map<string, Point>([
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
]);

function onArrow(direction: Point, moves: boolean): void {
  const placed = [...positions.value].filter(([id]) => doc.selection.includes(id));
  if (placed.length === 0) return select([...nodes.value.keys()].slice(0, 1));
  if (moves) {
    return network.move(
      new Map(
        placed.map(([id, { x, y }]) => [
          id,
          { x: x + NUDGE * direction.x, y: y + NUDGE * direction.y },
        ]),
      ),
    );
  }
  select([neighbourOf(positions.value, placed[0][1], direction) ?? placed[0][0]]);
}

function onKeydown(event: KeyboardEvent): void {
  const direction = directions.get(event.key);
  if (direction) onArrow(direction, event.shiftKey);
  else if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) rename();
  else if (event.key === 'Escape') doc.selection = [];
  else return;
  event.preventDefault();
}

const hasNodes = (): boolean => nodes.value.size > 0;
const hasSelection = (): boolean => doc.selection.length > 0;
const commands: Command[] = [
  {
    id: 'network.delete',
    label: 'Delete',
    icon: Trash2,
    shortcut: ['Delete', 'Backspace'],
    yieldsToText: true,
    enabled: () => hasSelection() || selectedLinks.value.length > 0,
    run: () => network.remove(doc.selection, hasSelection() ? [] : selectedLinks.value),
  },
  {
    id: 'network.duplicate',
    label: 'Duplicate branch',
    icon: Copy,
    shortcut: 'Mod+D',
    enabled: hasSelection,
    run: () => (network.duplicate(), canvas.bringIntoView(doc.selection)),
  },
  {
    id: 'network.insert',
    label: 'Insert warehouse above selection',
    icon: BetweenHorizontalStart,
    enabled: () => selected.value.some(({ facility }) => facility.supplier !== undefined),
    run: () => (network.insertWarehouse(), canvas.fit()),
  },
  {
    id: 'network.collapse',
    label: 'Collapse or expand branch',
    icon: ChevronsDownUp,
    shortcut: 'C',
    yieldsToText: true,
    enabled: () => doc.selection.some(collapsed.suppliesAny),
    run: () => collapsed.toggle(doc.selection),
  },
  {
    id: 'network.layout',
    label: 'Auto-layout',
    icon: Network,
    enabled: hasNodes,
    run: () => (network.layOut(), canvas.fit()),
  },
  { id: 'network.rename', label: 'Rename', shortcut: 'F2', enabled: hasSelection, run: rename },
  {
    id: 'network.all',
    label: 'Select all',
    shortcut: 'Mod+A',
    yieldsToText: true,
    run: () => (doc.selection = [...nodes.value.keys()]),
  },
  { id: 'network.find', label: 'Find', shortcut: 'Mod+F', run: () => search.value?.focus() },
  {
    id: 'network.in',
    label: 'Zoom in',
    icon: ZoomIn,
    shortcut: ['+', '='],
    yieldsToText: true,
    run: () => canvas.zoomBy(1.3),
  },
  {
    id: 'network.out',
    label: 'Zoom out',
    icon: ZoomOut,
    shortcut: '-',
    yieldsToText: true,
    run: () => canvas.zoomBy(1 / 1.3),
  },
  {
    id: 'network.fit',
    label: 'Fit to window',
    icon: Maximize,
    shortcut: '0',
    yieldsToText: true,
    run: () => canvas.fit(),
  },
];
defineCommands(
  commands.map((command) => ({
    ...command,
    enabled: () => doc.view === 'network' && (command.enabled?.() ?? true),
  })),
);

onReveal('network', (problem) => {
  canvas.bringIntoView(doc.selection);
  void panel.value?.focusField(fieldAt(problem.field)?.key ?? 'id');
});
</script>

<template>
  <div class="view network">
    <div class="view">
      <div class="toolbar">
        <FacilityPalette :network :canvas @dropped="focusStage" />
        <span class="divider" />
        <CommandButton command="network.layout" quiet />
        <CommandButton command="network.insert" quiet icon-only />
        <CommandButton command="network.collapse" quiet icon-only />
        <CommandButton command="network.duplicate" quiet icon-only />
        <CommandButton command="network.delete" quiet icon-only />
        <span class="spacer" />
        <span v-if="query.trim()" class="muted small truncate" role="status">{{
          formatCount(found.length, 'match', 'matches')
        }}</span>
        <SearchBox
          ref="search"
          v-model="query"
          label="Find a facility"
          @keydown.enter="showNextMatch"
        />
      </div>
      <div class="stage-frame">
        <div
          ref="stage"
          class="stage"
          role="application"
          tabindex="0"
          aria-label="Network diagram"
          aria-description="The arrow keys select a facility and Enter edits it."
          @keydown="onKeydown"
          @pointerdown.capture="focusStage"
          @pointerup="focusStage"
        >
          <div ref="container" class="canvas" />
          <CardLayer :network :canvas />
        </div>
        <div v-if="nodes.size === 0" class="empty-state">
          <Network />
          <h2>Draw your network</h2>
          <p>
            Drag a source here from the toolbar. Then drop a warehouse on the source, and stores on
            the warehouse.
          </p>
          <CommandButton command="import" />
        </div>
        <p v-if="hint" class="hint notice" :class="hint.tone">{{ hint.text }}</p>
        <ScopeSwitch class="scope" />
        <div class="zoom">
          <CommandButton command="network.out" quiet icon-only />
          <span class="small muted">{{ formatPercent(viewport.zoom, 0) }}</span>
          <CommandButton command="network.in" quiet icon-only />
          <CommandButton command="network.fit" quiet icon-only />
        </div>
        <p class="visually-hidden" role="status">
          {{ selected.length === 1 ? `${selected[0].name} selected` : '' }}
        </p>
      </div>
    </div>
    <section
      class="panel"
      aria-label="Selection"
      @keydown.esc="$event.defaultPrevented || focusStage()"
    >
      <FacilityPanel v-if="selected.length > 0" ref="panel" :nodes="selected" />
      <NetworkGuide v-else :nodes="allNodes" />
    </section>
  </div>
</template>

<style scoped>
.network {
  flex-direction: row;
}
.stage-frame {
  position: relative;
  flex: 1;
  overflow: hidden;
}
.stage,
.canvas,
.empty-state {
  position: absolute;
  inset: 0;
}
.stage {
  outline-offset: -2px;
}
.canvas {
  width: 100%;
  height: 100%;
}
.empty-state {
  pointer-events: none;
}
.empty-state .button {
  pointer-events: auto;
}
.hint {
  position: absolute;
  top: 10px;
  left: 50%;
  translate: -50%;
  pointer-events: none;
}
.scope {
  position: absolute;
  top: 10px;
  left: 12px;
}
.zoom {
  position: absolute;
  bottom: 10px;
  left: 12px;
  display: flex;
  align-items: center;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}
.zoom span {
  width: 38px;
  text-align: center;
}
.panel {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 348px;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
</style>
