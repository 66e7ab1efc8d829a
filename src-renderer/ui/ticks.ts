import { clockOf, type Clock } from '#shared/book/clock.ts';
import { DAY_MS, type Wall } from '#shared/book/zone.ts';
import type { TimeAxis } from '#shared/planning/problem.ts';
import { formatNumber } from './format.ts';
import { dateFormat } from './moment-text.ts';

export interface Tick {
  time: number;
  /** Makes sense under its period, as `14:00` does under a day. */
  label: string;
  /** Makes sense alone. */
  fullLabel: string;
}

type Style = Intl.DateTimeFormatOptions;

/** A regular step on the wall clock: so many milliseconds from a Monday's midnight, or so many months. */
interface Step {
  length: number;
  months?: number;
  style: Style;
  fullStyle: Style;
  /** The coarser step that names what the labels leave out. */
  period?: Step;
}

const A_MONDAY: Wall = 4 * DAY_MS;
/** Dates cannot be written beyond about 275,000 years; long before that, numbers read better. */
const LAST_WALL: Wall = Date.UTC(9999, 0);

const everyMonths = (months: number, style: Style, fullStyle = style, period?: Step): Step => ({
  length: months * 30.4 * DAY_MS,
  months,
  style,
  fullStyle,
  period,
});
const YEAR = everyMonths(12, { year: 'numeric' });
const MONTH = everyMonths(1, { month: 'long', year: 'numeric' });
const DATE: Style = { day: 'numeric', month: 'short' };
const DAY_NAME: Style = { weekday: 'short', ...DATE };
const WEEKDAY_AND_DAY: Style = { weekday: 'short', day: 'numeric' };
const DAY: Step = { length: DAY_MS, style: DAY_NAME, fullStyle: DAY_NAME };

function everySeconds(seconds: number): Step {
  const style: Style = { timeStyle: seconds < 60 ? 'medium' : 'short' };
  return { length: seconds * 1000, style, fullStyle: style, period: DAY };
}

const STEPS: Step[] = [
  ...[15, 60, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200].map(everySeconds),
  ...[1, 2, 4].map((days) => ({ ...DAY, length: days * DAY_MS, style: WEEKDAY_AND_DAY })),
  ...[7, 14].map((days) => ({ ...DAY, length: days * DAY_MS, style: DATE })),
  ...[1, 3, 6].map((months) => everyMonths(months, { month: 'short' }, { month: 'short', year: 'numeric' }, YEAR)),
  ...[12, 60].map((months) => everyMonths(months, YEAR.style)),
].map((step) => (step.months || step.period ? step : { ...step, period: MONTH }));

/** The readings of `step` from the last one not after `from` up to `to`. */
function wallsOf({ length, months }: Step, from: Wall, to: Wall): Wall[] {
  const date = new Date(from);
  const first = months
    ? Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / months)
    : Math.floor((from - A_MONDAY) / length);
  const wallAt = (count: number) => (months ? Date.UTC(2000, count * months - 2000 * 12) : A_MONDAY + count * length);
  const walls: Wall[] = [];
  for (let count = first; wallAt(count) <= to; count++) walls.push(wallAt(count));
  return walls;
}

function write(wall: Wall, style: Style): string {
  // Asked for both at once, Intl gives Americans "2 Sat".
  if (style === WEEKDAY_AND_DAY) return `${write(wall, { weekday: 'short' })} ${write(wall, { day: 'numeric' })}`;
  return dateFormat(style).format(wall);
}

function calendarTicks(clock: Clock, step: Step, from: number, to: number): Tick[] {
  const ticks = wallsOf(step, clock.wallOf(from), clock.wallOf(to)).map((wall) => ({
    time: clock.timeAtWall(wall),
    label: write(wall, step.style),
    fullLabel: write(wall, step.length < DAY_MS && wall % DAY_MS === 0 ? DAY_NAME : step.fullStyle),
    wall,
  }));
  // A clock change skips some readings.
  return ticks.filter(({ time, wall }) => step.length >= DAY_MS || clock.wallOf(time) === wall);
}

/** The smallest of 1, 2, 5, 10, 20, … (and their tenths) that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function numberTicks(from: number, to: number, most: number): Tick[] {
  const step = roundStep((to - from) / most);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, count) => {
    const label = formatNumber((first + count) * step, 6);
    return { time: (first + count) * step, label, fullLabel: label };
  });
}

/** At most about `most` round times between `from` and `to`, and the days, months or years that they lie in. */
export function timeTicks(axis: TimeAxis, from: number, to: number, most: number): { ticks: Tick[]; periods: Tick[] } {
  if (!(to > from && most > 0)) return { ticks: [], periods: [] };
  const clock = clockOf(axis);
  const least = clock && clock.epochOf(to) < LAST_WALL ? (clock.epochOf(to) - clock.epochOf(from)) / most : Infinity;
  const step = STEPS.find(({ length }) => length >= least);
  if (!clock || !step) return { ticks: numberTicks(from, to, most), periods: [] };
  return {
    ticks: calendarTicks(clock, step, from, to).filter(({ time }) => time >= from),
    periods: step.period ? calendarTicks(clock, step.period, from, to) : [],
  };
}
