<script setup lang="ts">
import { X } from '@lucide/vue';
import { NModal } from 'naive-ui';
import { onUnmounted } from 'vue';
import IconButton from './IconButton.vue';

/** A modal dialog, open for as long as it is mounted: show it with `v-if`. */
const { width = 460 } = defineProps<{ title: string; width?: number }>();
const emit = defineEmits<{ close: [] }>();
defineSlots<{ default(): unknown; actions?(): unknown }>();

// The focus goes back to the dialog's opener. Where that has gone, as with a new scenario, the view's grid takes it.
onUnmounted(() => {
  if (document.activeElement === document.body) document.querySelector<HTMLElement>('main [data-idle]')?.focus();
});
</script>

<template>
  <NModal show :mask-closable="false" transform-origin="center" @update:show="emit('close')">
    <div class="dialog" role="dialog" aria-modal="true" :aria-label="title" :style="{ width: `${width}px` }">
      <h2>{{ title }}</h2>
      <div class="body"><slot /></div>
      <div v-if="$slots.actions" class="actions"><slot name="actions" /></div>
      <!-- Last, so that the focus starts on the dialog's own first control. -->
      <IconButton class="close" label="Close" :icon="X" @click="emit('close')" />
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  position: relative;
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 48px);
  max-height: calc(100vh - 48px);
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--raised);
  box-shadow: var(--shadow);
}

h2 {
  padding: 16px 52px 8px 20px;
  font-size: var(--font-title);
  overflow-wrap: anywhere;
}

.body {
  min-height: 0;
  padding: 4px 20px 20px;
  overflow: auto;
  overflow-wrap: anywhere;
}

.actions {
  display: flex;
  justify-content: flex-end;
  gap: 8px;
  padding: 12px 20px;
  border-top: 1px solid var(--border);
}

.dialog .close {
  position: absolute;
  top: 14px;
  right: 14px;
}
</style>
