<script setup lang="ts">
import { Ban } from '@lucide/vue';
import { computed } from 'vue';
import { usePickedPlan } from '#renderer/features/plan/picked-plan-store.ts';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import { useMoves } from './move-store.ts';

/** What dropping the order now would do, or why it is not allowed. */
const run = useRunStore();
const picked = usePickedPlan();
const moves = useMoves();

const effect = computed(() => {
  if (!moves.move) return '';
  const { order, to } = moves.move;
  if (!moves.trial) return `Moving ${order}`;
  const change = run.money(moves.evaluation.profit - picked.evaluation.profit, { signed: true });
  return `${to ? `${order} to ${to.machine}, place ${to.position + 1}` : `Reject ${order}`}: profit ${change}`;
});
</script>

<template>
  <span v-if="moves.trial?.refusal" class="refusal"><Ban :size="13" /> {{ moves.trial.refusal }}</span>
  <span v-else>{{ effect }}</span>
</template>

<style scoped>
.refusal {
  color: var(--danger);
}

.lucide {
  vertical-align: -2px;
}
</style>
