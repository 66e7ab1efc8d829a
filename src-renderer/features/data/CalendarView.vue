<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import { clockOf } from '#shared/book/clock.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { useNavigation } from '#renderer/ui/navigation.ts';
import NoticeBar from '#renderer/ui/NoticeBar.vue';
import SegmentedTabs from '#renderer/ui/SegmentedTabs.vue';
import GridPage from './GridPage.vue';
import { changeoversSource, downtimeSource, shiftsSource } from './tables/calendar.ts';
import WorkingWeek from './WorkingWeek.vue';

const TABS = { shifts: 'Shifts', downtime: 'Holidays and maintenance', changeovers: 'Changeovers' };
const WHEN_EMPTY = {
  shifts: 'No shifts, so every machine runs day and night. Type the first one’s From and To.',
  downtime: 'No holidays or maintenance. Add a row for each; work pauses there and goes on afterwards.',
  changeovers: 'No changeovers. Add the time that a machine needs between orders of two families.',
};

const scenario = useScenarioStore();
const navigation = useNavigation();
const wanted = navigation.wantedRow?.table;
const tab = ref<keyof typeof TABS>(wanted === 'downtime' || wanted === 'changeovers' ? wanted : 'shifts');
const sources = { shifts: shiftsSource(), downtime: downtimeSource(), changeovers: changeoversSource() };
</script>

<template>
  <GridPage :key="tab" title="Calendar" :table="tab" :source="sources[tab]">
    <template #toolbar><SegmentedTabs v-model="tab" label="Table" :tabs="TABS" /></template>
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
