<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatNumber } from '../format.ts';
import type { Grid } from './grid.ts';

const { grid } = defineProps<{ grid: Grid }>();
const { source, rows, active, selectedRows, selectedColumns } = grid;

const MOST_SUMMED_CELLS = 200_000;

const count = computed(() => {
  const all = formatCount(source.rows().length, source.noun);
  return rows.value.length < source.rows().length ? `${formatNumber(rows.value.length)} of ${all}` : all;
});

const note = computed(() => {
  const row = rows.value.at(active.value.row);
  return row === undefined ? undefined : source.noteOf?.(row);
});

const hint = computed(() =>
  active.value.row === rows.value.length
    ? `Type or paste here. A new ${source.noun} is saved once it has ${source.lacks(grid.newRow.value, true)}.`
    : grid.activeColumn.value.hint,
);

const summary = computed(() => {
  const cells = selectedRows.value.length * selectedColumns.value.length;
  if (cells < 2) return undefined;
  const summed = cells > MOST_SUMMED_CELLS ? [] : selectedColumns.value.filter(({ kind }) => kind === 'number');
  const values = summed.flatMap((column) => selectedRows.value.map((row) => Number(column.value(row) ?? 0)));
  const sum = values.length > 0 ? ` · Sum ${formatNumber(values.reduce((total, value) => total + value))}` : '';
  return `${formatCount(selectedRows.value.length, 'row')} selected${sum}`;
});
</script>

<template>
  <div class="grid-status">
    <span class="figures">{{ count }}</span>
    <span class="grid-hint truncate" :class="{ 'grid-note': note }" :title="note ?? hint">{{ note ?? hint }}</span>
    <span class="figures">{{ summary }}</span>
  </div>
</template>
