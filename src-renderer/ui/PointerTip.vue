<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { Point } from './drag.ts';
import { useElementSize } from './element-size.ts';

/** A card beside the pointer, on whichever side has room. */
const { at } = defineProps<{ at: Point }>();

const OFFSET = 16;
const size = useElementSize(useTemplateRef('tip'));
const beside = (point: number, length: number, room: number) =>
  point + 2 * OFFSET + length < room ? point + OFFSET : Math.max(0, point - OFFSET - length);
const translate = computed(
  () => `${beside(at.x, size.width, innerWidth)}px ${beside(at.y, size.height, innerHeight)}px`,
);
</script>

<template>
  <div ref="tip" class="pointer-tip" role="tooltip" :style="{ translate }"><slot /></div>
</template>

<style scoped>
.pointer-tip {
  position: fixed;
  top: 0;
  left: 0;
  z-index: 100;
  width: max-content;
  max-width: 300px;
  padding: 8px 10px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow);
  font-size: var(--font-small);
  overflow-wrap: anywhere;
  pointer-events: none;
}
</style>
