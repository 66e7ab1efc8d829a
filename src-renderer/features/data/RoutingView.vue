<script setup lang="ts">
import { computed, ref } from 'vue';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { useNavigation } from '#renderer/ui/navigation.ts';
import SegmentedTabs from '#renderer/ui/SegmentedTabs.vue';
import SelectInput from '#renderer/ui/SelectInput.vue';
import { titleWithUnit } from './cell-types.ts';
import GridPage from './GridPage.vue';
import { matrixSource } from './matrix/matrix-source.ts';
import { MEASURE_NAMES, MEASURES } from './tables/routing-measures.ts';
import { routingSource } from './tables/routing.ts';

const TABS = { matrix: 'Matrix', routing: 'Rows' };

const scenario = useScenarioStore();
const tab = ref<keyof typeof TABS>(useNavigation().wantedRow?.table === 'routing' ? 'routing' : 'matrix');

const isUsed = (name: (typeof MEASURE_NAMES)[number]) => scenario.book.routing.some((row) => row[name] !== undefined);
const measure = ref(MEASURE_NAMES.find(isUsed) ?? MEASURE_NAMES[0]);
const measures = computed(() =>
  MEASURE_NAMES.map((value) => {
    const { title, type } = MEASURES[value];
    return { value, label: titleWithUnit(title, type(scenario.settings).unit) };
  }),
);

const sources = { matrix: matrixSource(() => measure.value), routing: routingSource() };
</script>

<template>
  <GridPage :key="tab" title="Routing" :table="tab === 'routing' ? tab : undefined" :source="sources[tab]">
    <template #toolbar>
      <SegmentedTabs v-model="tab" label="Show routing as" :tabs="TABS" />
      <SelectInput
        v-if="tab === 'matrix'"
        v-model="measure"
        class="measure"
        label="Number in the cells"
        :options="measures"
      />
    </template>
    <template #empty>
      Routing says which machines can make each product, and how long they take.
      {{ scenario.book.machines.length > 0 ? 'Type or paste in the first row.' : 'Add your machines first.' }}
    </template>
  </GridPage>
</template>

<style scoped>
select.measure {
  width: auto;
}
</style>
