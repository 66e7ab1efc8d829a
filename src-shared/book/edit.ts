import { TABLE_NAMES, type Book, type BookSettings, type BookTables, type Row, type TableName } from './book.ts';

export interface TableEdit<T extends Row> {
  /** Whole rows; each replaces the row with its key, or is added. */
  put?: T[];
  /** Keys. */
  remove?: number[];
}

/** One step of a planner's work, saved and undone as a whole. */
export type BookEdit = { settings?: BookSettings } & { [Name in TableName]?: TableEdit<BookTables[Name][number]> };

export function nextKey(rows: readonly Row[]): number {
  return (rows.at(-1)?.key ?? 0) + 1;
}

function editRows(rows: readonly Row[], { put = [], remove = [] }: TableEdit<Row>): Row[] {
  const touched = new Set([...remove, ...put.map((row) => row.key)]);
  return [...rows.filter((row) => !touched.has(row.key)), ...put].sort((a, b) => a.key - b.key);
}

function reverseRows(rows: readonly Row[], { put = [], remove = [] }: TableEdit<Row>): TableEdit<Row> {
  const touched = new Set([...remove, ...put.map((row) => row.key)]);
  const before = rows.filter((row) => touched.has(row.key));
  const existed = new Set(before.map((row) => row.key));
  return { put: before, remove: put.map((row) => row.key).filter((key) => !existed.has(key)) };
}

function mapEditedTables<T>(book: Book, edit: BookEdit, change: (rows: readonly Row[], edit: TableEdit<Row>) => T) {
  return Object.fromEntries(
    TABLE_NAMES.flatMap((name) => (edit[name] ? [[name, change(book[name], edit[name])]] : [])),
  );
}

/** Tables and rows that the edit leaves alone keep their identity. */
export function applyEdit(book: Book, edit: BookEdit): Book {
  return { ...book, ...mapEditedTables(book, edit, editRows), settings: edit.settings ?? book.settings };
}

/** The edit that leads from `applyEdit(book, edit)` back to `book`. */
export function reverseEdit(book: Book, edit: BookEdit): BookEdit {
  return { ...mapEditedTables(book, edit, reverseRows), ...(edit.settings && { settings: book.settings }) };
}
