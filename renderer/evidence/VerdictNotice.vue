<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue';
import type { Exhibit } from '../../main/present/exhibit';

defineProps<{ verdict: NonNullable<Exhibit['verdict']> }>();
const icons = { good: CircleCheck, warn: TriangleAlert, bad: CircleAlert, muted: TriangleAlert };
</script>

<template>
  <div class="notice" :class="verdict.tone">
    <component :is="icons[verdict.tone]" />
    <span class="spacer">{{ verdict.sentence }}</span>
    <slot />
  </div>
</template>
