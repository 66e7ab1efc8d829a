<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import { formatPriceFloor } from '#renderer/ui/format.ts';
import { useExplanation } from './explanation-store.ts';
import OrderReason from './OrderReason.vue';

const { order } = defineProps<{ order: string }>();

const run = useRunStore();
const explanation = useExplanation();
const why = computed(() => explanation.rejected.get(order));
const canTake = computed(() => why.value && why.value.cause !== 'no-machine' && why.value.cause !== 'forbidden');
const price = computed(() => {
  if (!why.value || !canTake.value) return '';
  const { breakEvenRevenue } = why.value;
  if (breakEvenRevenue === null) return 'No break-even price';
  if (breakEvenRevenue <= 0) return 'Worth it at any price';
  return `Worth it from ${formatPriceFloor(breakEvenRevenue, run.book.settings.currency)}`;
});
</script>

<template>
  <OrderReason :reason="why?.reason" />
  <div class="price">
    <span class="muted truncate">{{ price }}</span>
    <NButton v-if="canTake" size="tiny" :aria-label="`Take it anyway: ${order}`" @click="explanation.taking = order">
      Take it anyway
    </NButton>
  </div>
</template>

<style scoped>
.price {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
  height: 24px;
}
</style>
