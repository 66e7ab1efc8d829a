<script setup lang="ts">
import { NButton } from 'naive-ui';
import WithdrawPromise from '#renderer/features/release/WithdrawPromise.vue';
import { useDecisions } from './decision-store.ts';

/** The buttons that take back whatever the planner did to make an order required. */
defineProps<{ order: string }>();
const decisions = useDecisions();
</script>

<template>
  <NButton v-if="decisions.pinned.has(order)" size="small" @click="decisions.togglePin(order)">Unpin</NButton>
  <NButton
    v-if="decisions.orders.get(order)?.decision === 'force'"
    size="small"
    @click="decisions.toggle(order, 'force')"
  >
    Stop forcing
  </NButton>
  <WithdrawPromise :order />
</template>
