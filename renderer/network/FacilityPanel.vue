<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { displayName, overrideAt } from '../../main/model/item-model';
import { holdingAt } from '../../main/model/money';
import { branchOf } from '../../main/model/tree';
import { inherit, type Edit } from '../document/apply-edits';
import { facilityCell, type Cell } from '../document/cells';
import { facilityFields, fieldsByKey, stockedField } from '../document/facility-fields';
import { FOLLOWS_FORECAST } from '../document/forecast-driven';
import { inPeriod, type Periods } from '../document/periods';
import PeriodSelect from '../document/PeriodSelect.vue';
import type { KeyedSpec } from '../document/setting-fields';
import { reasonFor } from '../../main/present/verdicts';
import { useDocument } from '../document/store';
import { kindLabels } from '../document/structure';
import ValueField from '../document/ValueField.vue';
import { showForecast } from '../forecast/show-forecast';
import CommandButton from '../ui/CommandButton.vue';
import { formatCount, numbers } from '../ui/format';
import { kindIcons, type NetworkNode } from './nodes';

const { nodes } = defineProps<{ nodes: NetworkNode[] }>();
const doc = useDocument();
const root = useTemplateRef('root');

const selected = computed(() => {
  const ids = new Set(nodes.map(({ id }) => id));
  return doc.scenario.facilities.filter(({ id }) => ids.has(id));
});
const only = computed(() => (nodes.length === 1 ? nodes[0] : undefined));
const specOf = (key: string): KeyedSpec => inPeriod(fieldsByKey.get(key) ?? stockedField, doc.lens);

function shownFor(key: string): { spec: KeyedSpec; cell: Cell; mixed: boolean } {
  const cells = selected.value.map((facility) =>
    facilityCell(facility, doc.editedItem, key, doc.problemIndex, doc.lens),
  );
  const mixed =
    cells.some(({ value }) => value !== cells[0].value) &&
    cells.some(({ origin }) => origin !== 'forecast');
  return { spec: specOf(key), cell: cells.find(({ problem }) => problem) ?? cells[0], mixed };
}

const forecastCount = computed(
  () => nodes.filter((node) => node.stocked && node.isForecast()).length,
);
const isForecast = computed(() => forecastCount.value === nodes.length);

/** Only the fields that apply, or that have something to put right. */
const sections = computed((): { title: string; keys: string[]; period?: keyof Periods }[] => {
  const all = (test: (node: NetworkNode) => unknown): boolean => nodes.every(test);
  const identity = [...(only.value ? ['id', 'name'] : []), ...(doc.editedItem ? ['stocked'] : [])];
  if (all(({ stocked }) => !stocked)) return [{ title: '', keys: identity }];
  const general = { title: '', keys: [...identity, 'supplier'] };
  if (all(({ kind, hasError }) => kind === 'source' && !hasError))
    return [general, { title: 'Terms', keys: ['minOrderValue'] }];

  const hasFigures = all(({ facility }) => facility.demand && 'values' in facility.demand);
  const hasDemand = nodes.some(({ facility }) => facility.demand);
  const isSteady = !isForecast.value || nodes.some(({ hasError }) => hasError);
  const demand = [
    'demand.kind',
    ...(hasDemand && isSteady ? ['demand.mean', 'demand.sd'] : []),
    ...(hasFigures && isSteady ? ['demand.values'] : []),
  ];
  const hasPastLeadTimes = all(
    ({ facility }) => facility.leadTime && 'values' in facility.leadTime,
  );
  const ordering = [
    'policy',
    'reviewDays',
    'orderWeekdays',
    'packSize',
    'minOrder',
    'maxOrder',
    'maxCoverDays',
    'initialStock',
  ];
  // Stock is one item's, so the shared values have none unless a file put it there.
  const hasStock =
    doc.editedItem || !doc.scenario.items?.length || nodes.some(({ facility }) => facility.stock);
  const groups = [
    general,
    {
      title: 'Customers',
      keys: [...demand, 'serviceTarget'],
      period: hasDemand && isSteady ? ('demand' as const) : undefined,
    },
    { title: 'Stock today', keys: hasStock ? ['stock.onHand', 'stock.backlog', 'stock.date'] : [] },
    {
      title: 'Delivery',
      keys: ['leadTime.min', 'leadTime.max', ...(hasPastLeadTimes ? ['leadTime.values'] : [])],
    },
    {
      title: 'Costs',
      period: 'cost' as const,
      keys: ['unitCost', 'holdingRate', 'holdingCost', 'orderCost', 'shortageCost'],
    },
    { title: 'Current plan', keys: ['current.reorderPoint', 'current.orderQuantity', 'locked'] },
    { title: 'Ordering', keys: ordering },
  ];
  const listed = new Set(groups.flatMap(({ keys }) => keys));
  const others = ['leadTime.values', ...(isSteady ? ['demand.values'] : [])].filter(
    (key) => !listed.has(key),
  );
  return [
    ...groups,
    { title: others.length > 0 ? 'Use past figures instead' : '', keys: others },
  ].filter(({ keys }) => keys.length);
});

/** Those below the selection are left out, since they would close a circle. */
const supplierOptions = computed((): [string, string][] => {
  const { facilities } = doc.scenario;
  const branch = branchOf(facilities, doc.selection);
  const present = nodes[0].facility.supplier;
  const others = facilities.filter(({ id }) => !branch.has(id) || id === present);
  return [
    ['', 'None'],
    ...others.map((facility): [string, string] => [facility.id, displayName(facility)]),
  ];
});

