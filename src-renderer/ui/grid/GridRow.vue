<script setup lang="ts">
import { Check, Plus, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import StatusTag from '../StatusTag.vue';
import type { Grid } from './grid.ts';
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
const cells = computed(() =>
  props.columns.map(({ column, index, left, width }) => {
    const text = column.display(props.row);
    const prompt = index === 0 ? `New ${props.grid.source.noun}` : undefined;
    return {
      index,
      column,
      text,
      fallback: text ? undefined : props.isNew ? prompt : column.fallback?.(props.row),
      tag: props.isNew ? undefined : column.tag?.(props.row),
      style: `left:${left}px;width:${width}px`,
    };
  }),
);
</script>

<template>
  <div
    role="row"
    class="grid-row"
    :class="{ new: isNew }"
    :aria-rowindex="index + 2"
    :style="{ top: `${index * ROW_HEIGHT}px` }"
  >
    <div role="rowheader" class="grid-gutter" aria-colindex="1" :class="{ marked: selectedFrom >= 0 }" :title="note">
      <TriangleAlert v-if="note" :size="13" class="grid-note" role="img" :aria-label="note" aria-hidden="false" />
      <Plus v-if="isNew" :size="13" role="img" aria-label="New row" aria-hidden="false" />
      <template v-else>{{ index + 1 }}</template>
    </div>
    <div
      v-for="cell in cells"
      :id="grid.idOf({ row: index, column: cell.index })"
      :key="cell.index"
      role="gridcell"
      class="grid-cell"
      :class="[cell.column.kind, { frozen: cell.index === 0, active: cell.index === activeColumn }]"
      :aria-colindex="cell.index + 2"
      :aria-selected="cell.index >= selectedFrom && cell.index <= selectedTo"
      :aria-readonly="!cell.column.write || undefined"
      :style="cell.style"
    >
      <span
        v-if="cell.column.kind === 'tick'"
        class="tick-box"
        role="img"
        :class="{ ticked: cell.text }"
        :aria-label="cell.text ? 'Yes' : 'No'"
      >
        <Check v-if="cell.text" :size="11" :stroke-width="3" />
      </span>
      <span
        v-else
        class="truncate"
        :class="{ 'grid-fallback': cell.fallback }"
        :title="cell.column.kind === 'text' && cell.text.length > 12 ? cell.text : undefined"
        v-text="cell.fallback ?? cell.text"
      />
      <StatusTag v-if="cell.tag" :tone="cell.tag.tone">{{ cell.tag.text }}</StatusTag>
    </div>
  </div>
</template>
