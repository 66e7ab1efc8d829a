<script setup lang="ts">
import { History, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { api } from '#renderer/api.ts';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import { confirmAction } from '#renderer/ui/confirm.ts';
import EmptyState from '#renderer/ui/EmptyState.vue';
import { formatCount } from '#renderer/ui/format.ts';
import { useNavigation } from '#renderer/ui/navigation.ts';
import PageLayout from '#renderer/ui/PageLayout.vue';
import { useRunList } from './run-list.ts';
import RunRow from './RunRow.vue';

const navigation = useNavigation();
const runStore = useRunStore();
const runs = useRunList();

const tickedIds = ref(new Set<number>());
const ticked = computed(() => runs.value?.filter(({ id }) => tickedIds.value.has(id)) ?? []);
const isAllTicked = computed({
  get: () => ticked.value.length === runs.value?.length,
  set: (all) => (tickedIds.value = new Set(all ? runs.value?.map(({ id }) => id) : [])),
});

async function reopen(runId: number): Promise<void> {
  await runStore.open(runId);
  navigation.show('plan');
}

async function remove(runIds: number[]): Promise<void> {
  const what = formatCount(runIds.length, 'run');
  const isSure = await confirmAction({
    title: `Delete ${what}?`,
    text: 'The plans go too, those you edited among them. Your data and the released plan stay. This cannot be undone.',
    action: `Delete ${what}`,
    danger: true,
  });
  if (isSure) await api.runs.delete({ runIds });
}
</script>

<template>
  <PageLayout title="History">
    <template #toolbar>
      <span v-if="runs?.length" class="muted">{{ formatCount(runs.length, 'run') }}</span>
    </template>
    <template #actions>
      <NButton v-if="runs?.length" :disabled="ticked.length === 0" @click="remove(ticked.map(({ id }) => id))">
        <template #icon><Trash2 :size="15" /></template>
        Delete ticked runs…
      </NButton>
    </template>

    <table v-if="runs?.length" class="plain-table">
      <thead>
        <tr>
          <th class="tick"><input v-model="isAllTicked" type="checkbox" aria-label="Tick all runs" /></th>
          <th>Run</th>
          <th>State</th>
          <th class="number">Orders</th>
          <th class="number">Plans</th>
          <th class="number">Most profit</th>
          <th class="number">Its finish</th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <RunRow
          v-for="run in runs"
          :key="run.id"
          :run
          :is-shown="run.id === runStore.summary?.id"
          :ticked="tickedIds.has(run.id)"
          @update:ticked="$event ? tickedIds.add(run.id) : tickedIds.delete(run.id)"
          @open="reopen(run.id)"
        />
      </tbody>
    </table>
    <EmptyState v-else-if="runs" title="No runs yet" :icon="History">
      Each time you plan, the run is kept here with the data that it was made from.
      <template #actions><NButton type="primary" @click="navigation.show('plan')">Go to Plan</NButton></template>
    </EmptyState>
  </PageLayout>
</template>

<style scoped>
.plain-table .tick {
  width: 40px;
  padding: 0 0 0 var(--page-padding);
}
</style>
