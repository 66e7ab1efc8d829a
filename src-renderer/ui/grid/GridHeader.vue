<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import type { GridColumn } from './grid-source.ts';
import type { Grid } from './grid.ts';
import type { PlacedColumn } from './viewport.ts';

const { grid } = defineProps<{ grid: Grid }>();
const { sort, range } = grid;
const { columnsInView, draggedWidths } = grid.viewport;

const LEAST_WIDTH = 40;

function directionOf({ id }: GridColumn) {
  if (sort.value?.columnId !== id) return undefined;
  return sort.value.descending ? 'descending' : 'ascending';
}

function sortBy(column: GridColumn): void {
  grid.focus();
  if (grid.editor.commit()) grid.cycleSort(column);
}

function resize(start: PointerEvent, { column, width }: PlacedColumn): void {
  const handle = start.currentTarget as HTMLElement;
  handle.setPointerCapture(start.pointerId);
  handle.onpointermove = ({ clientX }) =>
    draggedWidths.set(column.id, Math.max(LEAST_WIDTH, width + clientX - start.clientX));
  handle.onlostpointercapture = () => (handle.onpointermove = null);
}
</script>

<template>
  <div role="row" class="grid-header" aria-rowindex="1" @mousedown.prevent>
    <div role="columnheader" class="grid-gutter" aria-colindex="1"><span class="visually-hidden">Row</span></div>
    <div
      v-for="placed in columnsInView"
      :key="placed.column.id"
      role="columnheader"
      class="grid-cell"
      :class="[
        placed.column.kind,
        { frozen: placed.index === 0, marked: placed.index >= range.left && placed.index <= range.right },
      ]"
      :aria-colindex="placed.index + 2"
      :aria-sort="directionOf(placed.column)"
      :title="placed.column.hint ?? placed.column.title"
      :style="{ left: `${placed.left}px`, width: `${placed.width}px` }"
      @click="sortBy(placed.column)"
    >
      <span class="truncate">{{ placed.column.title }}</span>
      <component :is="sort?.descending ? ArrowDown : ArrowUp" v-if="directionOf(placed.column)" :size="12" />
      <span class="grid-resizer" @pointerdown="resize($event, placed)" @click.stop />
    </div>
  </div>
</template>
