import { formatCount } from '../format.ts';
import { changesOf, isHeaderLine, tile, type Block } from './block-writes.ts';
import { copyRange, parseRange } from './clipboard.ts';
import { TICKED, type GridColumn } from './grid-source.ts';
import type { GridState } from './grid-state.ts';

/** What can be done to the selected range. Each is one step for Undo, or throws and changes nothing. */
export function rangeActions(grid: GridState) {
  const { source, rows, range, selectedRows, selectedColumns } = grid;

  function write(block: Block, verb: string): void {
    const changes = changesOf(source, rows.value, grid.newRow.value, block);
    if (changes.length > 0) source.save(changes, `${verb} ${formatCount(changes.length, source.noun)}`);
    if (changes.some(({ before }) => before === undefined)) grid.newRow.value = source.draftOf();
  }

  function writeEach(textOf: (column: GridColumn, row: unknown) => string, verb: string): void {
    const texts = selectedRows.value.map((row) => selectedColumns.value.map((column) => textOf(column, row)));
    write({ ...range.value, texts }, verb);
  }

  /** Whole rows go altogether, since a row of blanks cannot be saved. */
  function clear(): void {
    if (selectedColumns.value.length === grid.columns.value.length && selectedColumns.value.length > 1)
      return removeRows();
    if (range.value.bottom === rows.value.length) grid.newRow.value = source.draftOf();
    writeEach(() => '', 'Clear cells of');
  }

  /** From the range's first row, or from the row above where it has only one. */
  function fillDown(): void {
    const { top, bottom } = range.value;
    const model = rows.value[top === bottom ? top - 1 : top];
    if (model !== undefined) writeEach((column) => column.text(model), 'Fill down');
  }

  function toggle(): void {
    const text = grid.activeColumn.value.text(grid.rowAt(grid.active.value.row)) ? '' : TICKED;
    writeEach((column, row) => (column.kind === 'tick' ? text : column.text(row)), 'Edit');
  }

  function paste(text: string): void {
    const lines = parseRange(text);
    const hasHeader = lines.length > 1 && isHeaderLine(lines[0], grid.columns.value.slice(range.value.left));
    const bottom = Math.max(range.value.top, Math.min(range.value.bottom, rows.value.length - 1));
    const block = tile(hasHeader ? lines.slice(1) : lines, { ...range.value, bottom });
    write(block, 'Paste into');
    grid.select(
      { row: block.top, column: block.left },
      { row: block.top + block.texts.length - 1, column: block.left + block.texts[0].length - 1 },
    );
  }

  function copy(clipboard: DataTransfer): void {
    copyRange(clipboard, selectedRows.value, selectedColumns.value);
  }

  function removeRows(): void {
    if (range.value.bottom === rows.value.length) grid.newRow.value = source.draftOf();
    const { top } = range.value;
    if (selectedRows.value.length > 0) source.remove(selectedRows.value);
    grid.goTo({ row: top, column: grid.active.value.column });
  }

  function addRow(): void {
    grid.goTo({ row: rows.value.length, column: 0 });
    grid.viewport.scroller.value?.scrollTo({ left: 0 });
  }

  return { clear, fillDown, toggle, paste, copy, removeRows, addRow };
}
