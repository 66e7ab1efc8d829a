import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import { lateCostAt } from '#shared/planning/lots.ts';
import type { Plant } from './plant.ts';

/** An order's appeal falls by the factor e for each such share of a typical margin that it lacks, but not below `least`. */
const APPEAL = { falloff: 0.1, least: 0.01 };

/** What scarce capacity is worth, as the annealing uses it. It steers moves, and no plan's profit depends on it. */
export class Guide {
  /** By option: the price of a time unit of all that it takes. */
  readonly rents: Float64Array;
  /** By order, up to 1: how often it is offered a place. */
  readonly appeal: Float64Array;

  /** `merits` are by order: what it earns beyond its rents. With neither, all orders and options are alike. */
  constructor(
    { problem, typicalMargin }: Plant,
    rents: Float64Array = new Float64Array(problem.optionTime.length),
    merits: Float64Array = new Float64Array(problem.orderCount),
  ) {
    const falloff = APPEAL.falloff * typicalMargin || 1;
    this.rents = rents;
    this.appeal = merits.map((merit, order) =>
      problem.required[order] || merit >= 0 ? 1 : Math.max(APPEAL.least, Math.exp(merit / falloff)),
    );
  }
}

/** What a whole step costs on this option, with the rent for its time. */
export const priceOf = ({ optionCost, optionTime }: IndexedProblem, rents: Float64Array, option: number) =>
  optionCost[option] + rents[option] * optionTime[option];

export function leastPrice(problem: IndexedProblem, rents: Float64Array, step: number): number {
  let least = Infinity;
  for (let option = problem.stepOptionStart[step]; option < problem.stepOptionStart[step + 1]; option++)
    least = Math.min(least, priceOf(problem, rents, option));
  return least;
}

/** What an order that ends at `end` earns beyond its rents, on its cheapest options. */
export function meritOf(problem: IndexedProblem, rents: Float64Array, order: number, end: number): number {
  let merit = problem.revenue[order] - lateCostAt(problem, order, end);
  for (let step = problem.stepStart[order]; step < problem.stepStart[order + 1]; step++)
    merit -= leastPrice(problem, rents, step);
  return merit;
}
