import { computed } from 'vue';
import type { BookSettings } from '#shared/book/book.ts';
import { InputError } from '#shared/errors.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { formatCount } from '#renderer/ui/format.ts';
import { UNSAVED_KEY, type GridColumn, type GridSource } from '#renderer/ui/grid/grid-source.ts';
import { columnOf, TEXT, titleWithUnit } from '../cell-types.ts';
import { saveRemoval } from '../table-source.ts';
import { hasNoTime, MEASURES, type Measure } from '../tables/routing-measures.ts';
import { editOfMatrix, matrixKey, matrixRowsOf, routingRowsOf, type MatrixRow } from './matrix-rows.ts';

function nameColumn(hasProducts: boolean): GridColumn<MatrixRow> {
  function set(draft: MatrixRow, name = ''): void {
    if (draft.kind === 'order') throw new InputError('This line is an order. Rename it under Orders.');
    draft.name = name;
  }
  return columnOf(
    TEXT,
    { get: ({ name }) => name, set },
    {
      id: 'name',
      title: hasProducts ? 'Product' : 'Order',
      hint: 'A blank cell means that the machine cannot make it. Type a time to say that it can.',
      tag: ({ kind }) => (hasProducts && kind === 'order' ? { text: 'Order' } : undefined),
    },
  );
}

function machineColumn(machine: string, measure: Measure, settings: BookSettings): GridColumn<MatrixRow> {
  const { title, type: typeIn } = MEASURES[measure];
  const { unit, ...type } = typeIn(settings);

  function get({ cells }: MatrixRow): number | undefined {
    const row = cells.get(machine)?.[0];
    return row && (row[measure] ?? 0);
  }

  function set({ cells }: MatrixRow, value: number | undefined): void {
    const [row = { key: UNSAVED_KEY, machine }, ...others] = cells.get(machine) ?? [];
    if (value === undefined) cells.delete(machine);
    else if (others.length > 0)
      throw new InputError('Several routing rows lie behind this cell. Edit them under Rows.');
    else cells.set(machine, [{ ...row, [measure]: value }]);
  }

  return columnOf(
    { ...type, read: (text) => (text === '-' ? undefined : type.read(text)) },
    { get, set },
    {
      id: `machine ${machine}`,
      title: machine,
      hint: `${titleWithUnit(title, unit)} on ${machine}. Blank: ${machine} cannot make it.`,
      unsearched: true,
    },
  );
}

function noteOf(line: MatrixRow): string | undefined {
  if (line.cells.size === 0) return 'No machine can make it. Type a time under each one that can.';
  const timeless = routingRowsOf(line).find(hasNoTime);
  return timeless && `It has a cost but no time on ${timeless.machine}, so it would take none there.`;
}

/** Routing as a product × machine matrix of one of its numbers. A cell is blank where there is no routing row. */
export function matrixSource(measure: () => Measure): GridSource<MatrixRow> {
  const scenario = useScenarioStore();
  const routing = computed(() => scenario.book.routing);
  const orders = computed(() => scenario.book.orders);
  const machines = computed(() => scenario.book.machines);
  const rows = computed(() => matrixRowsOf({ routing: routing.value, orders: orders.value }));
  const hasProducts = computed(() => rows.value[0]?.kind !== 'order');
  const columns = computed(() => [
    nameColumn(hasProducts.value),
    ...machines.value.map(({ id }) => machineColumn(id, measure(), scenario.settings)),
  ]);

  return {
    label: 'Routing matrix',
    get noun() {
      return hasProducts.value ? 'product' : 'line';
    },
    rows: () => rows.value,
    columns: () => columns.value,
    keyOf: matrixKey,
    draftOf: (row) => ({ kind: 'product', name: '', ...row, cells: new Map(row?.cells) }),
    lacks: ({ name, cells }, isNew) =>
      [!name && 'a name', isNew && cells.size === 0 && 'a time on a machine'].filter(Boolean).join(' and ') ||
      undefined,
    noteOf,
    save(changes, label) {
      void scenario.edit(editOfMatrix(scenario.book, rows.value, changes), label);
      return changes.map(({ after }) => matrixKey(after));
    },
    remove(lines) {
      const remove = lines.flatMap(routingRowsOf).map(({ key }) => key);
      if (remove.length === 0) throw new InputError('This line is here because of an order. Delete that under Orders.');
      void saveRemoval({ routing: { remove } }, formatCount(remove.length, 'routing row'), 'routing');
    },
  };
}
