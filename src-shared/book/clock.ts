import { InputError } from '../errors.ts';
import { SECONDS_PER, type TimeAxis } from '../planning/problem.ts';
import type { BookSettings, Moment } from './book.ts';
import { DAY_MS, formatWall, parseWall, zoneOf, type Wall } from './zone.ts';

/** Which end of its day a date with no time of day stands for. */
export type DayEdge = 'start' | 'end';

/** Turns a problem's times into dates and back. Elapsed time is real time, across clock changes. */
export interface Clock {
  timeZone: string;
  /** Milliseconds since 1970, for `Date` and `Intl`. */
  epochOf(time: number): number;
  timeAtEpoch(epoch: number): number;
  wallOf(time: number): Wall;
  timeAtWall(wall: Wall): number;
  /** `2027-03-24T14:30:00+01:00` */
  isoOf(time: number): string;
}

/** A time past these, such as a due date of 1e12 for "never", shows as them. A day inside the years 1 to 9999, for zones. */
const [FIRST_EPOCH, LAST_EPOCH] = ['0001-01-02', '9999-12-31'].map(Date.parse);

function formatOffset(milliseconds: number): string {
  return (milliseconds < 0 ? '-' : '+') + new Date(Math.abs(milliseconds)).toISOString().slice(11, 16);
}

function makeClock(start: string, timeZone: string, unitMs: number): Clock {
  const zone = zoneOf(timeZone);
  const origin = zone.epochAt(parseWall(start));
  const epochOf = (time: number) => Math.min(LAST_EPOCH, Math.max(FIRST_EPOCH, Math.round(origin + time * unitMs)));
  const timeAtEpoch = (epoch: number) => (epoch - origin) / unitMs;
  return {
    timeZone,
    epochOf,
    timeAtEpoch,
    wallOf: (time) => zone.wallAt(epochOf(time)),
    timeAtWall: (wall) => timeAtEpoch(zone.epochAt(wall)),
    isoOf(time) {
      const epoch = Math.round(epochOf(time) / 1000) * 1000;
      const wall = zone.wallAt(epoch);
      return new Date(wall).toISOString().slice(0, -'.000Z'.length) + formatOffset(wall - epoch);
    },
  };
}

const clocks = new Map<string, Clock>();

/** Null where times are plain numbers. An axis with no zone is read in UTC. Cheap to call for every row. */
export function clockOf({ start, timeUnit, timeZone = 'UTC' }: TimeAxis): Clock | null {
  if (start === undefined || timeUnit === undefined) return null;
  const key = `${start} ${timeUnit} ${timeZone}`;
  const clock = clocks.get(key) ?? makeClock(start, timeZone, SECONDS_PER[timeUnit] * 1000);
  clocks.set(key, clock);
  return clock;
}

/** The axis of the problem that a book with these settings compiles to. */
export function axisOf({ clock, timeUnit, start, timeZone }: BookSettings): TimeAxis {
  return { timeUnit: clock === 'calendar' ? 'minute' : timeUnit, start, timeZone };
}

export function timeOf(axis: TimeAxis, moment: Moment, edge: DayEdge): number {
  if (typeof moment === 'number') return moment;
  const clock = clockOf(axis);
  if (!clock) throw new InputError(`"${moment}" is a date, but there is no start to count from. Give a number.`);
  return clock.timeAtWall(parseWall(moment) + (edge === 'end' && !moment.includes('T') ? DAY_MS : 0));
}

/** A time as a book with these settings holds it: to the second in a calendar book, unchanged in a plain one. */
export function momentAt(settings: BookSettings, time: number): Moment {
  const clock = settings.clock === 'calendar' ? clockOf(axisOf(settings)) : null;
  return clock ? formatWall(clock.wallOf(time)) : time;
}
