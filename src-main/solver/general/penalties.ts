import { DEADLINE_TOLERANCE } from '#shared/planning/indexed-problem.ts';
import { Guide } from './guide.ts';
import type { Plant } from './plant.ts';

/** What the search pays for an order's end. A makespan limit and deadlines are soft, so that it can pass through them. */
export class Penalties {
  limit = Infinity;
  /** For each order and time unit past the limit. */
  overrunRate = 0;
  /** For each order and time unit past its deadline. */
  deadlineRate = 0;
  /**
   * The share of the guide's rents that is charged. A rent stands for the other orders that could use the time, so that
   * giving up a marginal order for a better one does not have to climb over the loss of its whole margin.
   */
  rentShare = 0;
  guide: Guide;
  private readonly due: Float64Array;
  private readonly tardinessCost: Float64Array;
  private readonly latestEnd: Float64Array;

  constructor(plant: Plant) {
    const { problem, latestEnd } = plant;
    this.guide = new Guide(plant);
    this.due = problem.due;
    this.tardinessCost = problem.tardinessCost;
    this.latestEnd = latestEnd;
  }

  /** The late cost included. */
  of(order: number, end: number): number {
    let penalty = 0;
    if (end > this.due[order]) penalty += (end - this.due[order]) * this.tardinessCost[order];
    if (end > this.limit) penalty += (end - this.limit) * this.overrunRate;
    if (end > this.latestEnd[order] + DEADLINE_TOLERANCE) penalty += (end - this.latestEnd[order]) * this.deadlineRate;
    return penalty;
  }

  rentOf(option: number, time: number): number {
    return this.rentShare * this.guide.rents[option] * time;
  }

  /** What one time unit earlier would save. */
  rateAt(order: number, end: number): number {
    return (
      (end > this.due[order] ? this.tardinessCost[order] : 0) +
      (end > this.limit ? this.overrunRate : 0) +
      (end > this.latestEnd[order] + DEADLINE_TOLERANCE ? this.deadlineRate : 0)
    );
  }
}
