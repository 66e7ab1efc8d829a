import type { Figures } from './plan.ts';

/** Two figures nearer than this differ only by rounding. */
const roundingNoise = (value: number) => 1e-9 + 1e-12 * Math.abs(value);

/** The plans that no other beats in both makespan and profit, by rising makespan. */
export function nonDominated<T extends Figures>(plans: readonly T[]): T[] {
  const kept: T[] = [];
  for (const plan of plans.toSorted((a, b) => a.makespan - b.makespan || b.profit - a.profit)) {
    const last = kept.at(-1);
    if (last && plan.profit <= last.profit + roundingNoise(last.profit)) continue;
    if (last && plan.makespan <= last.makespan + roundingNoise(last.makespan)) kept.pop();
    kept.push(plan);
  }
  return kept;
}

/** The index of the knee: the plan furthest above the line from the quickest to the most profitable one. */
export function balancedIndex(front: readonly Figures[]): number {
  const last = front.length - 1;
  if (last < 2) return last;
  const slope = (front[last].profit - front[0].profit) / (front[last].makespan - front[0].makespan);
  const height = (index: number) => front[index].profit - slope * front[index].makespan;
  let knee = last;
  for (let index = last - 1; index > 0; index--) if (height(index) > height(knee)) knee = index;
  return knee;
}
