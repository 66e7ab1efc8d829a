import type { Problem } from '../planning/problem.ts';
import { clockOf } from './clock.ts';
import { DAY_MS, formatWall, midnightOf } from './zone.ts';

/** A start that suits the orders' dates better than the one they have. */
export interface StartAdvice {
  /** `overdue`: the orders are of an earlier time. `past`: the start has been left behind. */
  reason: 'overdue' | 'past';
  start: string;
}

const LEAD_MS = 7 * DAY_MS;
const NEARLY_ALL = 0.9;

/** A start that defaults to now, or is left from last week, would quietly spoil every plan. */
export function adviseStart(problem: Problem, now: number): StartAdvice | undefined {
  const clock = clockOf(problem);
  const dues = problem.orders.flatMap(({ due }) => due ?? []);
  if (!clock || dues.length === 0) return undefined;
  const areOverBy = (time: number) => dues.filter((due) => due <= time).length >= NEARLY_ALL * dues.length;
  if (areOverBy(0)) {
    return { reason: 'overdue', start: formatWall(midnightOf(clock.wallOf(Math.min(...dues))) - LEAD_MS) };
  }
  const present = clock.timeAtEpoch(now);
  const isLeftBehind = now - clock.epochOf(0) > DAY_MS && !areOverBy(present);
  return isLeftBehind ? { reason: 'past', start: formatWall(clock.wallOf(present)).slice(0, 16) } : undefined;
}
