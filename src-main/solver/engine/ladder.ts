import type { Figures } from '#shared/planning/plan.ts';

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
  const lowest = { makespan: first.makespan * 0.9, profit: first.profit - first.makespan * 0.1 * slope };
  const corners = [lowest, ...thin(front, 40)];
  const weights = corners.slice(1).map(({ makespan, profit }, at) => {
    const time = makespan - corners[at].makespan;
    return time * (Math.sqrt((profit - corners[at].profit) / (time || 1) / slope) + 0.1);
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

/** At most `count` of a front's plans, the first and the last among them, chosen to keep most of its area. */
export function thin<T extends Figures>(front: readonly T[], count: number): T[] {
  if (front.length <= count) return [...front];
  const before = Int32Array.from(front, (_, at) => at - 1);
  const after = Int32Array.from(front, (_, at) => at + 1);
  const areaOf = (at: number) =>
    at === 0 || at === front.length - 1
      ? Infinity
      : (front[at].profit - front[before[at]].profit) * (front[after[at]].makespan - front[at].makespan);
  let kept = front.map((_, at) => at);
  while (kept.length > count) {
    // Each pass drops the least useful plans, but no two neighbours, whose areas depend on each other.
    const dropped = new Set<number>();
    const spared = new Set<number>();
    const least = kept.map((at) => ({ at, area: areaOf(at) })).sort((a, b) => a.area - b.area || 0);
    for (const { at } of least.slice(0, Math.ceil((kept.length - count) / 4))) {
      if (spared.has(at)) continue;
      dropped.add(at);
      spared.add(before[at]).add(after[at]);
      after[before[at]] = after[at];
      before[after[at]] = before[at];
    }
    kept = kept.filter((at) => !dropped.has(at));
  }
  return kept.map((at) => front[at]);
}
