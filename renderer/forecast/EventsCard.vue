<script setup lang="ts">
import { Pencil, Plus, Trash2 } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { given } from '../../main/model/fields';
import type { DemandEvent } from '../../main/model/forecast-schema';
import { displayName } from '../../main/model/item-model';
import { limits } from '../../main/model/limits';
import type { Scenario } from '../../main/model/scenario';
import { dayAndMonth, dayInWords } from '../../main/present/dates';
import { useDocument } from '../document/store';
import AppButton from '../ui/AppButton.vue';
import { formatCount, numbers } from '../ui/format';
import SegmentedControl from '../ui/SegmentedControl.vue';
import EventDialog from './EventDialog.vue';

// `expected` has the coming events at the place on show, with the uplifts learnt from past ones.
const { asOf = '', expected = [] } = defineProps<{ asOf?: string; expected?: DemandEvent[] }>();
const doc = useDocument();
const MOST_LISTED = 200;

const events = computed(() => doc.scenario.events ?? []);
const showsAll = ref(false);
const scopes = [
  { value: false, text: 'This item' },
  { value: true, text: 'All items' },
];
const faults = computed(() => {
  const own = doc.problems.filter(({ field }) => field?.startsWith('events.'));
  return new Map(own.map((problem) => [Number(problem.field?.split('.')[1]), problem]));
});

/** The coming ones first, from the nearest, and then the past ones from the latest. */
const rows = computed(() => {
  const keys = [undefined, doc.item.id, doc.item.group];
  const listed = events.value
    .map((event, index) => ({ event, index, isPast: event.to < asOf }))
    .filter(
      ({ event, index }) => showsAll.value || keys.includes(event.item) || faults.value.has(index),
    );
  return listed.sort(
    (a, b) =>
      +a.isPast - +b.isPast ||
      (a.isPast ? -1 : 1) * (Date.parse(a.event.from) - Date.parse(b.event.from)),
  );
});

const names = computed(
  () => new Map(doc.scenario.facilities.map((one) => [one.id, displayName(one)])),
);
function scopeOf({ item, facility }: DemandEvent): string {
  const where = facility === undefined ? '' : ` at ${names.value.get(facility) ?? facility}`;
  return (item ?? 'All items') + where;
}

function datesOf({ from, to }: DemandEvent): string {
  if (from === to) return dayInWords(from);
  return `${from.slice(0, 4) === to.slice(0, 4) ? dayAndMonth(from) : dayInWords(from)} to ${dayInWords(to)}`;
}

const change = (uplift: number): string =>
  uplift === -1 ? 'Closed' : `${numbers.signed(100 * uplift, 0)}%`;
function upliftOf(event: DemandEvent, isPast: boolean): { text: string; tone?: string } {
  if (event.uplift !== undefined) return { text: change(event.uplift) };
  if (isPast) return { text: 'Left out' };
  const keys = ['name', 'from', 'to', 'item', 'facility'] as const;
  const here = expected.find((other) => keys.every((key) => other[key] === event[key]));
  if (!here) return { text: 'As in the past' };
  return here.uplift === undefined
    ? { text: 'Not known: type one', tone: 'warn' }
    : { text: `${change(here.uplift)}, as in the past` };
}

/** An index past the last adds an event. */
const edited = shallowRef<number>();
function replace(label: string, index: number, ...others: DemandEvent[]): void {
  const list = events.value.toSpliced(index, 1, ...others);
  const scenario = given({
    ...doc.scenario,
    events: list.length > 0 ? list : undefined,
  }) as Scenario;
  doc.commit(label, { scenario });
  edited.value = undefined;
}
function save(index: number, event: DemandEvent): void {
  if (![undefined, doc.item.id, doc.item.group].includes(event.item)) showsAll.value = true;
  replace(index < events.value.length ? 'Change an event' : 'Add an event', index, event);
}
</script>

<template>
  <section class="card stack" aria-label="Promotions and holidays">
    <div class="row">
      <h2 class="spacer">Promotions and holidays</h2>
      <SegmentedControl
        v-if="doc.items.length > 1"
        v-model="showsAll"
        label="Events of"
        :options="scopes"
      />
      <AppButton
        label="Add event"
        :icon="Plus"
        :disabled="events.length >= limits.events"
        @click="edited = events.length"
      />
    </div>
    <p class="muted small">
      Past ones are taken out of the history, and coming ones are added to the forecast.
    </p>
    <div v-if="rows.length > 0" class="events">
      <table class="table">
        <thead>
          <tr>
            <th>Name</th>
            <th>Dates</th>
            <th>For</th>
            <th class="number">Uplift</th>
            <th><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="{ event, index, isPast } in rows.slice(0, MOST_LISTED)"
            :key="index"
            :class="{ muted: isPast }"
            :data-field="`events.${index}`"
          >
            <th scope="row" class="message">
              {{ event.name ?? 'No name' }}
              <p
                v-if="faults.has(index)"
                class="small"
                :class="faults.get(index)?.severity === 'error' ? 'bad' : 'warn'"
              >
                {{ faults.get(index)?.message }}
              </p>
            </th>
            <td>{{ datesOf(event) }}</td>
            <td class="message">{{ scopeOf(event) }}</td>
            <td class="number" :class="upliftOf(event, isPast).tone">
              {{ upliftOf(event, isPast).text }}
            </td>
            <td class="number actions">
              <AppButton
                :label="`Edit ${event.name ?? 'event'}, ${datesOf(event)}`"
                :icon="Pencil"
                icon-only
                quiet
                @click="edited = index"
              />
              <AppButton
                :label="`Delete ${event.name ?? 'event'}, ${datesOf(event)}`"
                :icon="Trash2"
                icon-only
                quiet
                @click="replace('Delete an event', index)"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="rows.length > MOST_LISTED" class="muted small">
      And {{ formatCount(rows.length - MOST_LISTED, 'more event') }}. Import a table to change
      those.
    </p>
    <EventDialog
      v-if="edited !== undefined"
      :event="events[edited]"
      :as-of
      @save="save(edited, $event)"
      @close="edited = undefined"
    />
  </section>
</template>

<style scoped>
.events {
  position: relative;
  max-height: 380px;
  margin: 0 -10px;
  overflow: auto;
}
.table .actions {
  padding: 0 4px;
  white-space: nowrap;
}
</style>
