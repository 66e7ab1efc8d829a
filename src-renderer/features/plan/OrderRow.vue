<script setup lang="ts">
import { computed } from 'vue';
import { useDecisions } from '#renderer/features/override/decision-store.ts';
import { useMoves } from '#renderer/features/override/move-store.ts';
import { dragOrder } from '#renderer/features/override/order-drag.ts';
import StatusTag from '#renderer/ui/StatusTag.vue';
import { useRunStore } from './run-store.ts';

/** An order in the rejected or the late list. It can be selected, and dragged onto the Gantt. */
const { order } = defineProps<{ order: string; figure: string }>();

const run = useRunStore();
const moves = useMoves();
const decisions = useDecisions();
const decision = computed(() => decisions.orders.get(order)?.decision);
const description = computed(() => {
  const { customer, product } = run.bookOrders.get(order) ?? {};
  return [customer, product].filter(Boolean).join(' · ');
});

function onPointerdown(event: PointerEvent): void {
  if (event.button === 0 && !(event.target as Element).closest('.n-button')) dragOrder(order, event);
}
</script>

<template>
  <div class="order-row" :class="{ selected: moves.selected === order }" @pointerdown="onPointerdown">
    <div class="heading">
      <button type="button" class="truncate" :aria-pressed="moves.selected === order" @click="moves.selected = order">
        {{ order }}
      </button>
      <StatusTag v-if="decision" :tone="decision === 'force' ? 'accent' : 'danger'">
        {{ decision === 'force' ? 'Forced' : 'Forbidden' }}
      </StatusTag>
      <span class="description muted truncate" :title="description">{{ description }}</span>
      <span class="number">{{ figure }}</span>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.order-row {
  display: flex;
  flex-direction: column;
  justify-content: center;
  height: 100%;
  padding: 0 12px 0 var(--page-padding);
  overflow: hidden;
  border-bottom: 1px solid var(--border);
  font-size: var(--font-small);
  cursor: grab;
  user-select: none;
}

.order-row:hover {
  background: var(--surface);
}

.order-row.selected {
  background: var(--accent-soft);
}

.heading {
  display: flex;
  align-items: center;
  gap: 6px;
}

button {
  padding: 0;
  border: 0;
  background: none;
  font-size: var(--font-body);
  font-weight: 600;
  cursor: inherit;
}

button:focus-visible {
  outline-offset: 1px;
}

.description {
  flex: 1;
}
</style>
