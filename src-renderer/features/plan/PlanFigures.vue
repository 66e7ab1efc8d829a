<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import ComparePlansDialog from '#renderer/features/compare/ComparePlansDialog.vue';
import {
  ceilingAt,
  describeGap,
  indexWithin,
  isProvenBest,
  waitingStep,
  workingDayAfter,
} from '#renderer/features/front/front-reading.ts';
import { useMoves } from '#renderer/features/override/move-store.ts';
import { formatNumber } from '#renderer/ui/format.ts';
import IconButton from '#renderer/ui/IconButton.vue';
import StatusTag from '#renderer/ui/StatusTag.vue';
import { formatDuration, formatTime } from '#renderer/ui/time-format.ts';
import { ALGORITHM_HELP } from './algorithms.ts';
import { usePickedPlan } from './picked-plan-store.ts';
import { improvePickedPlan } from './plan-actions.ts';
import { totalsOf } from './plan-totals.ts';
import { useRunStore } from './run-store.ts';

const run = useRunStore();
const picked = usePickedPlan();
const moves = useMoves();
const showsComparison = ref(false);

const plan = computed(() => moves.evaluation);
const ceiling = computed(() => ceilingAt(run.front, plan.value.makespan));
const isBest = computed(() => ceiling.value !== null && isProvenBest(plan.value.profit, ceiling.value));
const algorithm = computed(() => run.summary?.settings.algorithm ?? 'auto');
const profitChange = computed(() => plan.value.profit - picked.evaluation.profit);

const lateness = computed(() => {
  const { lateOrders, lateCost, lateTime } = totalsOf(plan.value);
  if (lateOrders === 0) return { text: 'None' };
  return {
    text: `${formatNumber(lateOrders)}, costing ${run.money(lateCost)}`,
    hint: `${formatDuration(lateTime, run.problem)} late in all`,
  };
});

/** For a plan of the front, what waiting would earn; for an edited one, what the edit gave up or won. */
const outlook = computed(() => {
  const { front } = run;
  const { profit, makespan } = plan.value;
  if (picked.edited || plan.value !== picked.evaluation) {
    const rival = front[indexWithin(front, makespan)]?.profit ?? 0;
    return { question: 'Against the best found', answer: run.money(profit - rival, { signed: true }) };
  }
  const { length, unit, question } = waitingStep(front, run.problem);
  const until = (unit === 'day' ? workingDayAfter(run.problem, makespan) : undefined) ?? makespan + length;
  const gain = front[indexWithin(front, until)].profit - front[picked.index].profit;
  if (gain > 0) return { question, answer: run.money(gain, { signed: true }) };
  const next = front.at(picked.index + 1);
  const style = unit === 'day' ? 'date' : 'clock';
  if (next) return { question, answer: `nothing until ${formatTime(next.makespan, run.problem, style)}` };
  return { question, answer: until > (run.finishBy ?? Infinity) ? 'not planned that far' : 'nothing more' };
});
</script>

<template>
  <section class="plan-figures" aria-label="Figures">
    <header>
      <h2 class="truncate">{{ picked.name }}</h2>
      <StatusTag v-if="algorithm !== 'auto'">{{ ALGORITHM_HELP[algorithm].name }}</StatusTag>
      <StatusTag v-if="run.summary?.status === 'stopped'">Stopped early</StatusTag>
      <IconButton v-if="picked.edited" label="Delete this edited plan" :icon="Trash2" @click="picked.deleteEdited" />
    </header>
    <div>
      <p class="profit figures">
        <span class="visually-hidden">Profit</span>
        <span data-testid="profit">{{ run.money(plan.profit) }}</span>
        <small v-if="profitChange !== 0" :class="profitChange > 0 ? 'good' : 'bad'">{{
          run.money(profitChange, { signed: true })
        }}</small>
        <small v-else class="muted" aria-hidden="true">profit</small>
      </p>
      <p
        v-if="ceiling !== null"
        :class="isBest ? 'good' : 'muted'"
        :title="`Proven: no plan with this finish earns more than ${run.money(ceiling)}`"
      >
        {{ describeGap(plan.profit, ceiling, run.money) }}<template v-if="isBest"> for this finish</template>
      </p>
    </div>
    <dl>
      <dt>Finish</dt>
      <dd data-testid="finish">{{ formatTime(plan.makespan, run.problem) }}</dd>
      <dt>Accepted</dt>
      <dd data-testid="accepted">
        {{ formatNumber(plan.schedule.length) }} of {{ formatNumber(run.problem.orders.length) }}
      </dd>
      <dt>Late</dt>
      <dd :title="lateness.hint">{{ lateness.text }}</dd>
      <dt title="Among the plans found. Days on which no machine works do not count.">{{ outlook.question }}</dt>
      <dd data-testid="outlook">{{ outlook.answer }}</dd>
    </dl>
    <footer>
      <NButton
        size="small"
        title="Search again, for more profit with no later finish"
        :disabled="run.isRunning || run.isWaiting || isBest"
        @click="improvePickedPlan"
      >
        Improve this plan
      </NButton>
      <NButton
        size="small"
        :disabled="run.isRunning || run.front.length + run.editedPlans.length < 2"
        @click="showsComparison = true"
      >
        Compare two plans
      </NButton>
    </footer>
    <ComparePlansDialog v-if="showsComparison" @close="showsComparison = false" />
  </section>
</template>

<style scoped>
.plan-figures {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
  padding: 4px var(--page-padding) 12px;
}

header,
footer {
  display: flex;
  align-items: center;
  gap: 8px;
}

header {
  height: 26px;
}

h2 {
  margin-right: auto;
}

footer {
  margin-top: auto;
}

footer > * {
  flex: 1;
}

.profit {
  font-size: var(--font-figure);
  font-weight: 600;
  line-height: 26px;
}

small {
  margin-left: 8px;
  font-size: var(--font-body);
  font-weight: 400;
}

.good {
  color: var(--success);
}

.bad {
  color: var(--danger);
}

dl {
  display: grid;
  flex: 1;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 0 8px;
  max-height: 140px;
  margin: 4px 0;
}

dt {
  color: var(--text-muted);
}

dd {
  margin: 0;
  font-weight: 500;
  text-align: right;
}
</style>
