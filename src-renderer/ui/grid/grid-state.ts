import { computed, nextTick, shallowRef, watch } from 'vue';
import { useArrangement } from './arrangement.ts';
import type { Cell, GridSource, RowKey } from './grid-source.ts';
import { useSelection } from './selection.ts';
import { useViewport } from './viewport.ts';

/** What a grid shows and where the planner is in it. */
export function useGridState(source: GridSource) {
  const arrangement = useArrangement(source);
  const { rows } = arrangement;
  const columns = computed(source.columns);
  const selection = useSelection(() => ({ row: rows.value.length, column: columns.value.length - 1 }));
  const viewport = useViewport(rows, columns, source.rows);
  /** The row after the last. It holds what is typed until that is enough to save. */
  const newRow = shallowRef(source.draftOf());
  /** The one element that has the focus, whichever cell is active. */
  const input = shallowRef<HTMLTextAreaElement>();

  const rowAt = (index: number) => rows.value[index] ?? newRow.value;
  const indexOf = (key: RowKey) => rows.value.findIndex((row) => source.keyOf(row) === key);
  const activeColumn = computed(() => columns.value[selection.active.value.column]);
  const selectedRows = computed(() => rows.value.slice(selection.range.value.top, selection.range.value.bottom + 1));
  const selectedColumns = computed(() =>
    columns.value.slice(selection.range.value.left, selection.range.value.right + 1),
  );

  function focus(): void {
    input.value?.focus({ preventScroll: true });
  }

  function goTo(cell: Cell, extend = false): void {
    selection.select(extend ? selection.active.value : cell, cell);
    // The row may be new, and then cannot be scrolled to before it is drawn.
    void nextTick(() => viewport.reveal(selection.extent.value));
    focus();
  }

  function showRow(key: RowKey): void {
    if (indexOf(key) < 0) arrangement.showAll();
    if (indexOf(key) >= 0) goTo({ row: indexOf(key), column: 0 });
  }

  const toTop = () => {
    selection.select({ ...selection.active.value, row: 0 });
    viewport.scroller.value?.scrollTo({ top: 0 });
  };
  watch([arrangement.search, arrangement.filters, arrangement.sort], toTop, { flush: 'sync' });

  return {
    source,
    ...arrangement,
    ...selection,
    viewport,
    columns,
    newRow,
    input,
    activeColumn,
    selectedRows,
    selectedColumns,
    rowAt,
    indexOf,
    focus,
    goTo,
    showRow,
  };
}

export type GridState = ReturnType<typeof useGridState>;
