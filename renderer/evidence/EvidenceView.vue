<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { questions } from '../../main/evidence/questions';
import { useDocument } from '../document/store';
import AppButton from '../ui/AppButton.vue';
import CommandButton from '../ui/CommandButton.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import BackTestNotice from './BackTestNotice.vue';
import BackTestPanel from './BackTestPanel.vue';
import CurvePanel from './CurvePanel.vue';
import ItemScope from './ItemScope.vue';
import { useEvidence } from './store';
import WhatIfPanel from './WhatIfPanel.vue';
import WhyPanel from './WhyPanel.vue';

const doc = useDocument();
const evidence = useEvidence();
const isDoubted = computed(() => doc.backTests.get(doc.itemId)?.verdict === 'missed');
const options = Object.entries(questions).map(([value, text]) => ({ value, text }));
const panels = {
  curve: CurvePanel,
  'what-if': WhatIfPanel,
  'back-test': BackTestPanel,
  why: WhyPanel,
};
</script>

<template>
  <div class="view">
    <div class="toolbar">
      <SegmentedControl v-model="evidence.question" label="Questions" :options />
      <span class="spacer" />
      <ItemScope v-if="doc.items.length > 1 && evidence.question !== 'why'" />
      <CommandButton command="report" />
    </div>
    <div class="answer" tabindex="0" role="region" :aria-label="questions[evidence.question]">
      <div v-if="evidence.obstacle" class="empty-state">
        <CircleAlert />
        <h2>The scenario cannot run yet</h2>
        <p>{{ evidence.obstacle.message }}</p>
        <AppButton label="Show the problem" @click="doc.revealProblem(evidence.obstacle)" />
      </div>
      <template v-else>
        <!-- These answers rest on the simulation that the back-test doubts. -->
        <BackTestNotice v-if="evidence.question !== 'back-test' && isDoubted" />
        <component :is="panels[evidence.question]" />
      </template>
    </div>
  </div>
</template>

<style scoped>
.answer {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 12px;
  /* As wide as the results at most. */
  padding: 12px max(16px, (100% - 1468px) / 2) 20px;
  overflow: auto;
  outline-offset: -2px;
}
</style>
