<script setup lang="ts">
import { ArrowLeft, CircleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { useDocument } from '../document/store';
import AppButton from '../ui/AppButton.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import GoalPanel from './GoalPanel.vue';
import PartTargets from './PartTargets.vue';
import { targetWays, useTargets } from './store';

const doc = useDocument();
const targets = useTargets();
const options = Object.entries(targetWays).map(([value, text]) => ({ value, text }));
/** An error of one item only leaves that item out. */
const obstacle = computed(
  () => doc.rejections.at(0) ?? doc.errors.find(({ item }) => item === undefined),
);
</script>

<template>
  <div class="view">
    <div class="toolbar">
      <AppButton label="Back to the list" :icon="ArrowLeft" quiet @click="targets.isOpen = false" />
      <span class="divider" />
      <h2>Set targets</h2>
      <SegmentedControl v-model="targets.way" label="How to set targets" :options />
    </div>
    <div class="page stack" tabindex="0" role="region" :aria-label="targetWays[targets.way]">
      <div v-if="obstacle" class="empty-state">
        <CircleAlert />
        <h2>The scenario cannot run yet</h2>
        <p>{{ obstacle.message }}</p>
        <AppButton label="Show the problem" @click="doc.revealProblem(obstacle)" />
      </div>
      <GoalPanel v-else-if="targets.way === 'goal'" />
      <PartTargets v-else :key="targets.way" :division="targets.way" />
    </div>
  </div>
</template>

<style scoped>
h2 {
  margin-right: 8px;
}
.page {
  position: relative;
  flex: 1;
  padding: 12px max(16px, (100% - 1280px) / 2) 20px;
  overflow: auto;
  outline-offset: -2px;
}
</style>
