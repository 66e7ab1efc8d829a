export const TIME_UNITS = ['second', 'minute', 'hour', 'day'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];
export const SECONDS_PER: Record<TimeUnit, number> = { second: 1, minute: 60, hour: 3600, day: 86_400 };

/** In a changeover: any family other than the one on the other side. */
export const ANY_FAMILY = '*';

/** From (included) and to (excluded). */
export type Interval = [from: number, to: number];

export interface Machine {
  id: string;
  availableFrom?: number;
  initialFamily?: string;
  downtime?: Interval[];
  /** The orders that the machine's sequence starts with. They count as required. */
  pinned?: string[];
}

/** A machine that can make an order. */
export interface Option {
  machine: string;
  time: number;
  cost?: number;
}

export interface Order {
  id: string;
  revenue: number;
  due?: number;
  /** Per time unit late. Never negative. */
  tardinessCost?: number;
  release?: number;
  deadline?: number;
  family?: string;
  required?: boolean;
  /** At most one for each machine. */
  options: Option[];
}

export interface Changeover {
  /** Absent: every machine. */
  machine?: string;
  /** Null: a machine with no family yet. */
  from: string | null;
  to: string;
  time: number;
  cost?: number;
}

/** What a problem's numbers mean on the wall. With no `start` they are plain numbers. */
export interface TimeAxis {
  timeUnit?: TimeUnit;
  /** Wall-clock time of 0, such as `2027-01-04T06:00`. */
  start?: string;
  timeZone?: string;
}

/** A validated problem file. Never changed once made, because what is derived from it is cached. */
export interface Problem extends TimeAxis {
  format: 'orderfront-problem';
  version: 1;
  horizon?: number;
  machines: Machine[];
  orders: Order[];
  changeovers?: Changeover[];
}
