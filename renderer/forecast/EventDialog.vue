<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { fieldInfo } from '../../main/model/fields';
import { eventSchema, type DemandEvent } from '../../main/model/forecast-schema';
import { displayName } from '../../main/model/item-model';
import { useDocument } from '../document/store';
import AppButton from '../ui/AppButton.vue';
import AppDialog from '../ui/AppDialog.vue';
import FormField from '../ui/FormField.vue';
import { formOf, readForm, type EventForm } from './event-form';

const { event, asOf } = defineProps<{ event?: DemandEvent; asOf: string }>();
const emit = defineEmits<{ save: [event: DemandEvent]; close: [] }>();
const doc = useDocument();

const shown = doc.scenario.items?.length ? doc.item : undefined;
const form = reactive(formOf(event ?? { from: asOf, item: shown?.id }));
const tried = ref(false);
const errors = computed<Partial<EventForm>>(() => (tried.value ? readForm(form).errors : {}));

/** A list of every item could hold thousands, so other items get their events where they are on show. */
const groups = new Set(doc.items.flatMap(({ group }) => group ?? []));
const codes = new Set(
  [shown?.id, form.item].flatMap((code) => (code && !groups.has(code) ? code : [])),
);

function save(): void {
  tried.value = true;
  if (Object.keys(errors.value).length === 0) emit('save', readForm(form).event);
}
</script>

<template>
  <AppDialog :title="event ? 'Edit event' : 'New event'" :width="480" @close="emit('close')">
    <form id="event" class="stack" novalidate @submit.prevent="save">
      <FormField
        v-slot="control"
        label="Name"
        :help="fieldInfo(eventSchema.shape.name).help"
        :error="errors.name"
      >
        <input v-bind="control" v-model="form.name" class="input" autofocus autocomplete="off" />
      </FormField>
      <div class="halves">
        <FormField v-slot="control" label="First day" :error="errors.from">
          <input v-bind="control" v-model="form.from" class="input" type="date" max="9999-12-31" />
        </FormField>
        <FormField
          v-slot="control"
          label="Last day"
          help="Leave it empty for one day."
          :error="errors.to"
        >
          <input v-bind="control" v-model="form.to" class="input" type="date" max="9999-12-31" />
        </FormField>
        <FormField v-slot="control" label="For">
          <select v-bind="control" v-model="form.item" class="input">
            <option value="">All items</option>
            <option v-for="code in codes" :key="code" :value="code">Item {{ code }}</option>
            <option v-for="group in groups" :key="group" :value="group">Group {{ group }}</option>
          </select>
        </FormField>
        <FormField v-slot="control" label="Where" help="A warehouse includes all below it.">
          <select v-bind="control" v-model="form.facility" class="input">
            <option value="">Everywhere</option>
            <option v-for="one in doc.scenario.facilities" :key="one.id" :value="one.id">
              {{ displayName(one) }}
            </option>
          </select>
        </FormField>
      </div>
      <FormField
        v-slot="control"
        label="Uplift"
        unit="%"
        :help="fieldInfo(eventSchema.shape.uplift).help"
        :error="errors.uplift"
      >
        <input v-bind="control" v-model="form.uplift" class="input" autocomplete="off" />
      </FormField>
    </form>
    <template #actions>
      <AppButton label="Cancel" @click="emit('close')" />
      <AppButton label="Save event" primary type="submit" form="event" />
    </template>
  </AppDialog>
</template>
