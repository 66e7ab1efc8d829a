import { clockOf } from '#shared/book/clock.ts';
import type { TimeAxis } from '#shared/planning/problem.ts';

const MINUTE_MS = 60_000;

/** The present minute on the axis. Null where times are plain numbers. */
export function timeNow(axis: TimeAxis): number | null {
  return clockOf(axis)?.timeAtEpoch(Math.floor(Date.now() / MINUTE_MS) * MINUTE_MS) ?? null;
}