function optionsFor(key: string): [string, string][] | undefined {
  if (key === 'supplier') return supplierOptions.value;
  if (key !== 'demand.kind' || !isForecast.value) return undefined;
  const { spec, cell } = shownFor(key);
  const none = String(spec.default);
  return [
    [String(cell.value), 'From the forecast'],
    [none, spec.choices?.[none] ?? none],
  ];
}

const editsOf = (field: string, text = ''): Edit[] =>
  selected.value.map(({ id }) => ({ item: doc.editedItem?.id, facility: id, field, text }));

const hasAssumed = computed(() =>
  sections.value.some(({ keys }) => keys.some((key) => shownFor(key).cell.origin === 'assumed')),
);
const overridesRate = computed(() =>
  selected.value.some((facility) => {
    const holding = holdingAt(doc.scenario.money, doc.editedItem, facility);
    return holding && holding.rate === undefined;
  }),
);
const hasOwnValues = computed(() =>
  nodes.some(({ id }) => doc.editedItem && overrideAt(doc.editedItem, id)),
);
function inheritAll(): void {
  doc.commit('Use shared values', {
    scenario: inherit(
      doc.scenario,
      // A count is no exception to a shared value, but the only one there is.
      facilityFields.flatMap(({ key, root }) => (root === 'stock' ? [] : editsOf(key))),
    ),
  });
}

const helpKey = ref<string>();

defineExpose({
  async focusField(key: string): Promise<void> {
    await nextTick();
    const fields = [...(root.value?.querySelectorAll<HTMLElement>('[data-field]') ?? [])];
    const input = fields
      .find(({ dataset }) => dataset.field === key)
      ?.querySelector<HTMLElement>('input, select, textarea');
    input?.focus();
    if (input instanceof HTMLInputElement) input.select();
  },
});
const reason = computed(() => only.value?.result && reasonFor(only.value.result, numbers));
</script>

<template>
  <div ref="root" class="view">
    <div class="title row">
      <component :is="kindIcons[only.kind]" v-if="only" class="muted" />
      <h2 class="spacer truncate">
        {{ only?.name ?? formatCount(nodes.length, 'facility', 'facilities') }}
      </h2>
      <span v-if="only" class="badge">{{ kindLabels[only.kind] }}</span>
    </div>
    <div class="fields">
      <p v-if="hasAssumed" class="notice warn small">
        The highlighted values are assumed. Enter your own.
      </p>
      <p v-if="doc.editedItem" class="muted small">
        Figures that you type here are for this item only. Those in <i>italics</i> come from Shared
        values.
      </p>
      <p v-if="reason && !doc.resultIsStale" class="notice bad small">
        {{ reason }}
      </p>
      <section v-for="({ title, keys, period }, index) in sections" :key="index">
        <div v-if="title" class="row">
          <h3 class="spacer">{{ title }}</h3>
          <PeriodSelect v-if="period" :of="period" />
        </div>
        <p v-if="forecastCount > 0 && keys.includes('demand.kind')" class="notice small">
          <span>
            {{ isForecast ? '' : `At ${forecastCount} of these places, demand cannot be typed.` }}
            {{ FOLLOWS_FORECAST }}
            <button type="button" class="link" @click="showForecast(doc.itemId)">
              Open the forecast
            </button>
          </span>
        </p>
        <ValueField
          v-for="key in keys"
          :key
          v-bind="shownFor(key)"
          compact
          :options="optionsFor(key)"
          @focusin="helpKey = key"
          @commit="doc.enter(`Change ${specOf(key).label.toLowerCase()}`, editsOf(key, $event))"
        />
        <p v-if="overridesRate && keys.includes('holdingRate')" class="muted small">
          The holding cost that was entered is used. Empty it to use the unit cost and the rate.
        </p>
        <CommandButton
          v-if="keys.includes('supplier') && nodes.some(({ facility }) => facility.supplier)"
          command="network.insert"
          quiet
        />
      </section>
      <p v-if="hasOwnValues">
        <button type="button" class="link" @click="inheritAll">Use the shared values here</button>
      </p>
    </div>
    <p class="help small muted">
      <template v-if="helpKey"
        ><strong>{{ specOf(helpKey).label }}.</strong> {{ specOf(helpKey).help }}</template
      >
      <template v-else>Choose a field to see what it means.</template>
    </p>
  </div>
</template>

<style scoped>
.title {
  flex: none;
  height: 42px;
  padding: 0 14px;
  border-bottom: 1px solid var(--border);
}
.fields {
  flex: 1;
  overflow: auto;
}
.fields > p:last-child {
  margin-bottom: 12px;
}
.notice {
  padding: 4px 8px;
}
.fields > p {
  margin: 8px 14px 0;
}
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  padding: 8px 14px 10px;
  font-size: 12px;
}
h3 {
  margin-bottom: 2px;
}
section + section {
  border-top: 1px solid var(--border);
}
.help {
  flex: none;
  min-height: 52px;
  padding: 8px 14px;
  border-top: 1px solid var(--border);
  background: var(--surface-2);
}
strong {
  color: var(--text);
}
</style>
