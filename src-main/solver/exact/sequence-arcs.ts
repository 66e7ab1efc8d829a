import type { Figures } from '#shared/planning/plan.ts';
import type { PartialPlan } from '../paper/partial-plan.ts';
import { firstState, step, type Arc } from './arc.ts';

interface Sequence extends Figures {
  orders: number[];
  /** A bit for each option used. */
  used: number;
  family: number;
}

/** Leaves out each sequence that another of its kind beats in both end and profit. */
function bestOfEachKind(sequences: Sequence[], compareKinds: (a: Sequence, b: Sequence) => number): Sequence[] {
  const kept: Sequence[] = [];
  for (const sequence of sequences.toSorted(
    (a, b) => compareKinds(a, b) || a.makespan - b.makespan || b.profit - a.profit,
  )) {
    const last = kept.at(-1);
    if (!last || compareKinds(last, sequence) !== 0 || sequence.profit > last.profit) kept.push(sequence);
  }
  return kept;
}

/**
 * For a machine with few options: one arc for each whole sequence, apart from those that another sequence of the same
 * orders beats in both end and profit. The model is then far tighter than with an arc for each order.
 */
export function sequenceArcs(plan: PartialPlan, machine: number, options: number[]): Arc[] {
  const longer = ({ orders, used, family, makespan, profit }: Sequence) =>
    options.flatMap((option, at): Sequence[] => {
      const next = used & (1 << at) ? null : step(plan, { free: makespan, family }, option);
      if (!next) return [];
      const figures = { makespan: next.free, profit: profit + next.profit };
      return [{ ...figures, orders: [...orders, next.order], used: used | (1 << at), family: next.family }];
    });
  const { free, family } = firstState(plan, machine);
  const byLength: Sequence[][] = [];
  let sequences: Sequence[] = [{ orders: [], used: 0, family, makespan: free, profit: 0 }];
  while (sequences.length > 0) {
    sequences = bestOfEachKind(sequences.flatMap(longer), (a, b) => a.used - b.used || a.family - b.family);
    // The family that a sequence ends in matters only to what follows it.
    byLength.push(bestOfEachKind(sequences, (a, b) => a.used - b.used));
  }
  return byLength.flat().map(({ orders, makespan, profit }) => ({ orders, from: 0, to: 1, end: makespan, profit }));
}
