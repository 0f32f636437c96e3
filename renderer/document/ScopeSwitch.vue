<script setup lang="ts">
import SegmentedControl from '../ui/SegmentedControl.vue';
import { useDocument } from './store';

const doc = useDocument();
const options = [
  { value: false, text: 'This item', help: 'Edit the values of the chosen item' },
  { value: true, text: 'Shared values', help: 'Edit the values that items inherit' },
];
</script>

<template>
  <SegmentedControl
    v-if="doc.scenario.items?.length"
    v-model="doc.editsDefaults"
    label="Values to edit"
    :options
  />
</template>
