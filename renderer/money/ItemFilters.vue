<script setup lang="ts">
import { computed, watchEffect } from 'vue';
import type { Ranking } from '../../main/model/abc';
import { classesNote, partsOf, type Division } from '../../main/present/classes';
import { formatNumber, numbers } from '../ui/format';

// Chooses a class and a group. Empty means all.
const { ranking } = defineProps<{ ranking: Ranking }>();
const abcClass = defineModel<string>('abcClass', { required: true });
const group = defineModel<string>('group', { required: true });
const chosen = { class: abcClass, group };

const lists = computed(() =>
  (['class', 'group'] as Division[]).map((division) => ({
    division,
    all: division === 'class' ? 'All classes' : 'All groups',
    label: division === 'class' ? 'Class' : 'Item group',
    help: division === 'class' ? classesNote(ranking, numbers) : undefined,
    options: partsOf(ranking, division).flatMap(({ name, items }) =>
      name === undefined
        ? []
        : {
            name,
            text: `${division === 'class' ? 'Class ' : ''}${name} (${formatNumber(items.length)})`,
          },
    ),
  })),
);

// An edit can empty the chosen one, which would leave the list blank with no cause in sight.
watchEffect(() => {
  for (const { division, options } of lists.value) {
    if (!options.some(({ name }) => name === chosen[division].value)) chosen[division].value = '';
  }
});
</script>

<template>
  <template v-for="{ division, all, label, help, options } in lists" :key="division">
    <select
      v-if="options.length > 0"
      v-model="chosen[division].value"
      class="input"
      :aria-label="label"
      :title="help"
    >
      <option value="">{{ all }}</option>
      <option v-for="{ name, text } in options" :key="name" :value="name">{{ text }}</option>
    </select>
  </template>
</template>

<style scoped>
select {
  max-width: 200px;
}
</style>
