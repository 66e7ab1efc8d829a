import type { BookOrder, BookSettings, TableName } from '../book/book.ts';

/** Tables in which a row that the files no longer hold may be removed or kept, as the planner chooses. */
export const PRUNABLE_TABLES = ['orders', 'shifts', 'downtime', 'changeovers'] as const;
export type PrunableTable = (typeof PRUNABLE_TABLES)[number];

export interface RowCounts {
  added: number;
  changed: number;
  unchanged: number;
  /** Rows that make way for the files' own: a product's old routing, a machine's old shifts. */
  replaced: number;
  /** Other rows that the files do not hold. */
  gone: number;
}

export interface ChangedOrder {
  before: BookOrder;
  after: BookOrder;
  fields: (keyof BookOrder)[];
}

/** What merging files into a book would do. */
export interface BookChanges {
  /** For the tables that the files give or add to. */
  counts: Partial<Record<TableName, RowCounts>>;
  orders: { added: BookOrder[]; changed: ChangedOrder[]; gone: BookOrder[] };
  settings: (keyof BookSettings)[];
}
