import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import { InputError } from '#shared/errors.ts';
import { reportWarning } from '../report.ts';
import type { GridColumn, RowKey } from './grid-source.ts';
import type { GridState } from './grid-state.ts';

const MOST_SUGGESTIONS = 8;

interface OpenCell {
  /** Absent in the new row. */
  key?: RowKey;
  column: GridColumn;
  /** What the cell held when the planner last saw it. */
  seen: string;
  /** Begun by typing over the cell, so the arrow keys leave it instead of moving the caret. */
  isTypedOver: boolean;
}

/** The cell that is being edited. Bad text stays in it, with the reason, until it is mended or given up. */
export function useCellEditor(grid: GridState) {
  const { source } = grid;
  const open = shallowRef<OpenCell>();
  const text = ref('');
  const typed = ref('');
  const fault = ref<string>();

  const choices = computed(() => open.value?.column.choices?.() ?? []);
  const suggestions = computed(() => {
    const wanted = typed.value.trim().toLowerCase();
    const placeIn = (choice: string) => choice.toLowerCase().indexOf(wanted);
    const fitting = choices.value.filter((choice) => placeIn(choice) >= 0).sort((a, b) => placeIn(a) - placeIn(b));
    return fitting.includes(typed.value) ? [] : fitting.slice(0, MOST_SUGGESTIONS);
  });

  function begin(typedOver?: string): void {
    const column = grid.activeColumn.value;
    if (!column.write) return reportWarning(`${column.title} is worked out, and cannot be edited.`);
    const { row } = grid.active.value;
    const seen = column.text(grid.rowAt(row));
    const key = row < grid.rows.value.length ? source.keyOf(grid.rowAt(row)) : undefined;
    grid.goTo(grid.active.value);
    open.value = { key, column, seen, isTypedOver: typedOver !== undefined };
    text.value = typedOver ?? seen;
    typed.value = typedOver ?? '';
  }

  function type(next: string): void {
    fault.value = undefined;
    if (open.value) text.value = typed.value = next;
    else begin(next);
  }

  function stepSuggestion(step: 1 | -1): void {
    const at = suggestions.value.indexOf(text.value);
    text.value = suggestions.value.at((Math.max(at, step < 0 ? 0 : -1) + step) % suggestions.value.length) ?? '';
  }

  function close(): void {
    open.value = fault.value = undefined;
    text.value = '';
  }

  function rowOf(cell: OpenCell & { key: RowKey }): unknown {
    const row = grid.rows.value[grid.indexOf(cell.key)];
    if (row === undefined) throw new InputError(`This ${source.noun} was deleted in another window. Press Esc.`);
    const now = cell.column.text(row);
    if (now === cell.seen) return row;
    open.value = { ...cell, seen: now };
    throw new InputError(`Another window changed this cell to "${now}". Enter overwrites that; Esc keeps it.`);
  }

  function save(cell: OpenCell): void {
    const before = cell.key === undefined ? undefined : rowOf({ ...cell, key: cell.key });
    const after = source.draftOf(before ?? grid.newRow.value);
    cell.column.write?.(after, text.value.trim());
    const lack = source.lacks(after, before === undefined);
    if (lack && before !== undefined) throw new InputError(`This ${source.noun} needs ${lack}.`);
    if (lack) {
      grid.newRow.value = after;
      return;
    }
    const label = before === undefined ? `Add ${source.noun}` : `Edit ${cell.column.title}`;
    const [key] = source.save([{ before, after }], label);
    if (before === undefined) grid.newRow.value = source.draftOf();
    follow(key);
  }

  function follow(key: RowKey | undefined): void {
    const row = key === undefined ? grid.rows.value.length : grid.indexOf(key);
    if (row >= 0) grid.select({ row, column: grid.active.value.column });
  }

  /** Whether the cell can be left. */
  function commit(): boolean {
    try {
      if (open.value && text.value !== open.value.seen) save(open.value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault.value = error.message;
      return false;
    }
    close();
    return true;
  }

  watch(grid.rows, () => open.value && follow(open.value.key));
  onScopeDispose(() => {
    const isBegun = grid.columns.value.some((each) => each.text(grid.newRow.value) !== each.text(source.draftOf()));
    const unsaved = open.value && text.value !== open.value.seen && (fault.value ?? `It held "${text.value}".`);
    // The field is about to lose the focus, and the open scenario may by now be another.
    close();
    if (unsaved) reportWarning(`A cell was not saved. ${unsaved}`);
    else if (isBegun)
      reportWarning(`The new ${source.noun} needed ${source.lacks(grid.newRow.value, true)}, and was not saved.`);
  });

  return { open, text, fault, suggestions, begin, type, stepSuggestion, close, commit };
}
