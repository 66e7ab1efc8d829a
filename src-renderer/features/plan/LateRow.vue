<script setup lang="ts">
import type { ScheduledOrder } from '#shared/planning/evaluate.ts';
import { formatDuration } from '#renderer/ui/time-format.ts';
import OrderRow from './OrderRow.vue';
import { useRunStore } from './run-store.ts';

defineProps<{ scheduled: ScheduledOrder }>();
const run = useRunStore();
</script>

<template>
  <OrderRow :order="scheduled.order" :figure="run.money(-scheduled.lateCost)">
    <p class="muted truncate">{{ formatDuration(scheduled.late, run.problem) }} late on {{ scheduled.machine }}</p>
  </OrderRow>
</template>
