<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { clockOf } from '#shared/book/clock.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { useNavigation } from '#renderer/ui/navigation.ts';
import NoticeBar from '#renderer/ui/NoticeBar.vue';
import SegmentedTabs from '#renderer/ui/SegmentedTabs.vue';
import SelectInput from '#renderer/ui/SelectInput.vue';
import GridPage from './GridPage.vue';
import { changeoverMatrixSource } from './matrix/changeover-source.ts';
import { changeoversSource, downtimeSource, shiftsSource } from './tables/calendar.ts';
import WorkingWeek from './WorkingWeek.vue';

const TABS = { shifts: 'Shifts', downtime: 'Holidays and maintenance', changeovers: 'Changeovers' };
const WHEN_EMPTY = {
  shifts: 'No shifts, so every machine runs day and night. Type the first one’s From and To.',
  downtime: 'No holidays or maintenance. Add a row for each; work pauses there and goes on afterwards.',
  changeovers: 'No changeovers. Add the time that a machine needs between orders of two families.',
};
const LAYOUTS = [
  { value: 'list', label: 'List' },
  { value: 'time', label: 'Matrix of times' },
  { value: 'cost', label: 'Matrix of costs' },
] as const;

const scenario = useScenarioStore();
const navigation = useNavigation();
const wanted = navigation.wantedRow?.table;
const tab = ref<keyof typeof TABS>(wanted === 'downtime' || wanted === 'changeovers' ? wanted : 'shifts');
const sources = { shifts: shiftsSource(), downtime: downtimeSource(), changeovers: changeoversSource() };

const layout = ref<(typeof LAYOUTS)[number]['value']>('list');
const isMatrix = computed(() => tab.value === 'changeovers' && layout.value !== 'list');
/** Blank: all machines. */
const machine = ref('');
const machines = computed(() => [
  { value: '', label: 'All machines' },
  ...scenario.book.machines.map(({ id }) => ({ value: id, label: id })),
]);
const matrix = changeoverMatrixSource(
  () => machine.value || undefined,
  () => (layout.value === 'cost' ? 'cost' : 'time'),
);
</script>

<template>
  <GridPage
    :key="`${tab} ${isMatrix}`"
    title="Calendar"
    :table="isMatrix ? undefined : tab"
    :source="isMatrix ? matrix : sources[tab]"
  >
    <template #toolbar>
      <SegmentedTabs v-model="tab" label="Table" :tabs="TABS" />
      <SelectInput
        v-if="tab === 'changeovers'"
        v-model="layout"
        class="choice"
        label="Show changeovers as"
        :options="LAYOUTS"
      />
      <SelectInput v-if="isMatrix" v-model="machine" class="choice" label="Machine" :options="machines" />
    </template>
    <template #empty>{{ WHEN_EMPTY[tab] }}</template>
    <template v-if="tab === 'shifts'" #panel>
      <NoticeBar v-if="!clockOf(scenario.axis)" tone="warning">
        Times in this scenario are plain numbers. Shifts count only once it has a start and a time unit.
        <template #actions><NButton size="small" @click="navigation.show('settings')">Open Settings</NButton></template>
      </NoticeBar>
      <WorkingWeek v-else-if="scenario.book.machines.length > 0" :book="scenario.book" />
    </template>
  </GridPage>
</template>

<style scoped>
select.choice {
  width: 136px;
}
</style>
