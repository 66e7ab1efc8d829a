<script setup lang="ts">
import type { Order } from '#shared/planning/problem.ts';
import WhyRejected from '#renderer/features/why/WhyRejected.vue';
import OrderRow from './OrderRow.vue';
import { useRunStore } from './run-store.ts';

defineProps<{ order: Order }>();
const run = useRunStore();
</script>

<template>
  <OrderRow :order="order.id" :figure="run.money(order.revenue)">
    <WhyRejected :order="order.id" />
  </OrderRow>
</template>
