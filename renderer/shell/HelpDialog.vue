<script setup lang="ts">
import { computed } from 'vue';
import AppDialog from '../ui/AppDialog.vue';
import { commands, shortcutLabel } from '../ui/commands';
import { useSession } from './session';

const session = useSession();
const withKeys = computed(() => [...commands.values()].filter(({ shortcut }) => shortcut));
</script>

<template>
  <AppDialog title="Quick help" :width="640">
    <ol>
      <li><b>Network:</b> draw who supplies whom, from a source down to the stores.</li>
      <li>
        <b>Tables:</b> fill in demand, lead times, costs and targets, paste them from Excel, or drop
        your spreadsheets on this window.
      </li>
      <li>
        <b>Optimise:</b> Restock looks for the cheapest reorder point (R) and order quantity (Q) at
        each facility that meet every service target.
      </li>
      <li><b>Results:</b> check the plan, change any figure by hand, and export it.</li>
      <li><b>Evidence:</b> see what service costs, try what-ifs, and save a report.</li>
      <li>
        <b>Orders:</b> each week, drop your new sales and stock exports on this window, see what
        needs attention, and export what to buy and transfer.
      </li>
    </ol>
    <h3>Keys</h3>
    <dl>
      <div v-for="command in withKeys" :key="command.id" class="row">
        <dt class="spacer">{{ command.label }}</dt>
        <dd class="muted">{{ shortcutLabel(command) }}</dd>
      </div>
    </dl>
    <p class="muted small">
      Restock {{ session.about?.version }} is free software under the GNU General Public License,
      version 3, and comes with no warranty.
    </p>
  </AppDialog>
</template>

<style scoped>
ol {
  display: grid;
  gap: 4px;
  padding-left: 18px;
}
dl {
  columns: 2;
  column-gap: 40px;
}
dl > div {
  padding: 2px 0;
}
</style>
