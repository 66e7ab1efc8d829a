import type { Figures } from '#shared/planning/plan.ts';
import { thin } from './thin.ts';

/** How far below the shortest plan the limits start, as a share of its makespan. */
const REACH_BELOW = 0.1;
/** The front is smoothed to so many plans, so that single steps do not draw limits. */
const CORNERS = 40;
/** What a flat stretch weighs beside one of average slope. */
const TIME_WEIGHT = 0.1;

const GOLDEN_RATIO = 0.618034;

/** Numbers from 0 to 1, of which each falls into a wide gap that the earlier ones have left. */
export const evenOffset = (number: number) => (0.5 + number * GOLDEN_RATIO) % 1;

/**
 * `count` rising makespan limits along a known front. A staircase loses least area where its steps are evenly spaced in
 * √(time × profit), so that is how they are spread, with a share by time alone so that no flat stretch is left out.
 * `offset`, from 0 to 1, shifts them all by part of a step.
 */
export function spreadLimits(front: readonly Figures[], count: number, offset: number, wholeTimes: boolean): number[] {
  const first = front[0];
  const last = front[front.length - 1];
  const slope = (last.profit - first.profit) / (last.makespan - first.makespan) || 1;
  // Required orders keep the front from starting at 0, and a shorter start may yet be found.
  const lowest = {
    makespan: first.makespan * (1 - REACH_BELOW),
    profit: first.profit - first.makespan * REACH_BELOW * slope,
  };
  const corners = [lowest, ...thin(front, CORNERS)];
  const weights = corners.slice(1).map(({ makespan, profit }, at) => {
    const time = makespan - corners[at].makespan;
    return time * (Math.sqrt((profit - corners[at].profit) / (time || 1) / slope) + TIME_WEIGHT);
  });
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const limits = new Set<number>();
  for (let rung = 0, at = 0, passed = 0; rung < count; rung++) {
    const wanted = ((rung + offset) / count) * total;
    while (at < weights.length - 1 && passed + weights[at] < wanted) passed += weights[at++];
    const limit =
      corners[at].makespan + ((wanted - passed) / weights[at] || 0) * (corners[at + 1].makespan - corners[at].makespan);
    limits.add(wholeTimes ? Math.round(limit) : limit);
  }
  return [...limits];
}
