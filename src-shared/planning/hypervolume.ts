import { nonDominated } from './front.ts';
import type { Figures } from './plan.ts';

/** The area that the plans dominate: the best profit within each makespan, above `leastProfit` and up to `latestMakespan`. */
export function hypervolume(plans: readonly Figures[], latestMakespan: number, leastProfit = 0): number {
  const front = nonDominated(plans).filter(({ makespan, profit }) => makespan < latestMakespan && profit > leastProfit);
  return front.reduce((area, { makespan, profit }, at) => {
    const until = at + 1 < front.length ? front[at + 1].makespan : latestMakespan;
    return area + (until - makespan) * (profit - leastProfit);
  }, 0);
}
