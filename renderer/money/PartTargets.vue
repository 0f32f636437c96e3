<script setup lang="ts">
import { computed, ref } from 'vue';
import { followsCurve } from '../../main/evidence/curve/targets';
import { withTargets } from '../../main/evidence/goal/targets';
import { stockingSchema } from '../../main/model/facility-schema';
import { facilitiesFor } from '../../main/model/item-model';
import { classesNote, partsOf, partsTable, type Division } from '../../main/present/classes';
import { useDocument } from '../document/store';
import AnswerTable from '../evidence/AnswerTable.vue';
import AppButton from '../ui/AppButton.vue';
import { formatCount, formatTarget, numbers } from '../ui/format';
import { toast } from '../ui/toasts';
import { useTargets } from './store';
import { typedNumber } from './typed-value';

// A target for each class, or for each group.
const { division } = defineProps<{ division: Division }>();
const doc = useDocument();
const targets = useTargets();

const parts = computed(() => partsOf(targets.ranking, division));
const table = computed(() => {
  const items = new Map(doc.items.map((item) => [item.id, item]));
  const now = parts.value.map((part) => {
    const places = part.items.flatMap(({ id }) =>
      facilitiesFor(doc.scenario, items.get(id) ?? { id }),
    );
    const levels = new Set(
      places.filter(followsCurve).flatMap(({ serviceTarget }) => serviceTarget ?? []),
    );
    const sorted = [...levels].sort((a, b) => a - b).map(formatTarget);
    return sorted.length > 1 ? `${sorted[0]} to ${sorted.at(-1)}` : (sorted[0] ?? 'None');
  });
  const { header, rows } = partsTable(
    targets.ranking,
    division,
    numbers,
    doc.scenario.money?.currency,
  );
  return { header: [...header, 'Target now'], rows: rows.map((row, at) => [...row, now[at]]) };
});

/** By the name in the row, which stays with its items when an undo adds or removes a row. */
const texts = ref(new Map<string | undefined, string>());
const typed = computed(() =>
  parts.value.map(({ name }) =>
    typedNumber(stockingSchema.shape.serviceTarget, texts.value.get(name) ?? ''),
  ),
);
const refusal = computed(() => typed.value.find(({ error }) => error)?.error);
const isReady = computed(
  () =>
    !doc.checking &&
    !targets.isProvisional &&
    !refusal.value &&
    typed.value.some(({ value }) => value !== undefined),
);

function apply(): void {
  if (!isReady.value) return;
  const faulty = new Set(doc.errors.map(({ item }) => item));
  const wanted = parts.value.flatMap(({ items }, at) => {
    const { value } = typed.value[at];
    return value === undefined ? [] : items.map(({ id }): [string, number] => [id, value]);
  });
  const sound = new Map(wanted.filter(([id]) => !faulty.has(id)));
  doc.commit(`Set targets by ${division}`, { scenario: withTargets(doc.scenario, sound) });
  texts.value.clear();
  const skipped = wanted.length - sound.size;
  const rest = skipped > 0 ? ` Left out: ${formatCount(skipped, 'item')} with errors.` : '';
  toast(
    `Targets are set for ${formatCount(sound.size, 'item')}.${rest} Optimise to get their plans.`,
    rest ? 'warn' : 'good',
  );
}
</script>

<template>
  <form class="card stack" @submit.prevent="apply">
    <p v-if="division === 'class'">{{ classesNote(targets.ranking, numbers) }}</p>
    <p v-else>Give each item its group under Tables, on the sheet Items.</p>
    <AnswerTable v-slot="{ row }" :table>
      <input
        class="input"
        placeholder="New target"
        autocomplete="off"
        :value="texts.get(parts[row].name)"
        :aria-label="`New target for ${table.rows[row][0]}`"
        :aria-invalid="typed[row].error !== undefined"
        @input="texts.set(parts[row].name, ($event.target as HTMLInputElement).value)"
      />
    </AnswerTable>
    <div class="row">
      <p v-if="refusal" class="spacer bad" role="alert">{{ refusal }}</p>
      <p v-else class="spacer muted small">
        The target goes to every unlocked place with customers. An empty row keeps its targets.
      </p>
      <AppButton label="Set these targets" primary :disabled="!isReady" @click="apply" />
    </div>
  </form>
</template>

<style scoped>
form {
  max-width: 860px;
}
.input {
  width: 104px;
  margin: 3px 0;
  text-align: right;
}
</style>
