import { changeoverEntry, NO_FAMILY } from '#shared/planning/changeovers.ts';
import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';

/** What a changeover into one family can come to on one machine, whichever order runs before. */
export interface ChangeoverRange {
  leastTime: number;
  leastCost: number;
  mostTime: number;
}

const MOST_PAIRS = 2_000_000;

/** Gives the range for each family among `orders`: those that may run on `machine` after it stands in `startFamily`. */
export function changeoverRanges(
  problem: IndexedProblem,
  machine: number,
  startFamily: number,
  orders: readonly number[],
): (family: number) => ChangeoverRange {
  const { changeovers } = problem;
  const counts = new Map<number, number>();
  for (const order of orders) counts.set(problem.family[order], (counts.get(problem.family[order]) ?? 0) + 1);
  counts.delete(NO_FAMILY);
  const ranges = new Map<number, ChangeoverRange>();
  const none = { leastTime: 0, leastCost: 0, mostTime: 0 };
  if (counts.size ** 2 * problem.machineCount > MOST_PAIRS) {
    const any = {
      leastTime: 0,
      leastCost: changeovers.cost.reduce((a, b) => Math.min(a, b)),
      mostTime: changeovers.time.reduce((a, b) => Math.max(a, b)),
    };
    return (family) => (family === NO_FAMILY ? none : any);
  }
  for (const [to, count] of counts) {
    const range = { leastTime: Infinity, leastCost: Infinity, mostTime: 0 };
    for (const from of [startFamily, ...counts.keys()]) {
      // The only order of a family cannot follow its own family.
      if (from === to && from !== startFamily && count === 1) continue;
      const entry = changeoverEntry(changeovers, machine, from, to);
      range.leastTime = Math.min(range.leastTime, changeovers.time[entry]);
      range.leastCost = Math.min(range.leastCost, changeovers.cost[entry]);
      range.mostTime = Math.max(range.mostTime, changeovers.time[entry]);
    }
    ranges.set(to, range);
  }
  return (family) => ranges.get(family) ?? none;
}
