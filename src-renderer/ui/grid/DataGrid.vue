<script setup lang="ts">
import { onMounted } from 'vue';
import PopupMenu from '../PopupMenu.vue';
import './grid.css';
import { gridMenu } from './grid-menu.ts';
import { gridPointerHandlers } from './grid-pointer.ts';
import type { Grid } from './grid.ts';
import GridHeader from './GridHeader.vue';
import GridInput from './GridInput.vue';
import GridRow from './GridRow.vue';
import GridStatus from './GridStatus.vue';
import { HEADER_HEIGHT, ROW_HEIGHT } from './viewport.ts';

const { grid } = defineProps<{ grid: Grid }>();
defineSlots<{ /** What to do while there are no rows. */ empty(): unknown }>();

const { source, rows, columns, range, active, menuPlace } = grid;
const { scroller, measure, gutterWidth, totalWidth, rowsInView, columnsInView } = grid.viewport;
const pointerHandlers = gridPointerHandlers(grid);

const isSelected = (row: number) => row >= range.value.top && row <= range.value.bottom;
onMounted(grid.focus);
</script>

<template>
  <div
    class="data-grid"
    :style="{
      '--gutter': `${gutterWidth}px`,
      '--row-height': `${ROW_HEIGHT}px`,
      '--header-height': `${HEADER_HEIGHT}px`,
    }"
  >
    <div :ref="(element) => (scroller = (element as HTMLElement) ?? undefined)" class="grid-scroller" @scroll="measure">
      <div
        :id="grid.id"
        role="grid"
        aria-multiselectable="true"
        :aria-label="source.label"
        :aria-rowcount="rows.length + 2"
        :aria-colcount="columns.length + 1"
        :style="{ width: `${totalWidth}px` }"
      >
        <GridHeader :grid />
        <div
          role="rowgroup"
          class="grid-body"
          :style="{ height: `${(rows.length + 1) * ROW_HEIGHT}px` }"
          v-on="pointerHandlers"
        >
          <GridRow
            v-for="index in rowsInView"
            :key="index"
            :grid
            :index
            :row="grid.rowAt(index)"
            :is-new="index === rows.length"
            :columns="columnsInView"
            :selected-from="isSelected(index) ? range.left : -1"
            :selected-to="isSelected(index) ? range.right : -1"
            :active-column="index === active.row ? active.column : -1"
          />
        </div>
      </div>
      <GridInput :grid />
    </div>
    <p v-if="rows.length === 0" class="grid-empty muted">
      <slot v-if="source.rows().length === 0" name="empty" />
      <template v-else>No {{ source.noun }} fits the filter.</template>
    </p>
    <GridStatus :grid />
    <PopupMenu
      v-if="menuPlace"
      label="Cell"
      :items="gridMenu(grid)"
      :place="menuPlace"
      @close="menuPlace = undefined"
    />
  </div>
</template>
