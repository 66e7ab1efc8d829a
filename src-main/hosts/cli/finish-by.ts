import { clockOf, timeOf } from '#shared/book/clock.ts';
import { InputError } from '#shared/errors.ts';
import type { TimeAxis } from '#shared/planning/problem.ts';
import { isNumber } from './flag-values.ts';

const OFFSET = /(?<=T[\d:.]+)(Z|[-+]\d\d:\d\d)$/;

function timeOfDate(text: string, axis: TimeAxis): number {
  const clock = clockOf(axis);
  if (!clock) throw new InputError('This problem has plain numbers for times, and no calendar. Give a number.');
  const date = text.replace(' ', 'T');
  const time = timeOf(axis, date.replace(OFFSET, ''), 'end');
  return OFFSET.test(date) ? clock.timeAtEpoch(Date.parse(date)) : time;
}

/** A number of time units, or a date in the plant's zone, which with no time of day means its end. */
export function readFinishBy(text: string, axis: TimeAxis): number {
  try {
    const time = isNumber(text) ? Number(text) : timeOfDate(text, axis);
    if (time >= 0) return time;
    throw new InputError(
      `No plan can end before it starts${axis.start ? `, on ${axis.start}` : ''}. Give a later time.`,
    );
  } catch (error) {
    throw error instanceof InputError ? new InputError(`--finish-by ${text}: ${error.message}`) : error;
  }
}
