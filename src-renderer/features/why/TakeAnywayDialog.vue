<script setup lang="ts">
import { NButton } from 'naive-ui';
import type { Offer } from '#shared/planning/explanation.ts';
import { api } from '#renderer/api.ts';
import { usePickedPlan } from '#renderer/features/plan/picked-plan-store.ts';
import AppDialog from '#renderer/ui/AppDialog.vue';
import { useLatestAnswer } from '#renderer/ui/latest-answer.ts';
import { useExplanation } from './explanation-store.ts';
import OfferCard from './OfferCard.vue';

const { order } = defineProps<{ order: string }>();
const emit = defineEmits<{ close: [] }>();

const picked = usePickedPlan();
const explanation = useExplanation();
const {
  answer: offers,
  fault,
  pending,
} = useLatestAnswer(
  () => explanation.plan,
  (plan, signal) => api.explanations.takeAnyway({ ...plan, order }, { signal }),
);

async function take({ sequences }: Offer): Promise<void> {
  const label = `Take ${order} anyway`;
  emit('close');
  await picked.saveEdit(sequences, label);
}
</script>

<template>
  <AppDialog :title="`Take ${order} anyway?`" :width="offers?.length === 2 ? 780 : 480" @close="emit('close')">
    <p>{{ explanation.rejected.get(order)?.reason }}</p>
    <p v-if="pending" class="state muted" role="status">Looking for room…</p>
    <p v-else-if="fault" class="state" role="alert">{{ fault }}</p>
    <div v-else-if="offers?.length" class="offers">
      <OfferCard v-for="offer in offers" :key="offer.makespan" :order :offer @take="take(offer)" />
    </div>
    <p v-else class="state">
      No plan was found that includes it, even with a later finish. Allow it a later deadline, or free a promised or
      pinned order on its machines, and plan again.
    </p>
    <template #actions><NButton @click="emit('close')">Leave it rejected</NButton></template>
  </AppDialog>
</template>

<style scoped>
.state {
  margin-top: 12px;
}

.offers {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 12px;
  margin-top: 12px;
}
</style>
