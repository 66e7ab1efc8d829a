import type { RememberedMapping } from '#shared/import/choices.ts';
import { WORK_FIELDS, type Field, type TableKind } from '#shared/import/fields.ts';
import type { Meaning } from '../headers/meanings.ts';
import type { Sheet, SheetRow } from '../sheets/sheet.ts';

export interface Column extends Omit<Meaning, 'field' | 'rank'> {
  /** Of the header's meaning, which tells a vague header from a sure one. */
  rank?: number;
  /** From 0. */
  index: number;
  header: string;
  /** Of a two-row header: the part that may name the column alone. */
  part?: string;
  field?: Field | 'ignore';
  /** The planner named the field, or the unit. */
  chosen?: boolean;
  unitChosen?: boolean;
  /** In a table with a column per machine. A `machine` column with this holds ticks, or names that machine in each row. */
  machine?: string;
  /** In a changeover matrix: the family that this column stands for. */
  family?: string;
  /** Where this column holds a time of day, the column with its date. */
  dayColumn?: Column;
}

/** What a header row says about a sheet. */
export interface Layout {
  kind: TableKind;
  columns: Column[];
  /** Of two readings of a sheet, the higher is taken. */
  score: number;
  /** Doubts, which become warnings if this reading is taken. */
  notes: string[];
  /** What stops a table with this layout from being read. */
  fault?: string;
}

export interface Table extends Omit<Layout, 'score' | 'kind'> {
  sheet: Sheet;
  /** Absent where the sheet holds no table, or is left out. */
  kind?: TableKind;
  /** The header's last row; 0 where there is none. */
  headerRow: number;
  /** The rows above the header. */
  titles: SheetRow[];
  /** Every row below the header, and those of them that are read. */
  body: SheetRow[];
  rows: SheetRow[];
  leftOut: Map<number, 'skipped' | 'total' | 'note'>;
  remembered?: RememberedMapping;
  /** Left out by the planner's choice. */
  ignored?: boolean;
}

export const TIME_FIELDS: readonly Field[] = ['time', 'timePerUnit', 'unitsPerHour'];

export const isWorkField = (field: Column['field']) => WORK_FIELDS.some((workField) => workField === field);

export const isRead = (column: Column): column is Column & { field: Field } =>
  column.field !== undefined && column.field !== 'ignore';

export function columnFor({ columns }: { columns: Column[] }, field: Field): Column | undefined {
  return columns.find((column) => column.field === field);
}

export function unknownColumns({ columns }: { columns: Column[] }): Column[] {
  const dayColumns = new Set(columns.map(({ dayColumn }) => dayColumn));
  return columns.filter((column) => !column.field && !dayColumns.has(column));
}

export function hasAny({ columns }: { columns: Column[] }, fields: readonly Field[]): boolean {
  return columns.some((column) => isRead(column) && fields.includes(column.field));
}

/** The column that names each row's machine, where there is just one. */
export function machineColumnOf({ columns }: { columns: Column[] }): Column | undefined {
  return columns.find(({ field, machine }) => field === 'machine' && machine === undefined);
}

/** Whether the table says which machines can make something, and in what time. */
export function holdsRouting(table: Pick<Table, 'kind' | 'columns'>): boolean {
  return (table.kind === 'orders' || table.kind === 'routing') && hasAny(table, TIME_FIELDS);
}
