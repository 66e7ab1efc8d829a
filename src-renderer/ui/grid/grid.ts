import { shallowRef, useId } from 'vue';
import type { MenuPlace } from '../menu.ts';
import { useCellEditor } from './cell-editor.ts';
import { TICKED, type Cell, type GridSource } from './grid-source.ts';
import { useGridState } from './grid-state.ts';
import { rangeActions } from './range-actions.ts';

/** A grid that behaves like a spreadsheet. `DataGrid` draws it, and `GridTools` gives it a search and buttons. */
export function useGrid(source: GridSource) {
  const state = useGridState(source);
  const editor = useCellEditor(state);
  const actions = rangeActions(state);
  const id = useId();

  function toggleTick(): void {
    if (state.selectedRows.value.length > 0) return actions.toggle();
    editor.begin(state.activeColumn.value.text(state.newRow.value) ? '' : TICKED);
    editor.commit();
  }

  return {
    ...state,
    ...actions,
    editor,
    id,
    menuPlace: shallowRef<MenuPlace>(),
    toggleTick,
    idOf: ({ row, column }: Cell) => `${id}-${row}-${column}`,
  };
}

export type Grid = ReturnType<typeof useGrid>;
