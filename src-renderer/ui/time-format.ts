import { clockOf } from '#shared/book/clock.ts';
import { SECONDS_PER, type TimeAxis, type TimeUnit } from '#shared/planning/problem.ts';
import { formatNumber } from './format.ts';
import { dateFormat } from './moment-text.ts';

/** A problem's times, in the planner's locale and the plant's zone; plain numbers where the axis has no start. */

const DAY = { weekday: 'short', day: 'numeric', month: 'short' } as const;
/** `06:40` on a 24-hour clock, `6:40 AM` on the other. */
const hour = dateFormat({ hour: 'numeric' }).resolvedOptions().hour12 ? 'numeric' : '2-digit';
const CLOCK = { hour, minute: '2-digit' } as const;

const TIME_STYLES = {
  /** `Fri 26 Mar, 14:10` */
  dayAndClock: { ...DAY, ...CLOCK },
  /** `Fri, 26 Mar 2027, 14:10` */
  full: { ...DAY, year: 'numeric', ...CLOCK },
  /** `Fri 26 Mar` */
  day: DAY,
  /** `26 Mar` */
  date: { day: 'numeric', month: 'short' },
  /** `14:10` */
  clock: { timeStyle: 'short' },
} as const;

export const UNIT_SIGNS: Record<TimeUnit, string> = { second: 's', minute: 'min', hour: 'h', day: 'd' };

export function formatTime(time: number, axis: TimeAxis, style: keyof typeof TIME_STYLES = 'dayAndClock'): string {
  const clock = clockOf(axis);
  if (!clock) return formatNumber(time) + (axis.timeUnit ? ` ${UNIT_SIGNS[axis.timeUnit]}` : '');
  const date = new Date(clock.epochOf(time));
  if (Number.isNaN(date.getTime())) return formatDuration(time, axis);
  return dateFormat({ ...TIME_STYLES[style], timeZone: clock.timeZone }).format(date);
}

/** Its two largest units, as in `2 d 4 h` or `1 h 30 min`; a bare number where the axis has no unit. */
export function formatDuration(length: number, { timeUnit }: TimeAxis): string {
  if (!timeUnit) return formatNumber(length);
  if (length === 0) return `0 ${UNIT_SIGNS[timeUnit === 'second' ? 'second' : 'minute']}`;
  const sign = length < 0 ? '−' : '';
  const seconds = Math.abs(length) * SECONDS_PER[timeUnit];
  if (seconds < 59.5) return `${sign}${formatNumber(seconds, seconds < 10 ? 2 : 0)} s`;
  const minutes = Math.round(seconds / 60);
  const hours = Math.round(seconds / 3600);
  const parts: [number, TimeUnit][] =
    minutes < 24 * 60
      ? [
          [Math.floor(minutes / 60), 'hour'],
          [minutes % 60, 'minute'],
        ]
      : [
          [Math.floor(hours / 24), 'day'],
          [hours % 24, 'hour'],
        ];
  const written = parts.filter(([count]) => count > 0).map(([n, unit]) => `${formatNumber(n)} ${UNIT_SIGNS[unit]}`);
  return sign + written.join(' ');
}
