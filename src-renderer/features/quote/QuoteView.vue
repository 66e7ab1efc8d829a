<script setup lang="ts">
import { ReceiptText } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import EmptyState from '#renderer/ui/EmptyState.vue';
import { formatTimestamp } from '#renderer/ui/format.ts';
import { useNavigation } from '#renderer/ui/navigation.ts';
import PageLayout from '#renderer/ui/PageLayout.vue';
import QuoteDesk from './QuoteDesk.vue';

const scenario = useScenarioStore();
const navigation = useNavigation();
</script>

<template>
  <PageLayout title="Quote">
    <template #toolbar>
      <span v-if="scenario.settings.released" class="muted">
        Against the plan released on {{ formatTimestamp(scenario.settings.released.releasedAt) }}
      </span>
    </template>
    <QuoteDesk v-if="scenario.settings.released" />
    <EmptyState v-else title="Release a plan first" :icon="ReceiptText">
      A quote tells you when an enquiry can be made without breaking a promise, and what its wanted date would cost. It
      needs to know what you have promised: pick a plan and press Release.
      <template #actions>
        <NButton type="primary" @click="navigation.show('plan')">Go to Plan</NButton>
      </template>
    </EmptyState>
  </PageLayout>
</template>
