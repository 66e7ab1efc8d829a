import { clockOf } from '#shared/book/clock.ts';
import { DAY_MS } from '#shared/book/zone.ts';
import type { TimeAxis } from '#shared/planning/problem.ts';
import { formatTime } from './time-format.ts';

/** A due date, deadline or other limit. One at midnight is written as the day that it ends, as the planner gave it. */
export function formatDue(time: number, axis: TimeAxis): string {
  const clock = clockOf(axis);
  if (!clock || clock.wallOf(time) % DAY_MS !== 0) return formatTime(time, axis);
  return formatTime(clock.timeAtEpoch(clock.epochOf(time) - 1), axis, 'day');
}
