import type { Book } from '../book/book.ts';
import { axisOf, timeOf } from '../book/clock.ts';
import { compile } from '../book/compile.ts';
import { evaluate } from '../planning/evaluate.ts';
import { DEADLINE_TOLERANCE, indexProblem } from '../planning/indexed-problem.ts';
import { workingTimeBetween } from '../planning/working-time.ts';
import { carriedOver, releasedPlanOf } from './released-plan.ts';

/** How far a released order has come. */
export interface OrderProgress {
  order: string;
  machine: string;
  state: 'done' | 'running' | 'waiting';
  /** The work that is left while it runs, with the rest of a changeover that is under way. */
  timeLeft: number;
  /** When it was to end, in the book's present times. */
  end: number;
}

/** The book with its start where it was when progress was last recorded, wherever it has been put since. */
function asLastRecorded(book: Book): Book {
  const { asOf } = releasedPlanOf(book);
  return typeof asOf === 'string' ? { ...book, settings: { ...book.settings, start: asOf } } : book;
}

/** Where each open released order stands at `now` if the shop has followed the released plan. By machine and turn. */
export function expectedProgress(book: Book): (now: number) => OrderProgress[] {
  const released = releasedPlanOf(book);
  const { problem } = compile(asLastRecorded(book));
  const { downtime, machineNumbers } = indexProblem(problem);
  const { schedule } = evaluate(problem, carriedOver(problem, released));
  const offset = typeof released.asOf === 'string' ? timeOf(axisOf(book.settings), released.asOf, 'start') : 0;
  const underWay = new Set(book.orders.filter((order) => order.running).map(({ id }) => id));
  return (now) =>
    schedule.map(({ order, machine, changeoverStart, end, processingTime }) => {
      const time = now - offset;
      const place = { order, machine, end: end + offset, timeLeft: processingTime };
      if (end <= time + DEADLINE_TOLERANCE) return { ...place, state: 'done' };
      if (changeoverStart >= time && !underWay.has(order)) return { ...place, state: 'waiting' };
      const timeLeft = workingTimeBetween(downtime[machineNumbers.get(machine) ?? -1], time, end);
      return { ...place, state: 'running', timeLeft };
    });
}
