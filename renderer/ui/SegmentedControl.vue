<script setup lang="ts" generic="T">
// A row of buttons, of which one is on.
defineProps<{
  label: string;
  options: { value: T; text: string; help?: string; count?: string }[];
}>();
const chosen = defineModel<T>({ required: true });
</script>

<template>
  <div class="segmented" role="group" :aria-label="label">
    <button
      v-for="{ value, text, help, count } in options"
      :key="text"
      type="button"
      :title="help"
      :aria-pressed="value === chosen"
      @click="chosen = value"
    >
      {{ text }} <span v-if="count" class="muted small">{{ count }}</span>
    </button>
  </div>
</template>
