<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';
import { toneStyle, type Tone } from './tone.ts';

/** A strip across a view, for something that stays true until the planner acts. */
defineProps<{ tone: Tone }>();
defineSlots<{ default(): unknown; actions?(): unknown }>();

const ICONS = { accent: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };
</script>

<template>
  <div class="notice-bar" :style="toneStyle(tone)" :role="tone === 'danger' ? 'alert' : 'status'">
    <component :is="ICONS[tone]" :size="15" />
    <div class="text"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice-bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  min-height: 36px;
  padding: 4px var(--page-padding);
  border-bottom: 1px solid var(--border);
}

.text {
  flex: 1;
  min-width: 0;
  color: var(--text);
  overflow-wrap: anywhere;
}
</style>
