import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';

/** PR+ of Proposition 5: what an order earns on time on its cheapest machine; -Infinity where it has none. */
export function bestMargin(indexed: IndexedProblem, order: number): number {
  const costs = indexed.optionCost.subarray(indexed.optionStart[order], indexed.optionStart[order + 1]);
  return indexed.revenue[order] - Math.min(...costs);
}
