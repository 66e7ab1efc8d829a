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
  if (!moves.move || !moves.trial) return 'Not moved yet';
  const { to } = moves.move;
  const change = run.money(moves.evaluation.profit - picked.evaluation.profit, { signed: true });
  return `${to ? `To ${to.machine}, place ${to.position + 1}` : 'Reject'}: profit ${change}`;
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
