<script setup lang="ts">
import { textOf, type TextTable } from '../../main/present/exhibit';

// The slot adds a last cell to each row. `wordy` says that the last column is text.
defineProps<{ table: TextTable; wordy?: boolean }>();
</script>

<template>
  <table class="table" :class="{ wordy }">
    <caption v-if="table.title">
      {{
        table.title
      }}
    </caption>
    <thead>
      <tr>
        <th v-for="(text, at) in table.header" :key="at" scope="col" :class="{ number: at > 0 }">
          {{ text }}
        </th>
        <th v-if="$slots.default" scope="col"><span class="visually-hidden">Action</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="([name, ...cells], row) in table.rows" :key="row">
        <th scope="row">{{ textOf(name) }}</th>
        <td
          v-for="(cell, at) in cells"
          :key="at"
          class="number"
          :class="typeof cell === 'object' && cell.tone"
        >
          {{ textOf(cell) }}
        </td>
        <td v-if="$slots.default" class="number"><slot :row /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
caption {
  padding: 0 10px 2px;
  font-weight: 600;
  text-align: left;
  overflow-wrap: anywhere;
}
.table thead th {
  position: static;
}
tbody th {
  min-width: 96px;
  overflow-wrap: anywhere;
}
td {
  white-space: nowrap;
}
.wordy tr > :last-child {
  text-align: left;
  white-space: normal;
}
</style>
