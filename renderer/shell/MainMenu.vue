<script setup lang="ts">
import { ChevronDown } from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { commands, runCommand, shortcutLabel } from '../ui/commands';
import { menus } from './menus';

const props = defineProps<{ name: string }>();
const entries = computed(() => menus.value.find(({ label }) => label === props.name)?.entries);
const isOpen = ref(false);
const root = useTemplateRef('root');
const opener = useTemplateRef('opener');

function keysOf(id: string): string | undefined {
  const command = commands.get(id);
  return command && shortcutLabel(command);
}

async function step(by: 1 | -1): Promise<void> {
  isOpen.value = true;
  await nextTick();
  const items = [...(root.value?.querySelectorAll<HTMLElement>('[role=menuitem]:enabled') ?? [])];
  const at = items.indexOf(document.activeElement as HTMLElement);
  items.at(at < 0 ? Math.min(by, 0) : (at + by) % items.length)?.focus();
}

function close(thenRun?: string): void {
  opener.value?.focus();
  isOpen.value = false;
  if (thenRun) void runCommand(thenRun);
}

function onFocusOut({ relatedTarget }: FocusEvent): void {
  if (!root.value?.contains(relatedTarget as Node | null)) isOpen.value = false;
}
</script>

<template>
  <div
    ref="root"
    class="menu"
    @focusout="onFocusOut"
    @keydown.down.prevent="step(1)"
    @keydown.up.prevent="step(-1)"
    @keydown.esc.prevent="close()"
  >
    <button
      ref="opener"
      type="button"
      class="button quiet"
      aria-haspopup="menu"
      :aria-expanded="isOpen"
      @click="isOpen ? close() : step(1)"
    >
      {{ name }} <ChevronDown class="muted" />
    </button>
    <div v-if="isOpen" class="popover" role="menu" :aria-label="name" @mousedown.prevent>
      <template v-for="(entry, index) in entries" :key="index">
        <hr v-if="!entry" />
        <button
          v-else
          type="button"
          role="menuitem"
          tabindex="-1"
          :disabled="!entry.enabled"
          @click="close(entry.id)"
        >
          {{ entry.label }}
          <span class="muted small" aria-hidden="true">{{ keysOf(entry.id) }}</span>
        </button>
      </template>
    </div>
  </div>
</template>

<style scoped>
.menu {
  position: relative;
}
.menu > button {
  gap: 2px;
  padding: 0 4px 0 8px;
}
.popover {
  top: 32px;
  min-width: 240px;
  padding: 4px;
}
[role='menuitem'] {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 24px;
  width: 100%;
  height: 28px;
  padding: 0 10px;
  border-radius: 5px;
  white-space: nowrap;
  outline-offset: -2px;
}
[role='menuitem']:hover:enabled {
  background: var(--hover);
}
[role='menuitem']:disabled {
  opacity: 0.45;
}
hr {
  margin: 4px 0;
  border: 0;
  border-top: 1px solid var(--border);
}
</style>
