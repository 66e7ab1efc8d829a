import { DEADLINE_TOLERANCE, indexProblem, type IndexedProblem } from '../planning/indexed-problem.ts';
import type { Problem } from '../planning/problem.ts';
import { finishOfWork } from '../planning/working-time.ts';
import type { Book } from './book.ts';
import { compile } from './compile.ts';

export type FindingKind = 'no-machine' | 'impossible-deadline' | 'loses-money' | 'overdue';

export interface Finding {
  kind: FindingKind;
  /** The order's id, and the key of its row. */
  order: string;
  key: number;
  /** A sentence about the order, with the remedy. It holds no money or time, so it suits every locale. */
  message: string;
  /** The order must be accepted and cannot be, so there is no plan until this is mended. */
  blocking: boolean;
}

const MESSAGES: Record<FindingKind, string> = {
  'no-machine': 'No machine can make it. Add routing for it or its product.',
  'impossible-deadline': 'It cannot end by its deadline, even as the first order on a machine. Move the deadline.',
  'loses-money': 'It loses money even on time: it costs more than it is worth on every machine.',
  overdue: 'It was due before the plan starts, so it is late in any plan.',
};

function kindsOf(indexed: IndexedProblem, order: number): FindingKind[] {
  let earliestEnd = Infinity;
  let leastCost = Infinity;
  for (let option = indexed.optionStart[order]; option < indexed.optionStart[order + 1]; option++) {
    const machine = indexed.optionMachine[option];
    const ready = Math.max(indexed.availableFrom[machine], indexed.release[order]);
    // With no changeover, since another order before it may spare it one.
    earliestEnd = Math.min(earliestEnd, finishOfWork(indexed.downtime[machine], ready, indexed.optionTime[option]));
    leastCost = Math.min(leastCost, indexed.optionCost[option]);
  }
  const kinds: FindingKind[] = [];
  if (earliestEnd === Infinity) kinds.push('no-machine');
  else {
    if (earliestEnd > indexed.deadline[order] + DEADLINE_TOLERANCE) kinds.push('impossible-deadline');
    if (leastCost > indexed.revenue[order]) kinds.push('loses-money');
  }
  if (indexed.due[order] <= 0) kinds.push('overdue');
  return kinds;
}

/**
 * The data check before a run, blocking findings first. Orders that are done, running or forbidden are settled, and
 * pass. Give the book's problem where it is at hand, to save compiling it again.
 */
export function checkBook(book: Book, problem: Problem = compile(book).problem): Finding[] {
  const indexed = indexProblem(problem);
  const findings = book.orders.flatMap(({ id, key, done, running, decision }) => {
    const order = indexed.orderNumbers.get(id);
    if (order === undefined || done || running || decision === 'forbid') return [];
    return kindsOf(indexed, order).map((kind) => ({
      kind,
      order: id,
      key,
      message: MESSAGES[kind],
      blocking: indexed.required[order] === 1 && (kind === 'no-machine' || kind === 'impossible-deadline'),
    }));
  });
  return findings.sort((a, b) => Number(b.blocking) - Number(a.blocking));
}
