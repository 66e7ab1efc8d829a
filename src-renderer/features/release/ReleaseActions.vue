<script setup lang="ts">
import { Check } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { planScenario } from '#renderer/features/plan/plan-actions.ts';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import { formatNumber } from '#renderer/ui/format.ts';
import { useRelease } from './release-store.ts';
import ReleasedPlanDialog from './ReleasedPlanDialog.vue';
import ReplanDialog from './ReplanDialog.vue';

const run = useRunStore();
const release = useRelease();
const dialog = ref<'replan' | 'released'>();
const changeCount = computed(() => release.changes?.length);
</script>

<template>
  <template v-if="release.released">
    <NButton quaternary @click="dialog = 'released'">
      <template v-if="changeCount === 0" #icon><Check :size="14" /></template>
      {{ changeCount ? `Changes (${formatNumber(changeCount)})` : changeCount === 0 ? 'Released' : 'Released plan' }}
    </NButton>
    <NButton :disabled="run.isRunning" @click="dialog = 'replan'">Replan</NButton>
    <ReplanDialog v-if="dialog === 'replan'" @plan="planScenario" @close="dialog = undefined" />
    <ReleasedPlanDialog v-if="dialog === 'released'" @close="dialog = undefined" />
  </template>
  <NButton
    :disabled="run.isRunning || run.front.length === 0 || (changeCount === 0 && release.cameFromRun)"
    title="Make this the plan that the shop works to. Its orders become promised."
    @click="release.release"
  >
    Release
  </NButton>
</template>
