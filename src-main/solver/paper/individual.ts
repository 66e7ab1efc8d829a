import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import type { Figures } from '#shared/planning/plan.ts';
import type { NumberedSequences } from '../finish-front.ts';
import type { Random } from '../random.ts';
import { bestMargin } from './best-margin.ts';
import { REJECT, type PartialPlan } from './partial-plan.ts';

/** A chromosome with the plan that it stands for. */
export interface Individual extends Figures {
  /** The order list of §5.1. */
  list: Int32Array;
  /** By position in the list: the order's option, or `REJECT`. */
  choices: Int32Array;
  /** How many required orders found no place. */
  missing: number;
  rank: number;
  crowding: number;
}

/** What tells one genetic algorithm from another. */
export interface Breeder<T extends Individual> {
  /** About what one individual costs, in options looked at. */
  work: number;
  /** The `number`th member of the first population. */
  create(number: number): T;
  /** The `number`th child of a generation. It may take over the memory of `spare`, which has died. */
  breed(parents: readonly T[], number: number, spare?: T): T;
}

/** The orders that a list holds: neither the pinned ones, which go first, nor those that Rule 1 rejects. */
export function ordersToList(indexed: IndexedProblem): Int32Array {
  const pinned = new Set(indexed.pinned.flat());
  return Int32Array.from(indexed.orderIds.keys()).filter(
    (order) => !pinned.has(order) && (indexed.required[order] === 1 || bestMargin(indexed, order) > 0),
  );
}

/**
 * A random list (§5.1). Required orders, which the paper lacks, seldom all fit by chance: so every other list
 * starts with them, and every fourth has them by deadline.
 */
export function firstList(plan: PartialPlan, orders: Int32Array, number: number, random: Random): Int32Array {
  const { required, release } = plan.indexed;
  const list = orders.slice();
  random.shuffle(list);
  if (number % 2 === 1) return list;
  const first = list.filter((order) => required[order] === 1);
  if (number % 4 === 0) first.sort((a, b) => plan.latestEnd[a] - plan.latestEnd[b] || release[a] - release[b]);
  return Int32Array.from([...first, ...list.filter((order) => required[order] === 0)]);
}

export function newIndividual(list: Int32Array): Individual {
  return { list, choices: new Int32Array(list.length), profit: 0, makespan: 0, missing: 0, rank: 0, crowding: 0 };
}

/** Builds the individual's plan. The choices before `firstChanged` still hold, and are only replayed. */
export function decode(individual: Individual, plan: PartialPlan, choose: (order: number) => number, firstChanged = 0) {
  const { list, choices } = individual;
  const { required } = plan.indexed;
  let missing = 0;
  plan.restart();
  for (let position = 0; position < list.length; position++) {
    const order = list[position];
    if (position >= firstChanged) choices[position] = choose(order);
    if (choices[position] === REJECT) missing += required[order];
    else plan.append(order, choices[position]);
  }
  individual.profit = plan.profit;
  individual.makespan = plan.makespan;
  individual.missing = missing;
}

export function sequencesOf({ list, choices }: Individual, indexed: IndexedProblem): NumberedSequences {
  const sequences = indexed.pinned.map((orders) => [...orders]);
  choices.forEach((option, position) => {
    if (option !== REJECT) sequences[indexed.optionMachine[option]].push(list[position]);
  });
  return sequences;
}
