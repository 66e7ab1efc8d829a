<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import StatusTag from '../StatusTag.vue';
import type { PlacedColumn } from './viewport.ts';

const { placed, row, prompt } = defineProps<{
  id: string;
  placed: PlacedColumn;
  row: unknown;
  /** In the new row only: what its blank cell says. */
  prompt: string | undefined;
  isSelected: boolean;
  isActive: boolean;
}>();

const content = computed(() => {
  const { column } = placed;
  const text = column.display(row);
  const shown = text || (prompt ?? column.fallback?.(row) ?? '');
  const tag = prompt === undefined ? column.tag?.(row) : undefined;
  // Clipping makes a cell several times dearer to paint, so only text that may not fit gets it.
  return { text, shown, tag, mayOverflow: tag !== undefined || shown.length > placed.sureLength };
});
</script>

<template>
  <div
    :id
    role="gridcell"
    class="grid-cell"
    :class="[placed.column.kind, { active: isActive, blank: !content.text }]"
    :aria-colindex="placed.index + 2"
    :aria-selected="isSelected"
    :aria-readonly="!placed.column.write || undefined"
    :style="placed.style"
  >
    <span v-if="placed.column.kind === 'tick'" class="tick-box" role="img" :aria-label="content.text ? 'Yes' : 'No'">
      <Check v-if="content.text" :size="11" :stroke-width="3" />
    </span>
    <div v-else-if="content.mayOverflow" class="grid-clipped" :title="content.shown">
      <span class="truncate">{{ content.shown }}</span>
      <StatusTag v-if="content.tag" :tone="content.tag.tone">{{ content.tag.text }}</StatusTag>
    </div>
    <template v-else>{{ content.shown }}</template>
  </div>
</template>
