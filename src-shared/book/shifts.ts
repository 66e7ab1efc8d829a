import { InputError } from '../errors.ts';
import type { Interval } from '../planning/problem.ts';
import type { ShiftRow } from './book.ts';
import type { Clock } from './clock.ts';
import { groupBy } from '../collections.ts';
import { DAY_MS, midnightOf, weekdayOf } from './zone.ts';

function sinceMidnight(text: string): number {
  const milliseconds = Date.parse(`1970-01-01T${text}Z`);
  if (Number.isNaN(milliseconds)) throw new InputError(`Shifts: "${text}" is not a time of day. Write it as 06:00.`);
  return milliseconds;
}

/** Finds a machine's shifts: its own rows, else those for every machine. With neither it always runs. */
export function shiftsByMachine(shifts: readonly ShiftRow[]): (machine: string) => ShiftRow[] {
  const worked = shifts.filter((shift) => shift.days.length > 0);
  const own = groupBy(worked, (shift) => shift.machine);
  const common = worked.filter((shift) => shift.machine === undefined);
  return (machine) => own.get(machine) ?? common;
}

/** The gaps between weekly shifts, from time 0 to `until`. */
export function timeOffShift(shifts: readonly ShiftRow[], clock: Clock, until: number): Interval[] {
  if (shifts.length === 0) return [];
  const spans = shifts
    .map(({ days, from, to }) => ({ days, from: sinceMidnight(from), to: sinceMidnight(to) }))
    .sort((a, b) => a.from - b.from);
  const gaps: Interval[] = [];
  const lastDay = clock.wallOf(until);
  let workedUntil = 0;
  // Last night's shift may still be running at time 0.
  for (let day = midnightOf(clock.wallOf(0)) - DAY_MS; day <= lastDay; day += DAY_MS) {
    const weekday = weekdayOf(day);
    for (const { days, from, to } of spans) {
      if (!days.includes(weekday)) continue;
      const begins = Math.min(until, clock.timeAtWall(day + from));
      if (begins > workedUntil) gaps.push([workedUntil, begins]);
      workedUntil = Math.max(workedUntil, clock.timeAtWall(day + to + (to > from ? 0 : DAY_MS)));
    }
  }
  if (workedUntil < until) gaps.push([workedUntil, until]);
  return gaps;
}
