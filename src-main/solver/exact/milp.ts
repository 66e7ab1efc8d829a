import type { ModelData, ObjectiveSense } from 'highs';
import { InputError } from '#shared/errors.ts';
import type { NumberedSequences } from '../finish-front.ts';

/** Variables, or constraints. HiGHS gets nowhere on a larger model. */
export const LARGEST_MODEL = 400_000;

/** HiGHS takes a far larger figure for infinity, and then finds no answer. */
const LARGEST_PROFIT = 1e18;

export function tooLarge(parts: 'variables' | 'constraints'): InputError {
  return new InputError(
    `This problem is too large for the exact algorithm: its model would have more than ${LARGEST_MODEL.toLocaleString('en')} ${parts}. ` +
      'Use the auto algorithm, which proves a ceiling too, or set an earlier finish, fewer orders or rounder times.',
  );
}

export type Term = [column: number, factor: number];

const CONTINUOUS = 0;
const INTEGER = 1;
const MAXIMISE = -1 as ObjectiveSense;

/** A mixed-integer linear programme that maximises profit. */
export class Milp {
  private readonly columns: { name: string; profit: number; least: number; most: number; whole: boolean }[] = [];
  private readonly rows: { name: string; least: number; most: number; terms: Term[] }[] = [];

  addBinary(name: string, profit: number, least = 0): number {
    return this.columns.push({ name, profit, least, most: 1, whole: true }) - 1;
  }

  addContinuous(name: string, profit: number, most = Infinity): number {
    return this.columns.push({ name, profit, least: 0, most, whole: false }) - 1;
  }

  addRow(name: string, terms: Term[], { least = -Infinity, most = Infinity }): void {
    this.rows.push({ name, least, most, terms });
  }

  toHighs(): ModelData {
    const { columns, rows } = this;
    if (columns.some(({ profit }) => Math.abs(profit) > LARGEST_PROFIT))
      throw new InputError('The amounts are too large for the exact algorithm. Use auto, or a larger unit of money.');
    const size = { numCols: columns.length, numRows: rows.length };
    const terms = rows.flatMap((row) => row.terms);
    const starts = [0];
    for (const row of rows) starts.push(starts[starts.length - 1] + row.terms.length);
    return {
      ...size,
      sense: MAXIMISE,
      colNames: columns.map(({ name }) => name),
      colCost: columns.map(({ profit }) => profit),
      colLower: columns.map(({ least }) => least),
      colUpper: columns.map(({ most }) => most),
      integrality: columns.map(({ whole }) => (whole ? INTEGER : CONTINUOUS)),
      rowNames: rows.map(({ name }) => name),
      rowLower: rows.map(({ least }) => least),
      rowUpper: rows.map(({ most }) => most),
      matrix: {
        ...size,
        format: 'csr',
        starts,
        indices: terms.map(([column]) => column),
        values: terms.map(([, factor]) => factor),
      },
    };
  }
}

export interface PlanModel {
  milp: Milp;
  /** The plan that a solution stands for. */
  read(values: ArrayLike<number>): NumberedSequences;
}

/** One way to write a problem as a MILP. */
export interface Formulation {
  /** Every makespan that a plan can have, rising. */
  makespans: number[];
  /** The most profitable plan that ends by `limit` and accepts the orders marked 1 in `required`. */
  within(limit: number, required: Uint8Array): PlanModel;
  /** What the names in the model mean, for a reader of its LP file. */
  legend: string[];
}
