<script setup lang="ts">
import { cellOf, placeKey } from '../document/cells';
import { readSetting, settingGroups } from '../document/setting-fields';
import { useDocument } from '../document/store';
import ValueField from '../document/ValueField.vue';

const doc = useDocument();
</script>

<template>
  <section class="card stack">
    <h2>Forecast settings, for all items</h2>
    <div class="halves">
      <ValueField
        v-for="spec in settingGroups.forecast"
        :key="spec.key"
        :spec
        :cell="
          cellOf(
            spec,
            readSetting(doc.scenario, spec.key),
            doc.problemIndex.get(placeKey({ field: spec.key })),
          )
        "
        @commit="doc.enter(`Change “${spec.label}”`, [{ field: spec.key, text: $event }])"
      />
    </div>
  </section>
</template>
