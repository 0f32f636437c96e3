<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { displayName } from '../../main/model/item-model';
import type { Problem } from '../../main/model/problems';
import { formatCount } from '../ui/format';
import { fieldAt } from './facility-fields';
import { settingsByKey } from './setting-fields';
import { useDocument } from './store';

const MOST_LISTED = 200;
defineEmits<{ reveal: [] }>();
const doc = useDocument();

const listed = computed(() => {
  const warnings = doc.problems.filter(({ severity }) => severity === 'warning');
  return [...doc.errors, ...warnings].slice(0, MOST_LISTED);
});
const names = computed(
  () => new Map(doc.scenario.facilities.map((facility) => [facility.id, displayName(facility)])),
);

function placeOf({ item, facility, field }: Problem): string {
  const isSetting = item === undefined && facility === undefined;
  const label = isSetting ? settingsByKey.get(field ?? '')?.label : field && fieldAt(field)?.label;
  const where = facility === undefined ? undefined : (names.value.get(facility) ?? facility);
  return [item, where, label].filter(Boolean).join(' · ');
}
</script>

<template>
  <div class="problems">
    <p v-if="doc.checking" class="muted">Checking the items…</p>
    <p v-else-if="listed.length === 0" class="row muted">
      <CircleCheck class="good" /> No problems
    </p>
    <ul v-if="listed.length > 0" aria-label="Problems">
      <li v-for="(problem, index) in listed" :key="index">
        <button type="button" @click="(doc.revealProblem(problem), $emit('reveal'))">
          <CircleAlert
            v-if="problem.severity === 'error'"
            class="bad"
            role="img"
            aria-label="Error"
          />
          <TriangleAlert v-else class="warn" role="img" aria-label="Warning" />
          <span>
            <strong v-if="placeOf(problem)">{{ placeOf(problem) }}: </strong>{{ problem.message }}
          </span>
        </button>
      </li>
    </ul>
    <p v-if="doc.problems.length > listed.length" class="muted">
      And {{ formatCount(doc.problems.length - listed.length, 'more problem') }}.
    </p>
  </div>
</template>

<style scoped>
.problems {
  overflow: auto;
}
p {
  padding: 8px 12px;
}
ul {
  padding: 4px 0;
  list-style: none;
}
button {
  display: flex;
  gap: 8px;
  width: 100%;
  padding: 4px 12px;
  text-align: left;
  overflow-wrap: anywhere;
  outline-offset: -2px;
}
button:hover {
  background: var(--hover);
}
button svg {
  margin-top: 1px;
}
</style>
