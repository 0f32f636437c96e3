<script setup lang="ts">
import { reactive } from 'vue';
import { fieldInfo, given } from '../../main/model/fields';
import { codeFinder } from '../../main/model/references';
import { itemSchema, type Item } from '../../main/model/scenario';
import { placeKey } from '../document/cells';
import { Draft } from '../document/draft';
import { useDocument } from '../document/store';
import FormField from '../ui/FormField.vue';
import TextInput from '../ui/TextInput.vue';

const doc = useDocument();
const keys = ['group', 'like', 'replaces'] as const;
type Key = (typeof keys)[number];
const refusals = reactive<Partial<Record<Key, string>>>({});

const textOf = (key: Key): string => [doc.item[key] ?? []].flat().join(', ');
const warningOf = (field: Key): string | undefined =>
  doc.problemIndex.get(placeKey({ item: doc.itemId, field }))?.message;

/** By its code, or by a name that only one item has. */
function itemCalled(text: string): string | undefined {
  const code = codeFinder(doc.items)(text);
  if (doc.items.some(({ id }) => id === code)) return code;
  const named = doc.items.filter(({ name }) => name?.toLowerCase() === text.toLowerCase());
  return named.length === 1 ? named[0].id : undefined;
}

function enter(key: Key, typed: string): void {
  const text = typed.trim();
  const isList = key === 'replaces' && itemCalled(text) === undefined;
  const parts = (isList ? text.split(/\s*[,;]\s*/) : [text]).filter(Boolean);
  const codes = key === 'group' ? parts : parts.map(itemCalled);
  const value = key === 'replaces' && codes.length > 0 ? [...new Set(codes)] : codes[0];
  const unknown = parts[codes.indexOf(undefined)];
  if (unknown) refusals[key] = `No item has the code or name "${unknown.slice(0, 40)}".`;
  else if (key !== 'group' && codes.includes(doc.itemId)) refusals[key] = 'Name another item.';
  else refusals[key] = itemSchema.shape[key].safeParse(value).success ? undefined : 'Is too long.';
  if (refusals[key]) return;
  const draft = new Draft(doc.scenario);
  draft.items.put(given({ ...doc.item, [key]: value }) as Item);
  doc.commit(`Change “${fieldInfo(itemSchema.shape[key]).label}”`, { scenario: draft.finish() });
}
</script>

<template>
  <section class="card stack">
    <h2>Related items</h2>
    <FormField
      v-for="key in keys"
      :key
      v-slot="control"
      inline
      :label="fieldInfo(itemSchema.shape[key]).label"
      :help="fieldInfo(itemSchema.shape[key]).help"
      :error="refusals[key]"
      :warning="warningOf(key)"
      :data-field="key"
    >
      <TextInput v-bind="control" :value="textOf(key)" @commit="enter(key, $event)" />
    </FormField>
  </section>
</template>
