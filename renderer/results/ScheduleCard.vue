<script setup lang="ts">
import { computed } from 'vue';
import { dayInWords } from '../../main/present/dates';
import { useDocument } from '../document/store';
import { showForecast } from '../forecast/show-forecast';
import AppButton from '../ui/AppButton.vue';
import FacilityChoice from './FacilityChoice.vue';
import { useHandEdits } from './hand-edits';
import { chosenLine, type PlanLine } from './plan-lines';
import { ruleFields } from './rule-value';
import RuleInput from './RuleInput.vue';

const { lines } = defineProps<{ lines: PlanLine[] }>();
const doc = useDocument();
const handEdits = useHandEdits();

const line = computed(() => chosenLine(lines, doc.selection));
const rule = computed(() => handEdits.pendingPlan?.[line.value.index] ?? line.value.result);
</script>

<template>
  <section class="card stack" aria-label="Schedule">
    <div class="row">
      <h2 class="spacer">Schedule</h2>
      <AppButton label="See the forecast" quiet @click="showForecast(doc.itemId, line.result.id)" />
      <FacilityChoice :lines aria-label="Facility of the schedule" />
    </div>
    <p v-if="rule.noStock" class="muted">No sales are forecast, so it gets no more stock.</p>
    <template v-else>
      <div class="weeks">
        <table class="table">
          <thead>
            <tr>
              <th>From</th>
              <th v-for="{ heading } in ruleFields" :key="heading" class="number">{{ heading }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="row in rule.schedule" :key="`${line.index} ${row.from}`">
              <th scope="row">{{ dayInWords(row.from) }}</th>
              <td v-for="{ field, letter } in ruleFields" :key="field" class="number">
                <RuleInput
                  :line
                  :field
                  :rule="row"
                  :aria-label="`${letter} from ${dayInWords(row.from)}`"
                  @change="handEdits.change(line, $event, row.from)"
                />
              </td>
            </tr>
          </tbody>
        </table>
      </div>
      <p class="muted small">Each row holds until the next. A change here is for that row only.</p>
    </template>
  </section>
</template>

<style scoped>
.card {
  align-content: start;
}
.weeks {
  max-height: 250px;
  margin: 0 -10px;
  overflow: auto;
}
th {
  white-space: nowrap;
}
</style>
