import type { RoutingRow } from '#shared/book/book.ts';
import { groupBy } from '#shared/collections.ts';
import { WORK_FIELDS } from '#shared/import/fields.ts';
import { SECONDS_PER } from '#shared/planning/problem.ts';
import { placeName } from '../report.ts';
import { textOf } from '../sheets/sheet.ts';
import { isYesOrNo, mostly } from '../tables/content.ts';
import { columnFor, isWorkField, machineColumnOf, TIME_FIELDS, type Column, type Table } from '../tables/table.ts';
import { isDash } from '../values/blanks.ts';
import type { Machines } from './machines.ts';
import { durationIn, headerUnit, inBookUnits } from './read-duration.ts';
import { checkUnfolded, type RowReader } from './row-reader.ts';

/** A routing row that does not yet say what it is for. */
export type OptionRow = Omit<RoutingRow, 'key' | 'product' | 'order'>;
type WorkColumns = Partial<Record<(typeof WORK_FIELDS)[number], Column>>;

export function costPerHourIn(row: RowReader, column: Column | undefined): number | undefined {
  const cost = row.number(column);
  const unit = column && cost ? headerUnit(row, column) : undefined;
  return cost && unit && unit !== 'hour' ? (cost * SECONDS_PER.hour) / SECONDS_PER[unit] : cost;
}

function timePerUnitAtRate(row: RowReader, column: Column | undefined): number | undefined {
  const rate = row.notNegative(column);
  if (!column || rate === undefined) return undefined;
  if (rate === 0) return row.fail(column, 'is no rate at all. Leave the machine out if it cannot make this.');
  return inBookUnits(row, column, 1, headerUnit(row, column) ?? 'hour') / rate;
}

function readWork(row: RowReader, machine: string, columns: WorkColumns, baseColumn: Column | undefined): OptionRow {
  const option: OptionRow = { machine };
  const set = (name: Exclude<keyof OptionRow, 'machine'>, value: number | undefined) => {
    if (value !== undefined) option[name] = value;
  };
  set('setup', durationIn(row, columns.setup));
  const [time, timePerUnit] = [durationIn(row, columns.time), durationIn(row, columns.timePerUnit)];
  const base = row.notNegative(baseColumn);
  // With a base quantity, as in SAP, the time is for that many pieces.
  if (base && (timePerUnit ?? time) !== undefined) set('timePerUnit', (timePerUnit ?? time ?? 0) / base);
  else set('timePerUnit', timePerUnit ?? timePerUnitAtRate(row, columns.unitsPerHour));
  if (!base || timePerUnit !== undefined) set('time', time);
  set('cost', row.number(columns.cost));
  set('costPerUnit', row.number(columns.costPerUnit));
  set('costPerHour', costPerHourIn(row, columns.costPerHour));
  return option;
}

const byField = (columns: Column[]): WorkColumns => Object.fromEntries(columns.map((column) => [column.field, column]));
const timeColumnsOf = (columns: Column[]) => columns.filter(({ field }) => TIME_FIELDS.some((name) => name === field));

/** The machines that a group of columns is for: the one in their headers, where it is ticked, or those that a cell names. */
function machineReader(
  { rows }: Table,
  machines: Machines,
  own: string,
  column: Column | undefined,
): (row: RowReader) => string[] {
  const named = [own];
  if (!column) return () => named;
  const holdsTicks = mostly(
    rows.map(({ cells }) => cells[column.index]),
    isYesOrNo,
  );
  if (holdsTicks) return (row) => (row.yes(column) ? named : []);
  return (row) => (row.value(column) === undefined ? [] : machines.forRouting(row, column));
}

function perMachineReader(table: Table, shared: WorkColumns, machines: Machines): (row: RowReader) => OptionRow[] {
  const baseColumn = columnFor(table, 'baseQuantity');
  const groups = Array.from(
    groupBy(table.columns, ({ machine }) => machine),
    ([name, columns]) => {
      const times = timeColumnsOf(columns);
      return {
        machinesIn: machineReader(table, machines, machines.spelling(name), columnFor({ columns }, 'machine')),
        work: { ...shared, ...byField(columns) },
        deciding: times.length > 0 ? times : columns,
      };
    },
  );
  return (row) =>
    groups.flatMap(({ machinesIn, work, deciding }) => {
      const names = deciding.every((column) => row.value(column) === undefined) ? [] : machinesIn(row);
      if (names.length === 0) return [];
      const [machine] = names;
      const option = readWork(row, machine, work, baseColumn);
      if ((option.time ?? option.timePerUnit) === undefined) row.need(timeColumnsOf(Object.values(work))[0], undefined);
      if ((option.time ?? option.timePerUnit) === 0 && !option.timePerUnit) {
        const place = placeName({ sheet: table.sheet, column: deciding[0] });
        row.reading.report.warn(
          `${place}: 0 was read as no time at all. Leave the cell blank where ${machine} cannot make it.`,
        );
      }
      return names.length === 1 ? [option] : names.map((name) => ({ ...option, machine: name }));
    });
}

function listReader(
  table: Table,
  shared: WorkColumns,
  machines: Machines,
  machineColumn: Column,
): (row: RowReader) => OptionRow[] {
  const times = timeColumnsOf(Object.values(shared));
  const baseColumn = columnFor(table, 'baseQuantity');
  return (row) => {
    const names = row.text(machineColumn);
    const timeless = times.every((column) => row.value(column) === undefined);
    if (timeless && table.kind === 'orders' && names === undefined) return [];
    if (timeless && names !== undefined && times.some((column) => isDash(textOf(row.cell(column))))) return [];
    if (timeless && !table.sheet.ownBook) row.need(times[0], undefined);
    if (row.need(machineColumn, names) === undefined) return [];
    const work = readWork(row, '', shared, baseColumn);
    return machines.forRouting(row, machineColumn).map((machine) => {
      if (work.costPerHour === undefined && !shared.cost && !shared.costPerUnit)
        machines.needRate(row, machineColumn, machine);
      return { ...work, machine };
    });
  };
}

/** A reader of the options in one row: from a column per machine, or from one machine or a list with one time. */
export function optionReader(table: Table, machines: Machines): (row: RowReader) => OptionRow[] {
  const shared = byField(table.columns.filter(({ field, machine }) => isWorkField(field) && machine === undefined));
  const machineColumn = machineColumnOf(table);
  const read = machineColumn
    ? listReader(table, shared, machines, machineColumn)
    : perMachineReader(table, shared, machines);
  let count = 0;
  return (row) => {
    const options = read(row);
    checkUnfolded(table, (count += options.length));
    return options;
  };
}
