<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { elapsedSinceRelease, releasedPlanOf } from '#shared/release/released-plan.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import AppDialog from '#renderer/ui/AppDialog.vue';
import { formatMoney, formatNumber, formatTimestamp } from '#renderer/ui/format.ts';
import SegmentedTabs from '#renderer/ui/SegmentedTabs.vue';
import { formatTime } from '#renderer/ui/time-format.ts';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import { changeLine } from './change-line.ts';
import LineList from './LineList.vue';
import { useRelease } from './release-store.ts';

const emit = defineEmits<{ close: [] }>();

const scenario = useScenarioStore();
const run = useRunStore();
const release = useRelease();
const { releasedAt, schedule, moveThreshold } = releasedPlanOf(scenario.book);
const tab = ref<'changes' | 'orders'>(release.changes?.length ? 'changes' : 'orders');

const changeLines = computed(() => (release.changes ?? []).map((change) => changeLine(change, run.problem)));
const orderLines = computed(() => {
  const elapsed = elapsedSinceRelease(scenario.settings);
  const orders = new Map(scenario.book.orders.map((order) => [order.id, order]));
  return schedule.map(({ order, machine, start, end }) => {
    const { done, running, promised } = orders.get(order) ?? {};
    const tag = done ? 'Done' : running ? 'Running' : promised ? 'Promised' : 'Withdrawn';
    const [from, to] = [start, end].map((time) => formatTime(time - elapsed, scenario.axis));
    return { order, tag, cells: [machine, from, to] };
  });
});

async function withdraw(): Promise<void> {
  emit('close');
  await release.withdraw();
}
</script>

<template>
  <AppDialog title="Released plan" :width="900" @close="emit('close')">
    <p class="muted">
      Released on {{ formatTimestamp(releasedAt) }}. Its orders stay accepted, and move only where that gains more than
      {{ formatMoney(moveThreshold, scenario.settings.currency) }} or a rule demands it.
    </p>
    <SegmentedTabs
      v-if="release.changes"
      v-model="tab"
      class="tabs"
      label="Released plan"
      :tabs="{
        changes: `Changes in the plan on screen (${formatNumber(changeLines.length)})`,
        orders: `As released (${formatNumber(schedule.length)})`,
      }"
    />
    <LineList
      v-if="tab === 'orders'"
      label="Released orders"
      :heads="['State', 'Machine', 'Starts', 'Ends']"
      :lines="orderLines"
    />
    <LineList v-else label="Changes" :heads="['Change', 'Was to end', 'Now ends', 'Effect']" :lines="changeLines">
      The plan on screen is the released one.
    </LineList>
    <template #actions>
      <NButton class="withdraw" quaternary @click="withdraw">Withdraw the release</NButton>
      <NButton @click="emit('close')">Done</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.tabs {
  width: fit-content;
  margin-top: 12px;
}

.withdraw {
  margin-right: auto;
}
</style>
