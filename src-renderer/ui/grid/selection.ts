import { computed, shallowRef } from 'vue';
import type { Cell, CellRange } from './grid-source.ts';

/** The active cell, and the range from it to `extent`. Both stay inside the grid when it shrinks. */
export function useSelection(lastCell: () => Cell) {
  const corners = shallowRef({ active: { row: 0, column: 0 }, extent: { row: 0, column: 0 } });

  const clamp = ({ row, column }: Cell): Cell => ({
    row: Math.max(0, Math.min(row, lastCell().row)),
    column: Math.max(0, Math.min(column, lastCell().column)),
  });
  const active = computed(() => clamp(corners.value.active));
  const extent = computed(() => clamp(corners.value.extent));
  const range = computed<CellRange>(() => ({
    top: Math.min(active.value.row, extent.value.row),
    left: Math.min(active.value.column, extent.value.column),
    bottom: Math.max(active.value.row, extent.value.row),
    right: Math.max(active.value.column, extent.value.column),
  }));

  function select(from: Cell, to = from): void {
    corners.value = { active: clamp(from), extent: clamp(to) };
  }

  return { active, extent, range, select };
}

export function span(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, at) => first + at);
}
