import { Temporal } from 'temporal-polyfill';
import { InputError } from '../errors.ts';

export const DAY_MS = 86_400_000;

/** A wall-clock reading as the milliseconds that a clock in UTC would have counted: easy to add days to. */
export type Wall = number;

const WALL_TEXT = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?$/;

/** Reads `2027-03-24` or `2027-03-24T14:30[:15]`. */
export function parseWall(text: string): Wall {
  const match = WALL_TEXT.exec(text);
  const midnight = match ? Date.parse(match[1]) : NaN;
  const wall = match?.[2] ? Date.parse(`${text}Z`) : midnight;
  // Date.parse turns 30 February into a day in March.
  if (Number.isNaN(wall) || new Date(midnight).getUTCDate() !== Number(text.slice(8, 10))) {
    throw new InputError(`"${text}" is not a date. Write it as 2027-03-24 or 2027-03-24T14:30.`);
  }
  return wall;
}

/** `2027-03-24T14:30`, with seconds where there are any. */
export function formatWall(wall: Wall): string {
  return new Date(Math.round(wall / 1000) * 1000).toISOString().replace(/(:00)?\.000Z$/, '');
}

export const midnightOf = (wall: Wall): Wall => Math.floor(wall / DAY_MS) * DAY_MS;

/** 1 is Monday, 7 is Sunday. */
export const weekdayOf = (wall: Wall): number => new Date(wall).getUTCDay() || 7;

export interface Zone {
  wallAt(epoch: number): Wall;
  /** A reading that a clock change skips moves forward by the gap; one that it repeats is the first of the two. */
  epochAt(wall: Wall): number;
}

function exactOffset(timeZone: string, epoch: number): number {
  return Temporal.Instant.fromEpochMilliseconds(Math.floor(epoch)).toZonedDateTimeISO(timeZone).offsetNanoseconds / 1e6;
}

/** Temporal takes microseconds a call, so it is asked once a day, and again only on the day of a clock change. */
export function zoneOf(timeZone: string): Zone {
  try {
    exactOffset(timeZone, 0);
  } catch {
    throw new InputError(`"${timeZone}" is not a time zone. Use a name such as Europe/Berlin or UTC.`);
  }
  const offsetsByDay = new Map<number, number>();
  const offsetOn = (day: number) => {
    const offset = offsetsByDay.get(day) ?? exactOffset(timeZone, day * DAY_MS);
    offsetsByDay.set(day, offset);
    return offset;
  };
  const offsetAt = (epoch: number) => {
    const day = Math.floor(epoch / DAY_MS);
    return offsetOn(day) === offsetOn(day + 1) ? offsetOn(day) : exactOffset(timeZone, epoch);
  };
  return {
    wallAt: (epoch) => epoch + offsetAt(epoch),
    epochAt(wall) {
      const day = Math.floor(wall / DAY_MS);
      const before = offsetOn(day - 1);
      const after = offsetOn(day + 2);
      if (before === after || offsetAt(wall - before) === before) return wall - before;
      return offsetAt(wall - after) === after ? wall - after : wall - before;
    },
  };
}
