import { buildChangeoverTable, familyNumber, type ChangeoverTable } from './changeovers.ts';
import { sequenceOf, type Sequences } from './plan.ts';
import type { Order, Problem } from './problem.ts';
import { mergeDowntime, type Downtime } from './working-time.ts';

/** An order that overruns its deadline by less than this has kept it. */
export const DEADLINE_TOLERANCE = 1e-7;

/**
 * A problem in typed arrays, with orders, machines and options numbered as they stand in it and every default
 * filled in. Plain data, so that it can be sent to a thread.
 */
export interface IndexedProblem {
  orderCount: number;
  machineCount: number;
  orderIds: string[];
  machineIds: string[];
  orderNumbers: Map<string, number>;
  machineNumbers: Map<string, number>;

  revenue: Float64Array;
  /** Infinity where there is none. */
  due: Float64Array;
  tardinessCost: Float64Array;
  release: Float64Array;
  /** The earlier of the order's deadline and the horizon; Infinity where there is neither. */
  deadline: Float64Array;
  family: Int32Array;
  /** 1 for required and for pinned orders. */
  required: Uint8Array;

  /** An order's options are those from `optionStart[order]` up to `optionStart[order + 1]`. */
  optionStart: Int32Array;
  optionOrder: Int32Array;
  optionMachine: Int32Array;
  optionTime: Float64Array;
  optionCost: Float64Array;
  /** The option at `order × machineCount + machine`, or -1. */
  optionAt: Int32Array;

  availableFrom: Float64Array;
  initialFamily: Int32Array;
  downtime: Downtime[];
  /** Order numbers, by machine. */
  pinned: number[][];
  changeovers: ChangeoverTable;
}

const numbersOf = (ids: string[]) => new Map(ids.map((id, number) => [id, number]));

function numberIn(numbers: Map<string, number>, id: string): number {
  const number = numbers.get(id);
  if (number === undefined) throw new Error(`The problem has no "${id}".`);
  return number;
}

function indexOptions(orders: Order[], machineNumbers: Map<string, number>) {
  const count = orders.reduce((sum, order) => sum + order.options.length, 0);
  const options = {
    optionStart: new Int32Array(orders.length + 1),
    optionOrder: new Int32Array(count),
    optionMachine: new Int32Array(count),
    optionTime: new Float64Array(count),
    optionCost: new Float64Array(count),
    optionAt: new Int32Array(orders.length * machineNumbers.size).fill(-1),
  };
  let option = 0;
  orders.forEach((order, number) => {
    for (const { machine, time, cost } of order.options) {
      const machineNumber = numberIn(machineNumbers, machine);
      options.optionOrder[option] = number;
      options.optionMachine[option] = machineNumber;
      options.optionTime[option] = time;
      options.optionCost[option] = cost ?? 0;
      options.optionAt[number * machineNumbers.size + machineNumber] = option++;
    }
    options.optionStart[number + 1] = option;
  });
  return options;
}

function buildIndex(problem: Problem): IndexedProblem {
  const { orders, machines } = problem;
  const orderIds = orders.map((order) => order.id);
  const machineIds = machines.map((machine) => machine.id);
  const orderNumbers = numbersOf(orderIds);
  const machineNumbers = numbersOf(machineIds);
  const changeovers = buildChangeoverTable(problem);
  const pinned = machines.map((machine) => (machine.pinned ?? []).map((id) => numberIn(orderNumbers, id)));
  const required = Uint8Array.from(orders, (order) => (order.required ? 1 : 0));
  for (const order of pinned.flat()) required[order] = 1;
  return {
    orderCount: orders.length,
    machineCount: machines.length,
    orderIds,
    machineIds,
    orderNumbers,
    machineNumbers,
    revenue: Float64Array.from(orders, (order) => order.revenue),
    due: Float64Array.from(orders, (order) => order.due ?? Infinity),
    tardinessCost: Float64Array.from(orders, (order) => order.tardinessCost ?? 0),
    release: Float64Array.from(orders, (order) => Math.max(0, order.release ?? 0)),
    deadline: Float64Array.from(orders, (order) => Math.min(order.deadline ?? Infinity, problem.horizon ?? Infinity)),
    family: Int32Array.from(orders, (order) => familyNumber(changeovers, order.family)),
    required,
    ...indexOptions(orders, machineNumbers),
    availableFrom: Float64Array.from(machines, (machine) => Math.max(0, machine.availableFrom ?? 0)),
    initialFamily: Int32Array.from(machines, (machine) => familyNumber(changeovers, machine.initialFamily)),
    downtime: machines.map((machine) => mergeDowntime(machine.downtime)),
    pinned,
    changeovers,
  };
}

const indexes = new WeakMap<Problem, IndexedProblem>();

export function indexProblem(problem: Problem): IndexedProblem {
  const indexed = indexes.get(problem) ?? buildIndex(problem);
  indexes.set(problem, indexed);
  return indexed;
}

/** Turns order numbers by machine number into ids, leaving out idle machines. */
export function nameSequences(indexed: IndexedProblem, numbered: readonly ArrayLike<number>[]): Sequences {
  return Object.fromEntries(
    numbered.flatMap((orders, machine) =>
      orders.length > 0 ? [[indexed.machineIds[machine], Array.from(orders, (order) => indexed.orderIds[order])]] : [],
    ),
  );
}

/** Turns ids into order numbers by machine number, leaving out the ids that the problem does not have. */
export function numberSequences({ machineIds, orderNumbers }: IndexedProblem, sequences: Sequences): number[][] {
  return machineIds.map((machine) => sequenceOf(sequences, machine).flatMap((id) => orderNumbers.get(id) ?? []));
}
