import type { TimeUnit } from '../planning/problem.ts';

/**
 * A point in time. In a calendar book: `2027-03-24` or `2027-03-24T14:30[:15]` on the plant's wall clock. A bare date is
 * the end of that day as a due date, a deadline or a downtime's `to`, and its start elsewhere. In a plain book: a number.
 */
export type Moment = string | number;

export interface BookSettings {
  /**
   * `calendar`: moments are dates, durations are minutes, and `lateCost` is per day.
   * `plain`: moments and durations are numbers of `timeUnit`, and `lateCost` is per time unit.
   */
  clock: 'calendar' | 'plain';
  /** Wall-clock time of 0. A calendar book always has it; a plain one may, to show its numbers as dates. */
  start?: string;
  timeZone?: string;
  /** Plain books only. */
  timeUnit?: TimeUnit;
  /** Plain books only: no order may end later. */
  horizon?: number;
  /** An ISO 4217 code or a sign. */
  currency?: string;
  /** An order with no value is worth this much more than its dearest option costs. */
  assumedMargin: number;
  /** An order with no `lateCost` loses this share of its value a day, or a time unit in a plain book. */
  assumedLateRate: number;
  released?: ReleasedPlan;
}

/** An order's place in the released plan. Times are the problem's, counted from the plan's `origin`. */
export interface ReleasedOrder {
  order: string;
  machine: string;
  start: number;
  end: number;
}

/** The plan that the shop works to. It is part of the book, so it can be undone and outlives every run. */
export interface ReleasedPlan {
  /** Milliseconds since 1970. */
  releasedAt: number;
  /** The book's `start` at the release. */
  origin?: string;
  /** By machine, then by start. */
  schedule: ReleasedOrder[];
  /** The moment for which the orders' `done` and `running` hold. */
  asOf: Moment;
  /** A released order moves only where that gains more than this. */
  moveThreshold: number;
  /** How long after `asOf` work stays put, and the orders that were pinned for that. */
  frozenWindow: number;
  frozen: string[];
}

export interface Row {
  /** Unique within its table and kept through edits. A table is sorted by it. */
  key: number;
}

export interface BookOrder extends Row {
  /** `order/line` where the file had a line column. */
  id: string;
  customer?: string;
  product?: string;
  /** Absent: 1. */
  quantity?: number;
  /** The order's value; else `unitPrice` × quantity; else assumed. */
  revenue?: number;
  unitPrice?: number;
  due?: Moment;
  lateCost?: number;
  release?: Moment;
  deadline?: Moment;
  family?: string;
  required?: boolean;
  /** Columns that Orderfront does not know, as header and text, kept for the export. */
  extra?: [header: string, text: string][];

  /** The planner's own decision, which beats `required`. A forbidden order has no options. */
  decision?: 'force' | 'forbid';
  /** Accepted in a released plan, and so required. */
  promised?: boolean;
  /** Finished, and so no part of the problem. */
  done?: boolean;
  /** Under way at the start: first on this machine, with no changeover and this much work left. */
  running?: { machine: string; timeLeft: number };
}

export interface BookMachine extends Row {
  id: string;
  costPerHour?: number;
  availableFrom?: Moment;
  initialFamily?: string;
  /** Ids of the orders that its sequence starts with, after any running one. */
  pinned?: string[];
}

/** One way to make a product, or one order. An order's own rows replace its product's. */
export interface RoutingRow extends Row {
  product?: string;
  order?: string;
  machine: string;
  setup?: number;
  time?: number;
  timePerUnit?: number;
  cost?: number;
  costPerUnit?: number;
  /** Absent: the machine's. */
  costPerHour?: number;
}

/** Calendar books, and plain ones with a start and a time unit. */
export interface ShiftRow extends Row {
  /** Absent: every machine with no rows of its own. */
  machine?: string;
  /** The days on which it starts: 1 is Monday, 7 is Sunday. */
  days: number[];
  /** `HH:mm`. A `to` that is not after `from` lies on the next day. */
  from: string;
  to: string;
}

export interface DowntimeRow extends Row {
  /** Absent: every machine. */
  machine?: string;
  from: Moment;
  to: Moment;
  reason?: string;
}

export interface ChangeoverRow extends Row {
  /** Absent: every machine. */
  machine?: string;
  /** Absent: a machine with no family yet. `*`: any other family. */
  from?: string;
  to: string;
  time: number;
  cost?: number;
}

export interface BookTables {
  orders: BookOrder[];
  /** Every machine that another table names has a row here. */
  machines: BookMachine[];
  routing: RoutingRow[];
  shifts: ShiftRow[];
  downtime: DowntimeRow[];
  changeovers: ChangeoverRow[];
}

/** The order book as a planner edits it. Never changed in place: `applyEdit` makes the next one. */
export interface Book extends BookTables {
  settings: BookSettings;
}

export type TableName = keyof BookTables;
export const TABLE_NAMES = ['orders', 'machines', 'routing', 'shifts', 'downtime', 'changeovers'] as const;

export const DEFAULT_ASSUMPTIONS = { assumedMargin: 100, assumedLateRate: 0.02 } as const;

export function emptyBook(settings: BookSettings): Book {
  return { settings, orders: [], machines: [], routing: [], shifts: [], downtime: [], changeovers: [] };
}
