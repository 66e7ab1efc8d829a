<script setup lang="ts">
import type { Order } from '#shared/planning/problem.ts';
import { formatDue } from '#renderer/ui/due-format.ts';
import OrderRow from './OrderRow.vue';
import { useRunStore } from './run-store.ts';

defineProps<{ order: Order }>();
const run = useRunStore();
</script>

<template>
  <OrderRow :order="order.id" :figure="run.money(order.revenue)">
    <p v-if="order.due !== undefined" class="muted">Due {{ formatDue(order.due, run.problem) }}</p>
  </OrderRow>
</template>
