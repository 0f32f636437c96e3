<script setup lang="ts">
import { BookOpen, FileText, PawPrint, Store, Wrench } from '@lucide/vue';
import { onMounted, shallowRef, type Component } from 'vue';
import type { OutputOf } from '../../main/app/api';
import { call } from '../api/call';
import { openPath, replaceDocument } from '../shell/file-actions';
import logo from '../shell/logo.svg';
import { useSession } from '../shell/session';
import CommandButton from '../ui/CommandButton.vue';
import { formatMoment } from './format-moment';

const session = useSession();
const examples = shallowRef<OutputOf<'listExamples'>>([]);
const recent = shallowRef<OutputOf<'listRecent'>>();
const icons: Record<string, Component> = {
  retailer: Store,
  'spare-parts': Wrench,
  'pet-shops': PawPrint,
};

// Apart, because a recent file on a network drive may be slow to answer.
onMounted(async () => (examples.value = await call('listExamples')));
onMounted(async () => (recent.value = await call('listRecent')));

const openExample = (id: string): Promise<boolean> =>
  replaceDocument(() => call('openExample', { id }));
</script>

<template>
  <main>
    <div class="page">
      <div class="row brand">
        <img :src="logo" alt="" width="52" height="52" />
        <div>
          <h1>Restock</h1>
          <p class="muted">When to reorder, and how much, at every warehouse and store.</p>
        </div>
      </div>
      <div class="row actions">
        <CommandButton command="new" primary />
        <CommandButton command="open" />
        <CommandButton command="import" />
        <span class="muted">or drop a file on this window</span>
      </div>

      <section class="stack">
        <h2>Try an example</h2>
        <div class="examples">
          <button
            v-for="{ id, title, summary } in examples"
            :key="id"
            type="button"
            class="card"
            @click="openExample(id)"
          >
            <span class="tile info"><component :is="icons[id] ?? BookOpen" /></span>
            <b>{{ title }}</b>
            <span class="muted">{{ summary }}</span>
          </button>
        </div>
      </section>

      <section class="stack">
        <h2>Recent</h2>
        <p v-if="recent?.length === 0" class="muted">
          Scenarios that you save will be listed here.
        </p>
        <div v-else-if="recent" class="card recent">
          <button
            v-for="file in recent"
            :key="file.path"
            type="button"
            class="row"
            :title="file.path"
            @click="openPath(file.path)"
          >
            <FileText class="muted" />
            <b class="truncate">{{ file.name }}</b>
            <span class="muted truncate spacer">{{ file.folder }}</span>
            <span class="muted small when">{{ formatMoment(file.changedAt) }}</span>
          </button>
        </div>
      </section>

      <div class="row muted small">
        <span class="spacer">Version {{ session.about?.version }}</span>
        <CommandButton command="help" quiet />
      </div>
    </div>
  </main>
</template>

<style scoped>
main {
  display: flex;
  flex: 1;
  overflow: auto;
}
.page {
  display: flex;
  flex-direction: column;
  gap: 28px;
  width: 900px;
  max-width: 100%;
  margin: auto;
  padding: 40px 24px;
}
.brand {
  gap: 16px;
  font-size: 15px;
}
h1 {
  font-size: 26px;
  line-height: 1.2;
  letter-spacing: -0.02em;
}
.actions {
  --control-height: 36px;
}
.actions .button {
  padding: 0 16px;
}
section button {
  text-align: left;
}
b {
  font-weight: 600;
}
.examples {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(190px, 1fr));
  gap: 12px;
  min-height: 130px;
}
.examples button {
  display: flex;
  flex-direction: column;
  gap: 4px;
}
.examples button:hover {
  border-color: var(--accent);
}
.tile {
  display: grid;
  place-items: center;
  width: 34px;
  height: 34px;
  margin-bottom: 6px;
  border-radius: 8px;
  background: var(--tint);
}
.recent {
  max-height: 230px;
  padding: 4px;
  overflow: auto;
}
.recent button {
  width: 100%;
  height: 34px;
  padding: 0 10px;
  border-radius: 5px;
  outline-offset: -2px;
}
.recent button:hover {
  background: var(--hover);
}
.when {
  flex: none;
}
</style>
