<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { adviseStart } from '#shared/book/start-advice.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { formatMoment } from '#renderer/ui/moment-text.ts';
import { useNavigation } from '#renderer/ui/navigation.ts';
import NoticeBar from '#renderer/ui/NoticeBar.vue';
import { compiledOf } from './compiled.ts';
import { useDataCheck } from './data-check-store.ts';
import { useRunStore } from './run-store.ts';

/** What spoils every plan of the scenario, with the way to mend it. */
const scenario = useScenarioStore();
const run = useRunStore();
const check = useDataCheck();
const navigation = useNavigation();

const notice = computed(() => {
  const { book } = scenario;
  if (book.orders.length === 0 || check.result.fault) return undefined;
  if (book.machines.length === 0) {
    const text = 'There are no machines yet. Add them and their routing, or import a file that has both.';
    return { text, action: 'Add machines', run: () => navigation.show('machines') };
  }
  if (book.routing.length === 0) {
    const text = 'There is no routing yet to say which machines can make each order, and how long they take.';
    return { text, action: 'Add routing', run: () => navigation.show('routing') };
  }
  // Once a plan is released, only Replan may move the start. Where plans exist, the start may be meant.
  if (book.settings.clock === 'plain' || book.settings.released || !run.acceptsNothing) return undefined;
  const { reason, start } = adviseStart(compiledOf(book).problem, Date.now()) ?? {};
  if (reason !== 'overdue' || start === undefined) return undefined;
  return {
    text: 'All or nearly all orders are due before the plan starts, and would be late.',
    action: `Start on ${formatMoment(start)}`,
    run: () => scenario.edit({ settings: { ...book.settings, start } }, 'Change the start'),
  };
});
</script>

<template>
  <NoticeBar v-if="notice && !run.isRunning && !run.isWaiting" tone="warning">
    {{ notice.text }}
    <template #actions
      ><NButton size="small" @click="notice.run">{{ notice.action }}</NButton></template
    >
  </NoticeBar>
</template>
