import { SECONDS_PER, type Option, type Order } from '../planning/problem.ts';
import type { Book, BookOrder, BookSettings, Moment } from './book.ts';
import { axisOf, timeOf, type DayEdge } from './clock.ts';
import { withoutAbsent } from '../collections.ts';
import type { Routing } from './routing.ts';

/** The order's value as the book gives it; undefined where it must be assumed. */
export function statedValue({ revenue, unitPrice, quantity = 1 }: BookOrder): number | undefined {
  return revenue ?? (unitPrice === undefined ? undefined : unitPrice * quantity);
}

/** How many of the problem's time units a book's `lateCost` is for. */
function lateCostPeriod({ clock }: BookSettings): number {
  return clock === 'calendar' ? SECONDS_PER.day / SECONDS_PER.minute : 1;
}

const dearestCost = (options: Option[]) =>
  options.reduce((most, { cost = 0 }) => Math.max(most, cost), options[0]?.cost ?? 0);

function compileOrder(order: BookOrder, options: Option[], settings: BookSettings): Order {
  const axis = axisOf(settings);
  const time = (moment: Moment | undefined, edge: DayEdge) =>
    moment === undefined ? undefined : timeOf(axis, moment, edge);
  const revenue = statedValue(order) ?? dearestCost(options) + settings.assumedMargin;
  const assumedLateCost = order.due === undefined ? undefined : Math.max(0, revenue) * settings.assumedLateRate;
  const lateCost = order.lateCost ?? assumedLateCost;
  const required = order.decision ? order.decision === 'force' : order.required || order.promised;
  return {
    id: order.id,
    revenue,
    due: time(order.due, 'end'),
    tardinessCost: lateCost === undefined ? undefined : lateCost / lateCostPeriod(settings),
    release: time(order.release, 'start'),
    deadline: time(order.deadline, 'end'),
    family: order.family,
    required: required || undefined,
    options: order.decision === 'forbid' ? [] : options,
  };
}

/** The orders that are still to be made. */
export function compileOrders(book: Book, open: BookOrder[], routing: Routing): Order[] {
  const changedOverToItself = new Set(book.changeovers.filter(({ from, to }) => from === to).map(({ to }) => to));
  return open.map((order) => {
    const options = routing.optionsOf(order);
    const compiled = compileOrder(order, options, book.settings);
    if (!order.running) return withoutAbsent(compiled);

    // Work under way is a fact: no date can hold it back or rule it out. Its machine starts set up for its family.
    const { machine, timeLeft } = order.running;
    return withoutAbsent({
      ...compiled,
      release: undefined,
      deadline: undefined,
      family: order.family !== undefined && changedOverToItself.has(order.family) ? undefined : order.family,
      options: [{ machine, time: timeLeft, cost: options.find((option) => option.machine === machine)?.cost ?? 0 }],
    });
  });
}
