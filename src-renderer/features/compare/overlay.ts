import { clockOf } from '#shared/book/clock.ts';
import { hypervolume } from '#shared/planning/hypervolume.ts';
import type { Figures } from '#shared/planning/plan.ts';
import { SECONDS_PER, type TimeAxis } from '#shared/planning/problem.ts';

/** The last plan of a front would cover no area if the count ended with it. */
const BEYOND_LAST_PLAN = 1.05;

/** The plans with their finishes on another axis, or undefined where the two have no common measure. */
export function onAxis<T extends Figures>(plans: T[], from: TimeAxis, to: TimeAxis): T[] | undefined {
  const [fromClock, toClock] = [clockOf(from), clockOf(to)];
  if (fromClock && toClock) {
    return plans.map((plan) => ({ ...plan, makespan: toClock.timeAtEpoch(fromClock.epochOf(plan.makespan)) }));
  }
  if (from.timeUnit === to.timeUnit) return plans;
  if (!from.timeUnit || !to.timeUnit) return undefined;
  const factor = SECONDS_PER[from.timeUnit] / SECONDS_PER[to.timeUnit];
  return plans.map((plan) => ({ ...plan, makespan: plan.makespan * factor }));
}

/** The area under each front, as a share of the area under all of them together. */
export function areaShares(fronts: Figures[][]): (number | undefined)[] {
  const all = fronts.flat();
  const latest = Math.max(0, ...all.map(({ makespan }) => makespan)) * BEYOND_LAST_PLAN;
  const whole = hypervolume(all, latest);
  return fronts.map((front) => (whole > 0 ? hypervolume(front, latest) / whole : undefined));
}
