<script setup lang="ts">
import { toneStyle, type Tone } from './tone.ts';

defineProps<{ tone?: Tone }>();
</script>

<template>
  <span class="status-tag" :style="toneStyle(tone)"><slot /></span>
</template>

<style scoped>
.status-tag {
  display: inline-flex;
  align-items: center;
  gap: 4px;
  padding: 0 6px;
  border-radius: 4px;
  background: var(--hover);
  color: var(--text-muted);
  font-size: var(--font-small);
  font-weight: 500;
  line-height: 20px;
  white-space: nowrap;
}
</style>
