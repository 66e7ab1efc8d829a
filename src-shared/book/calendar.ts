import type { Interval, Order } from '../planning/problem.ts';
import { finishOfWork, mergeDowntime, type Downtime } from '../planning/working-time.ts';
import type { Book, ShiftRow } from './book.ts';
import { axisOf, clockOf, timeOf, type Clock } from './clock.ts';
import { groupBy } from '../collections.ts';
import { shiftsByMachine, timeOffShift } from './shifts.ts';
import type { Workload } from './workload.ts';
import { DAY_MS, midnightOf } from './zone.ts';

const LEAST_DAYS = 56;
/** Up to here the horizon cuts off no plan at all. Past it, it only leaves room to accept every order. */
const GENEROUS_DAYS = 730;
/** Against a slip of the pen, such as a release in the year 9999. */
const MOST_DAYS = 36_500;
const MOST_MACHINE_DAYS = 2_000_000;

export interface Calendar {
  /** By machine, in the book's order. */
  downtime: Interval[][];
  horizon?: number;
  /** The work reaches further than shifts can be written out. */
  cutShort?: boolean;
}

function intervalsOf(edges: Downtime): Interval[] {
  return Array.from({ length: edges.length / 2 }, (_, at) => [edges[2 * at], edges[2 * at + 1]]);
}

/** The Downtime rows of each machine that are not over yet. */
function stoppagesOf({ downtime, machines, settings }: Book): Interval[][] {
  const axis = axisOf(settings);
  const owned = groupBy(downtime, (row) => row.machine ?? null);
  const rowsOf = (machine: string | null) =>
    (owned.get(machine) ?? [])
      .map(({ from, to }): Interval => [timeOf(axis, from, 'start'), timeOf(axis, to, 'end')])
      .filter(([, to]) => to > 0);
  const common = rowsOf(null);
  return machines.map(({ id }) => intervalsOf(mergeDowntime([...common, ...rowsOf(id)])));
}

function withShifts(stoppages: Interval[][], shifts: ShiftRow[][], clock: Clock, until: number): Downtime[] {
  const gaps = new Map([...new Set(shifts)].map((rows) => [rows, timeOffShift(rows, clock, until)]));
  return shifts.map((rows, machine) => mergeDowntime([...stoppages[machine], ...(gaps.get(rows) ?? [])]));
}

function lastFinish(downtime: Downtime[], workloads: Workload[], amount: 'most' | 'enough'): number {
  const finishes = workloads.map((load, machine) =>
    load.most > 0 ? finishOfWork(downtime[machine], load.ready, load[amount]) : 0,
  );
  return Math.max(0, ...finishes);
}

/** Each machine's downtime. Shifts repeat for ever, so they are written out up to a horizon. */
export function compileCalendar(book: Book, orders: Order[], workloads: () => Workload[]): Calendar {
  const { settings } = book;
  const stoppages = stoppagesOf(book);
  const shiftsOf = shiftsByMachine(book.shifts);
  const shifts = book.machines.map(({ id }) => shiftsOf(id));
  const clock = clockOf(axisOf(settings));
  const stated = settings.clock === 'plain' ? settings.horizon : undefined;
  if (!clock || shifts.every((rows) => rows.length === 0)) return { downtime: stoppages, horizon: stated };

  const daysAfter = (time: number, days: number) => clock.timeAtWall(midnightOf(clock.wallOf(time)) + days * DAY_MS);
  const generous = daysAfter(0, GENEROUS_DAYS);
  const furthest = daysAfter(0, Math.min(MOST_DAYS, Math.floor(MOST_MACHINE_DAYS / shifts.length)));
  const limit = Math.min(furthest, stated ?? Infinity);
  const loads = workloads();
  const dates = orders.flatMap(({ due = 0, deadline = 0 }) => [due, deadline]).filter((time) => time < generous);
  const least = dates.reduce((latest, time) => Math.max(latest, time), daysAfter(0, LEAST_DAYS));

  for (let until = Math.min(limit, least); ; until = Math.min(limit, 2 * until)) {
    const downtime = withShifts(stoppages, shifts, clock, until);
    const most = Math.min(generous, lastFinish(downtime, loads, 'most'));
    const needed = Math.max(most, lastFinish(downtime, loads, 'enough'));
    if (needed > until && until < limit) continue;
    const horizon = needed > until ? limit : Math.min(limit, Math.max(least, daysAfter(needed, 1)));
    return {
      downtime: withShifts(stoppages, shifts, clock, horizon).map(intervalsOf),
      horizon,
      cutShort: needed > furthest && limit === furthest,
    };
  }
}
