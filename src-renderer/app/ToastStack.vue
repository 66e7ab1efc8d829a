<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert, X } from '@lucide/vue';
import { NButton } from 'naive-ui';
import IconButton from '#renderer/ui/IconButton.vue';
import { dismiss, toasts, type Toast } from '#renderer/ui/report.ts';

const ICONS = { success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

function act(toast: Toast) {
  dismiss(toast);
  return toast.action?.run();
}
</script>

<template>
  <section class="toasts" aria-label="Messages" aria-live="polite">
    <div v-for="toast in toasts" :key="toast.text" class="toast" :role="toast.tone === 'danger' ? 'alert' : 'status'">
      <component :is="ICONS[toast.tone]" :size="16" :style="{ color: `var(--${toast.tone})` }" />
      <p>{{ toast.text }}</p>
      <NButton v-if="toast.action" size="small" @click="act(toast)">{{ toast.action.label }}</NButton>
      <IconButton label="Dismiss" :icon="X" @click="dismiss(toast)" />
    </div>
  </section>
</template>

<style scoped>
.toasts {
  position: fixed;
  /* Clear of the strip at the foot of a view, with its buttons and hints. */
  bottom: 44px;
  left: 50%;
  z-index: 5000;
  display: grid;
  justify-items: center;
  gap: 8px;
  transform: translateX(-50%);
  pointer-events: none;
}

.toast {
  display: flex;
  align-items: center;
  gap: 10px;
  max-width: 620px;
  padding: 6px 6px 6px 14px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-large);
  background: var(--raised);
  box-shadow: var(--shadow);
  pointer-events: auto;
}

p {
  max-height: 40vh;
  overflow: auto;
  overflow-wrap: anywhere;
  white-space: pre-line;
}

@media print {
  .toasts {
    display: none;
  }
}
</style>
