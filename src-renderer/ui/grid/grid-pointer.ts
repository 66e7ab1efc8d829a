import type { Cell } from './grid-source.ts';
import type { Grid } from './grid.ts';

/** Click, Shift-click and drag select; a row's number selects the whole row. */
export function gridPointerHandlers(grid: Grid) {
  const { viewport, editor } = grid;

  function isSelected({ row, column }: Cell): boolean {
    const { top, bottom, left, right } = grid.range.value;
    return row >= top && row <= bottom && (column < 0 || (column >= left && column <= right));
  }

  function extendTo(cell: Cell, wholeRows: boolean): void {
    if (!wholeRows) return grid.goTo(cell, true);
    grid.select({ row: grid.active.value.row, column: 0 }, { row: cell.row, column: Infinity });
  }

  function followDrag(wholeRows: boolean): void {
    const drag = new AbortController();
    const { signal } = drag;
    const onMove = (event: MouseEvent) => {
      const cell = viewport.cellAt(event);
      // Over the header the range grows upwards, a row at a time.
      extendTo(cell.row < 0 ? { ...cell, row: grid.extent.value.row - 1 } : cell, wholeRows);
    };
    window.addEventListener('mousemove', onMove, { signal });
    window.addEventListener('mouseup', () => drag.abort(), { signal });
  }

  function mousedown(event: MouseEvent): void {
    event.preventDefault();
    grid.focus();
    const cell = viewport.cellAt(event);
    if (!editor.commit() || (event.button !== 0 && isSelected(cell))) return;
    if (!event.shiftKey) grid.select(cell);
    extendTo(cell, cell.column < 0);
    if (event.button !== 0) return;
    if (!event.shiftKey && (event.target as Element).closest('.tick-box')) grid.toggleTick();
    else followDrag(cell.column < 0);
  }

  function dblclick(event: MouseEvent): void {
    const isEditable = viewport.cellAt(event).column >= 0 && grid.activeColumn.value.kind !== 'tick';
    if (isEditable && !editor.open.value) editor.begin();
  }

  function contextmenu(event: MouseEvent): void {
    event.preventDefault();
    if (!editor.open.value) grid.menuPlace.value = { x: event.clientX, y: event.clientY };
  }

  return { mousedown, dblclick, contextmenu };
}
