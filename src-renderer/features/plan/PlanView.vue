<script setup lang="ts">
import { Inbox } from '@lucide/vue';
import { watch } from 'vue';
import EditableGantt from '#renderer/features/override/EditableGantt.vue';
import ReleaseActions from '#renderer/features/release/ReleaseActions.vue';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { useExplanation } from '#renderer/features/why/explanation-store.ts';
import TakeAnywayDialog from '#renderer/features/why/TakeAnywayDialog.vue';
import EmptyState from '#renderer/ui/EmptyState.vue';
import PageLayout from '#renderer/ui/PageLayout.vue';
import DataNotice from './DataNotice.vue';
import ExportMenu from './ExportMenu.vue';
import FrontPicker from './FrontPicker.vue';
import NoPlans from './NoPlans.vue';
import OrderLists from './OrderLists.vue';
import PlanFigures from './PlanFigures.vue';
import { useRunStore } from './run-store.ts';
import RunControls from './RunControls.vue';
import RunNotices from './RunNotices.vue';

const scenario = useScenarioStore();
const run = useRunStore();
const explanation = useExplanation();
watch(() => scenario.book, run.checkIfOutOfDate, { immediate: true });
</script>

<template>
  <PageLayout title="Plan">
    <template #toolbar><RunControls /></template>
    <template #actions>
      <ReleaseActions />
      <ExportMenu />
    </template>
    <DataNotice />
    <template v-if="run.front.length > 0">
      <RunNotices />
      <div class="panels">
        <div v-if="run.acceptsNothing && !run.isRunning && run.editedPlans.length === 0" class="upper idle">
          <EmptyState title="No order was worth taking" :icon="Inbox">
            See why under Rejected, then check prices, costs, routing, the start and Finish by.
          </EmptyState>
        </div>
        <FrontPicker v-else class="upper" />
        <PlanFigures class="upper side" />
        <EditableGantt />
        <OrderLists class="side" />
      </div>
    </template>
    <NoPlans v-else />
    <TakeAnywayDialog
      v-if="explanation.taking !== undefined"
      :order="explanation.taking"
      @close="explanation.taking = undefined"
    />
  </PageLayout>
</template>

<style scoped>
.panels {
  display: grid;
  flex: 1;
  grid-template: clamp(212px, 30%, 340px) minmax(260px, 1fr) / minmax(440px, 1fr) clamp(320px, 24%, 420px);
  min-height: 0;
}

.upper {
  border-bottom: 1px solid var(--border);
}

.idle {
  display: flex;
}

.side {
  border-left: 1px solid var(--border);
}
</style>
