<script setup lang="ts">
import { Plus, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { Grid } from './grid.ts';
import GridCell from './GridCell.vue';
import { ROW_HEIGHT, type PlacedColumn } from './viewport.ts';

/** Its props are plain values, so a scroll or a move of the selection redraws only the rows that it touches. */
const props = defineProps<{
  grid: Grid;
  index: number;
  row: unknown;
  isNew: boolean;
  columns: PlacedColumn[];
  selectedFrom: number;
  selectedTo: number;
  activeColumn: number;
}>();

const note = computed(() => (props.isNew ? undefined : props.grid.source.noteOf?.(props.row)));
/** The room of the columns that are scrolled out of view on the left. */
const skippedWidth = computed(() => {
  const [first, next] = props.columns;
  return next ? next.left - first.left - first.width : 0;
});
const isSelected = ({ index }: PlacedColumn) => index >= props.selectedFrom && index <= props.selectedTo;

const cellProps = (placed: PlacedColumn) => ({
  id: props.grid.idOf({ row: props.index, column: placed.index }),
  placed,
  row: props.row,
  prompt: props.isNew ? (placed.index === 0 ? `New ${props.grid.source.noun}` : '') : undefined,
  isSelected: isSelected(placed),
  isActive: placed.index === props.activeColumn,
});
</script>

<template>
  <div
    role="row"
    class="grid-row"
    :class="{ new: isNew }"
    :aria-rowindex="index + 2"
    :style="{ top: `${index * ROW_HEIGHT}px` }"
  >
    <div class="grid-frozen">
      <div role="rowheader" class="grid-gutter" aria-colindex="1" :class="{ marked: selectedFrom >= 0 }" :title="note">
        <TriangleAlert v-if="note" :size="13" class="grid-note" role="img" :aria-label="note" aria-hidden="false" />
        <Plus v-if="isNew" :size="13" role="img" aria-label="New row" aria-hidden="false" />
        <template v-else>{{ index + 1 }}</template>
      </div>
      <GridCell v-bind="cellProps(columns[0])" />
    </div>
    <div :style="{ width: `${skippedWidth}px` }" />
    <GridCell v-for="placed in columns.slice(1)" :key="placed.index" v-bind="cellProps(placed)" />
  </div>
</template>
