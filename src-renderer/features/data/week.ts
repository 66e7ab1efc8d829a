import type { ShiftRow } from '#shared/book/book.ts';
import type { Interval } from '#shared/planning/problem.ts';
import { mergeDowntime } from '#shared/planning/working-time.ts';
import { dateFormat } from '#renderer/ui/moment-text.ts';

export const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];
export const WEEK_HOURS = 7 * 24;

/** 1 January 2024 was a Monday. */
export const weekdayName = (day: number) => dateFormat({ weekday: 'short' }).format(Date.UTC(2024, 0, day));

const sinceMidnight = (time: string) => Date.parse(`1970-01-01T${time}Z`) / 3_600_000;

export function hoursOf({ from, to }: ShiftRow): { start: number; length: number } {
  const length = sinceMidnight(to) - sinceMidnight(from);
  return { start: sinceMidnight(from), length: length > 0 ? length : length + 24 };
}

/** The hours worked, counted from Monday 00:00. Sunday's night shift ends on Monday; with no shifts, work never stops. */
export function workedHours(shifts: readonly ShiftRow[]): Interval[] {
  if (shifts.length === 0) return [[0, WEEK_HOURS]];
  const spans = shifts.flatMap((shift) =>
    shift.days.flatMap((day): Interval[] => {
      const { start, length } = hoursOf(shift);
      const from = (day - 1) * 24 + start;
      return [
        [from, Math.min(WEEK_HOURS, from + length)],
        [0, Math.max(0, from + length - WEEK_HOURS)],
      ];
    }),
  );
  const edges = mergeDowntime(spans.filter(([from, to]) => to > from));
  return Array.from({ length: edges.length / 2 }, (_, at) => [edges[2 * at], edges[2 * at + 1]]);
}
