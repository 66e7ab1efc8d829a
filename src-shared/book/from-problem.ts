import type { Problem } from '../planning/problem.ts';
import { DEFAULT_ASSUMPTIONS, type Book } from './book.ts';
import { withoutAbsent } from '../collections.ts';

const keyed = <T extends object>(rows: T[]) => rows.map((row, index) => withoutAbsent({ key: index + 1, ...row }));

/** A plain book that compiles back to a problem with the same plans and figures. */
export function bookFromProblem(problem: Problem): Book {
  const { start, timeZone, timeUnit, horizon, orders, machines, changeovers = [] } = problem;
  return {
    settings: withoutAbsent({ clock: 'plain', start, timeZone, timeUnit, horizon, ...DEFAULT_ASSUMPTIONS }),
    orders: keyed(
      orders.map(({ id, revenue, due, tardinessCost, release, deadline, family, required }) => ({
        id,
        revenue,
        due,
        // In a problem no cost means free; in a book it would be assumed.
        lateCost: tardinessCost ?? 0,
        release,
        deadline,
        family,
        required: required || undefined,
      })),
    ),
    machines: keyed(
      machines.map(({ id, availableFrom, initialFamily, pinned }) => ({ id, availableFrom, initialFamily, pinned })),
    ),
    routing: keyed(
      orders.flatMap(({ id, options }) =>
        options.map(({ machine, time, cost }) => ({ order: id, machine, time, cost })),
      ),
    ),
    shifts: [],
    downtime: keyed(
      machines.flatMap(({ id, downtime = [] }) => downtime.map(([from, to]) => ({ machine: id, from, to }))),
    ),
    changeovers: keyed(
      changeovers.map(({ machine, from, to, time, cost }) => ({ machine, from: from ?? undefined, to, time, cost })),
    ),
  };
}
