import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Changeover, Machine, Order, Problem } from '../planning/problem.ts';
import type { Book, BookOrder } from './book.ts';
import { compileCalendar } from './calendar.ts';
import { axisOf, timeOf } from './clock.ts';
import { groupBy, withoutAbsent } from '../collections.ts';
import { compileOrders } from './compile-orders.ts';
import { bookWarnings } from './compile-warnings.ts';
import { routingOf } from './routing.ts';
import { workloadsOf } from './workload.ts';

export interface Compiled {
  problem: Problem;
  /** What was assumed or left out, in the planner's words. */
  warnings: string[];
}

function checkIds(rows: readonly { id: string }[], kind: 'orders' | 'machines'): void {
  if (rows.length > LIMITS[kind]) {
    throw new InputError(`There are ${rows.length} ${kind}, and Orderfront plans at most ${LIMITS[kind]}.`);
  }
  const seen = new Set<string>();
  for (const { id } of rows) {
    if (seen.has(id)) throw new InputError(`Two ${kind} are called "${id}". Give each a name of its own.`);
    seen.add(id);
  }
}

function checkRunning(book: Book, open: BookOrder[]): void {
  const machines = new Set(book.machines.map(({ id }) => id));
  for (const { id, running } of open) {
    if (!running || machines.has(running.machine)) continue;
    throw new InputError(
      `Order ${id} is running on "${running.machine}", which is not in the book. Add the machine, or stop the order.`,
    );
  }
}

/** A pin outlives edits of its order, so one that no longer fits is dropped instead of blocking every plan. */
function compileMachines(book: Book, open: BookOrder[], orders: Order[], warnings: string[]): Machine[] {
  const axis = axisOf(book.settings);
  const runningOn = groupBy(open, (order) => order.running?.machine);
  const optionsOf = new Map(orders.map(({ id, options }) => [id, options]));
  const placed = new Set(book.orders.filter((order) => order.done || order.running).map(({ id }) => id));
  return book.machines.map(({ id, availableFrom, initialFamily, pinned: pins = [] }) => {
    const running = runningOn.get(id) ?? [];
    const pinned = running.map((order) => order.id);
    for (const order of pins) {
      if (placed.has(order)) continue;
      if (optionsOf.get(order)?.some(({ machine }) => machine === id)) {
        pinned.push(order);
        placed.add(order);
      } else warnings.push(`Order ${order} is pinned to ${id} but cannot be planned there, so the pin is left out.`);
    }
    return {
      id,
      availableFrom: availableFrom === undefined ? undefined : Math.max(0, timeOf(axis, availableFrom, 'start')),
      initialFamily: running.findLast((order) => order.family !== undefined)?.family ?? initialFamily,
      pinned: pinned.length > 0 ? pinned : undefined,
    };
  });
}

function compileChangeovers({ changeovers, machines }: Book): Changeover[] {
  const known = new Set(machines.map(({ id }) => id));
  return changeovers
    .filter(({ machine }) => machine === undefined || known.has(machine))
    .map(({ machine, from = null, to, time, cost }) => withoutAbsent({ machine, from, to, time, cost }));
}

/** Turns the planner's dates, quantities, routing, shifts and decisions into the numbers that a solver takes. */
export function compile(book: Book): Compiled {
  const open = book.orders.filter((order) => !order.done);
  checkIds(open, 'orders');
  checkIds(book.machines, 'machines');
  checkRunning(book, open);
  const routing = routingOf(book);
  const warnings = bookWarnings(book, open, routing);
  const orders = compileOrders(book, open, routing);
  const machines = compileMachines(book, open, orders, warnings);
  const changeovers = compileChangeovers(book);
  const { downtime, horizon, cutShort } = compileCalendar(book, orders, () =>
    workloadsOf(machines, orders, changeovers),
  );
  if (cutShort) warnings.push('Some work lies too many years ahead to be planned. Check times and release dates.');
  const problem = withoutAbsent<Problem>({
    format: 'orderfront-problem',
    version: 1,
    ...axisOf(book.settings),
    horizon,
    machines: machines.map((machine, number) =>
      withoutAbsent({ ...machine, downtime: downtime[number].length > 0 ? downtime[number] : undefined }),
    ),
    orders,
    changeovers: changeovers.length > 0 ? changeovers : undefined,
  });
  return { problem, warnings };
}
