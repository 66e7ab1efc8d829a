import { computed } from 'vue';
import { InputError } from '#shared/errors.ts';
import { ANY_FAMILY } from '#shared/planning/problem.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { formatCount } from '#renderer/ui/format.ts';
import { UNSAVED_KEY, type GridColumn, type GridSource } from '#renderer/ui/grid/grid-source.ts';
import * as cell from '../cell-types.ts';
import { checkNamesAreFree } from '../table-edits.ts';
import { saveRemoval } from '../table-source.ts';
import {
  appliedChangeovers,
  changeoverLines,
  changeoverRowsOf,
  editOfChangeoverLines,
  familiesOf,
  type ChangeoverLine,
  type ChangeoverMeasure,
} from './changeover-lines.ts';

const keyOf = ({ from }: ChangeoverLine) => from ?? '';

function fromColumn(unit: string | undefined): GridColumn<ChangeoverLine> {
  return cell.columnOf<ChangeoverLine, string>(
    { ...cell.TEXT, show: cell.showFamily, unit },
    { get: ({ from }) => from, set: (draft, from) => (draft.from = from) },
    {
      id: 'from',
      title: 'From ↓  To →',
      hint: 'The family that the machine is set up for. The columns are the family of its next order.',
      fallback: () => 'Not set up',
    },
  );
}

/** Changeovers as a family × family matrix. A grey number comes from a `*` row, or from a row for all machines. */
export function changeoverMatrixSource(
  machine: () => string | undefined,
  measure: () => ChangeoverMeasure,
): GridSource<ChangeoverLine> {
  const scenario = useScenarioStore();
  const rows = computed(() => changeoverLines(scenario.book, machine()));
  const applied = computed(() => appliedChangeovers(scenario.book, machine()));
  const cellType = computed(() =>
    measure() === 'time' ? cell.duration(scenario.settings) : cell.notNegative(cell.money(scenario.settings)),
  );

  function toColumn(to: string, field: ChangeoverMeasure): GridColumn<ChangeoverLine> {
    const { unit, ...type } = cellType.value;
    function set({ from, cells }: ChangeoverLine, value: number | undefined): void {
      const [own, ...unused] = cells.get(to) ?? [];
      if (value === undefined && (field === 'time' || !own)) return void cells.delete(to);
      // A new row replaces the one that applied until now, so it takes over that one's other number.
      const { time = 0, cost } = applied.value(from, to) ?? {};
      const row = own ?? { key: UNSAVED_KEY, machine: machine(), to, time, cost: cost || undefined };
      cells.set(to, [{ ...row, [field]: value }, ...unused]);
    }
    function fallback({ from, cells }: ChangeoverLine): string | undefined {
      const value = cells.has(to) ? undefined : applied.value(from, to)?.[field];
      return value === undefined ? undefined : type.show?.(value);
    }
    const what = cell.titleWithUnit(field === 'time' ? 'Time' : 'Cost', unit);
    return cell.columnOf<ChangeoverLine, number>(
      type,
      { get: ({ cells }) => cells.get(to)?.[0][field], set },
      {
        id: `to ${to}`,
        title: cell.showFamily(to),
        hint: `${what} to change to ${to === ANY_FAMILY ? 'any other family' : to}. A grey number comes from a * cell, or from all machines.`,
        unsearched: true,
        fallback,
      },
    );
  }
  const columns = computed(() => [
    fromColumn(cellType.value.unit),
    ...familiesOf(scenario.book).map((to) => toColumn(to, measure())),
  ]);

  return {
    label: 'Changeover matrix',
    noun: 'line',
    rows: () => rows.value,
    columns: () => columns.value,
    keyOf,
    draftOf: (line) => ({ from: line?.from, cells: new Map(line?.cells) }),
    lacks: ({ from, cells }, isNew) => (isNew && (!from || cells.size === 0) ? 'a family and a number' : undefined),
    save(changes, label) {
      if (changes.some(({ before, after }) => before && before.from !== after.from)) {
        throw new InputError(
          'A family cannot be renamed here. Change it under Orders, and in the list of changeovers.',
        );
      }
      const added = changes.flatMap(({ before, after }) => (before ? [] : [keyOf(after)]));
      checkNamesAreFree(added, [...rows.value.map(keyOf), ...added], 'family');
      void scenario.edit(editOfChangeoverLines(scenario.book, changes), label);
      return changes.map(({ after }) => keyOf(after));
    },
    remove(lines) {
      const remove = lines.flatMap(changeoverRowsOf).map(({ key }) => key);
      if (remove.length === 0) throw new InputError('There is no changeover here to delete.');
      void saveRemoval({ changeovers: { remove } }, formatCount(remove.length, 'changeover'), 'changeovers');
    },
  };
}
