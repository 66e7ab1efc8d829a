<script setup lang="ts">
import { GitCompareArrows, Hourglass } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { balancedIndex } from '#shared/planning/front.ts';
import FrontChart from '#renderer/features/front/FrontChart.vue';
import { useRunSettings } from '#renderer/features/plan/settings-store.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { runCommand } from '#renderer/ui/commands.ts';
import EmptyState from '#renderer/ui/EmptyState.vue';
import { formatCount } from '#renderer/ui/format.ts';
import NoticeBar from '#renderer/ui/NoticeBar.vue';
import PageLayout from '#renderer/ui/PageLayout.vue';
import SegmentedTabs from '#renderer/ui/SegmentedTabs.vue';
import { formatTime } from '#renderer/ui/time-format.ts';
import { useComparedFronts } from './compared-fronts.ts';
import { useComparison } from './comparison-store.ts';
import FrontTable from './FrontTable.vue';

const SUBJECTS = { scenarios: 'Scenarios', algorithms: 'Algorithms', runs: 'Past runs' };
const NEXT_STEPS = {
  scenarios: 'To ask "what if", duplicate this scenario, add a shift or a machine to the copy, and plan both here.',
  algorithms:
    'Tick the algorithms to try on this scenario, and plan with them. Their settings are under Plan, Advanced.',
  runs: 'Tick two or more runs of this scenario to see their plans together.',
};

const scenario = useScenarioStore();
const comparison = useComparison();
const settings = useRunSettings();
const { rows, fault } = useComparedFronts();

const ticked = computed(() => rows.value?.filter(({ isTicked }) => isTicked) ?? []);
const fronts = computed(() =>
  ticked.value.flatMap(({ plans = [], ...row }) => (plans.length > 0 ? [{ ...row, plans }] : [])),
);

const chosenFinish = ref<number>();
/**
 * What-ifs are first compared at their best, since an added shift may not tell until late. Others are at the first
 * front's Balanced plan, or the earliest finish after it at which every front has a plan.
 */
const finish = computed(() => {
  if (comparison.subject === 'scenarios') return chosenFinish.value ?? finishes.value.at(-1);
  const plans = fronts.value.at(0)?.plans;
  const earliest = fronts.value.map((front) => front.plans[0].makespan);
  return chosenFinish.value ?? (plans && Math.max(plans[balancedIndex(plans)].makespan, ...earliest));
});
const finishes = computed(() =>
  [...new Set(fronts.value.flatMap(({ plans }) => plans.map(({ makespan }) => makespan)))].sort((a, b) => a - b),
);
const finishIndex = computed(() =>
  Math.max(
    0,
    finishes.value.findLastIndex((time) => time <= (finish.value ?? 0)),
  ),
);

/** Those with no fresh run; once all have one, all again. The engine goes last, so that Plan opens on its run. */
const toPlan = computed(() => {
  const stale = ticked.value.filter(({ run }) => !run || run.outOfDate || run.status !== 'done');
  const recipes = (stale.length > 0 ? stale : ticked.value).flatMap(({ recipe }) => recipe ?? []);
  return {
    label:
      stale.length > 0
        ? `Plan ${comparison.subject === 'scenarios' ? formatCount(recipes.length, 'scenario') : `with ${formatCount(recipes.length, 'algorithm')}`}`
        : 'Plan again',
    runs: recipes
      .sort((a, b) => Number(a.algorithm === 'auto') - Number(b.algorithm === 'auto'))
      .map(({ scenarioId, algorithm }) => ({ scenarioId, settings: settings.settingsFor(algorithm) })),
  };
});
</script>

<template>
  <PageLayout title="Compare">
    <template #toolbar
      ><SegmentedTabs v-model="comparison.subject" label="What to compare" :tabs="SUBJECTS"
    /></template>
    <template #actions>
      <NButton v-if="comparison.subject === 'scenarios'" @click="runCommand('duplicateScenario')"
        >Duplicate this scenario</NButton
      >
      <NButton v-if="comparison.isPlanning" @click="comparison.stop">Stop</NButton>
      <NButton
        v-else-if="toPlan.runs.length > 0"
        type="primary"
        @click="comparison.plan(toPlan.runs, ticked.find(({ run }) => run?.planCount)?.run?.id)"
        >{{ toPlan.label }}</NButton
      >
    </template>
    <NoticeBar v-if="fault" tone="danger">{{ fault }}</NoticeBar>
    <FrontChart
      v-if="fronts.length > 0 && finish !== undefined"
      class="chart"
      :fronts
      :axis="scenario.axis"
      :currency="scenario.settings.currency"
      :name-of="(front) => fronts[front].name"
      :slider="{
        label: 'Finish at which to compare',
        count: finishes.length,
        index: finishIndex,
        text: formatTime(finish, scenario.axis),
      }"
      @pick="(front, plan) => (chosenFinish = fronts[front].plans[plan].makespan)"
      @slide="chosenFinish = finishes[$event]"
    >
      <template #legend>
        {{
          fronts.length > 1 ? 'Click a finish, or use the arrow keys, to compare there' : NEXT_STEPS[comparison.subject]
        }}
      </template>
      <template #default="{ frame }">
        <i
          class="finish"
          :style="{
            left: `${frame.pointOf({ makespan: finish, profit: 0 }).x}px`,
            top: `${frame.top}px`,
            height: `${frame.height}px`,
          }"
        />
      </template>
    </FrontChart>
    <div v-else class="chart">
      <EmptyState v-if="comparison.isPlanning" title="Looking for plans" :icon="Hourglass"
        >Each front appears as it is found.</EmptyState
      >
      <EmptyState v-else-if="rows" title="Nothing to compare yet" :icon="GitCompareArrows">{{
        NEXT_STEPS[comparison.subject]
      }}</EmptyState>
    </div>
    <div v-if="rows?.length" class="table"><FrontTable :rows :finish /></div>
  </PageLayout>
</template>

<style scoped>
.chart {
  display: flex;
  flex: 1;
  min-height: 240px;
}

.finish {
  position: absolute;
  border-left: 1px dashed var(--text);
  pointer-events: none;
}

.table {
  flex: none;
  max-height: 48%;
  overflow: auto;
  border-top: 1px solid var(--border);
}
</style>
