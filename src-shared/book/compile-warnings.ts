import type { Book, BookOrder } from './book.ts';
import { axisOf, clockOf, timeOf } from './clock.ts';
import { listNames } from '../collections.ts';
import { statedValue } from './compile-orders.ts';
import type { Routing } from './routing.ts';

const MOST_NAMED = 100;

const listIds = (orders: BookOrder[]) => listNames(orders.map(nameOf), MOST_NAMED);
const nameOf = ({ id, product }: BookOrder) => (product === undefined ? id : `${id} (${product})`);
const countOrders = (count: number) => (count === 1 ? '1 order' : `${count} orders`);

/** How many orders have their value assumed, and how many their late cost. */
export function assumedOrders({ orders }: Book): { unvalued: number; uncosted: number } {
  const open = orders.filter((order) => !order.done);
  return {
    unvalued: open.filter((order) => statedValue(order) === undefined).length,
    uncosted: open.filter((order) => order.due !== undefined && order.lateCost === undefined).length,
  };
}

/** What is assumed where the book holds no money. */
export function assumptionWarnings(book: Book): string[] {
  const { settings } = book;
  const { unvalued, uncosted } = assumedOrders(book);
  const period = settings.clock === 'calendar' ? 'day' : (settings.timeUnit ?? 'time unit');
  const percent = Number((settings.assumedLateRate * 100).toPrecision(12));
  return [
    unvalued > 0 &&
      `No value is given for ${countOrders(unvalued)}: each is assumed to be worth ${settings.assumedMargin} more ` +
        'than it costs on its dearest machine.',
    uncosted > 0 &&
      `No late cost is given for ${countOrders(uncosted)}: lateness is assumed to cost ${percent}% of the order's ` +
        `value per ${period}.`,
  ].filter((warning) => warning !== false);
}

function routingWarnings(book: Book, open: BookOrder[], routing: Routing) {
  const machines = new Set(book.machines.map(({ id }) => id));
  const unknown = new Set<string>();
  for (const { machine } of book.routing) if (!machines.has(machine)) unknown.add(machine);
  const unrouted = open.filter((order) => !order.running && routing.rowsOf(order).length === 0);
  const rowLists = new Set(open.map(routing.rowsOf));
  const doubledRows = new Set([...rowLists].filter((rows) => new Set(rows.map((r) => r.machine)).size < rows.length));
  const doubled = open.filter((order) => doubledRows.has(routing.rowsOf(order)));
  const hourly = (row: { costPerHour?: number }) => Boolean(row.costPerHour);
  return [
    unrouted.length > 0 && `No routing, so no machine, for ${countOrders(unrouted.length)}: ${listIds(unrouted)}.`,
    unknown.size > 0 &&
      `Routing names machines that are not in the book, and is left out there: ${listNames([...unknown], MOST_NAMED)}.`,
    doubled.length > 0 && `Routing names one machine twice, and the quicker row is used, for ${listIds(doubled)}.`,
    !axisOf(book.settings).timeUnit &&
      (book.machines.some(hourly) || book.routing.some(hourly)) &&
      'Times have no unit, so they are assumed to be hours for the cost per hour.',
  ];
}

function calendarWarnings({ settings, shifts, downtime }: Book) {
  const axis = axisOf(settings);
  const backwards = downtime.filter(({ from, to }) => timeOf(axis, to, 'end') < timeOf(axis, from, 'start'));
  return [
    shifts.length > 0 && !clockOf(axis) && 'Shifts are left out: they need a start date and a time unit.',
    ...backwards.map(({ from, to }) => `The downtime from ${from} to ${to} ends before it starts, and is left out.`),
  ];
}

/** What the planner should know about how the book was read. */
export function bookWarnings(book: Book, open: BookOrder[], routing: Routing): string[] {
  const idleChangeovers = book.changeovers.length > 0 && open.length > 0 && open.every((order) => !order.family);
  return [
    ...assumptionWarnings(book),
    ...routingWarnings(book, open, routing),
    ...calendarWarnings(book),
    idleChangeovers && 'No order has a family, so the changeovers have no effect.',
  ].filter((warning) => warning !== false);
}
