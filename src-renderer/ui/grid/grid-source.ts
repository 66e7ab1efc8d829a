import type { Tone } from '../tone.ts';

/**
 * What a grid shows and how it is changed. The grid keeps no copy of the data: it asks for the cells in view, and hands
 * each change back as one step. Grid libraries want a mutable object for every row, which a 20,000 × 500 matrix and an
 * immutable book do not suit.
 */
export interface GridSource<Row = unknown> {
  /** The grid's name, such as `Orders`. */
  label: string;
  /** What one row is, such as `order`. */
  noun: string;
  rows(): readonly Row[];
  /** The first one stays in view while the others scroll. */
  columns(): readonly GridColumn<Row>[];
  keyOf(row: Row): RowKey;
  /** A copy for columns to write to; with no row, a blank one. */
  draftOf(row?: Row): Row;
  /** What the row still needs before it can be saved, such as `a machine`. */
  lacks(row: Row, isNew: boolean): string | undefined;
  /** Answers with the keys of the changed rows. Throws `InputError` to refuse them all. */
  save(changes: RowChange<Row>[], label: string): RowKey[];
  remove(rows: Row[]): void;
  /** A doubt about the row, shown beside it. */
  noteOf?(row: Row): string | undefined;
}

export type RowKey = string | number;

export interface RowChange<Row = unknown> {
  /** Absent for a new row. */
  before?: Row;
  after: Row;
}

export interface GridColumn<Row = unknown> {
  id: string;
  title: string;
  kind: 'text' | 'number' | 'date' | 'tick';
  /** What the column means, for the status line. */
  hint?: string;
  /** Left out of the search, as the cells of a wide matrix are. */
  unsearched?: boolean;
  /** For sorting and summing. */
  value(row: Row): string | number | undefined;
  /** For editing and copying: `write` takes it back with no loss. */
  text(row: Row): string;
  display(row: Row): string;
  /** What a blank cell stands for. */
  fallback?(row: Row): string | undefined;
  tag?(row: Row): { text: string; tone?: Tone } | undefined;
  /** Offered while the cell is edited. */
  choices?(): readonly string[];
  /** Absent: read-only. Throws `InputError` at bad text. */
  write?(draft: Row, text: string): void;
}

/** Places in the grid as it is sorted and filtered. The row after the last is the new row. */
export interface Cell {
  row: number;
  column: number;
}

/** All four edges are included. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** For a row that a cell has made in a draft. No saved row has this key. */
export const UNSAVED_KEY = -1;

export const TICKED = 'yes';
