<script setup lang="ts">
import { Unplug } from '@lucide/vue';
import { NButton, NModal } from 'naive-ui';
import { connectionLost } from '#renderer/api.ts';
import EmptyState from '#renderer/ui/EmptyState.vue';

const reload = () => location.reload();
</script>

<template>
  <NModal :show="connectionLost" :mask-closable="false" :close-on-esc="false" transform-origin="center">
    <div class="lost" role="alertdialog" aria-modal="true" aria-label="Connection lost">
      <EmptyState title="Connection lost" :icon="Unplug" failed>
        This window can no longer reach Orderfront. Everything that was saved is safe. If Orderfront has stopped, start
        it again and use the window that it opens.
        <template #actions><NButton type="primary" @click="reload">Try again</NButton></template>
      </EmptyState>
    </div>
  </NModal>
</template>

<style scoped>
.lost {
  border-radius: var(--radius-large);
  background: var(--raised);
}
</style>
