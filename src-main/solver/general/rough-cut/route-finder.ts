import type { Plant } from '../plant.ts';
import type { Loads } from './capacities.ts';
import type { RateCurve } from './rate-curve.ts';

export const MOST_PERIODS = 16;

/** Finds the options and times that cost one order least at given prices. All times are on the shop's clock. */
export class RouteFinder {
  /** The question: the periods, and how many times its working time a step takes with its queue. */
  periodCount = 1;
  periodLength = 1;
  stretch = 1;
  /** What a unit of elapsed time is on the shop's clock. */
  pace = 1;
  /** The answer, by step. */
  readonly option: Int32Array;
  readonly start: Float64Array;
  /** Options looked at, over all calls. */
  looks = 0;
  private readonly plant: Plant;
  private readonly loads: Loads;
  private readonly release: Float64Array;
  private readonly due: Float64Array;
  private readonly deadline: Float64Array;
  /** By the number of steps made, then by period: the cheapest way to be ready in it, and the step that led there. */
  private readonly paid: Float64Array;
  private readonly foreseen: Float64Array;
  private readonly ready: Float64Array;
  private readonly lastOption: Int32Array;
  private readonly lastStart: Float64Array;
  private readonly cameFrom: Int32Array;

  constructor(plant: Plant, loads: Loads, clock: RateCurve) {
    const { problem } = plant;
    this.plant = plant;
    this.loads = loads;
    this.option = new Int32Array(problem.stepCount);
    this.start = new Float64Array(problem.stepCount);
    this.release = problem.stepRelease.map((own, step) =>
      clock.totalAt(Math.max(own, problem.release[problem.stepOrder[step]])),
    );
    this.due = problem.due.map((due) => clock.totalAt(due));
    this.deadline = plant.latestEnd.map((end) => clock.totalAt(end));
    const longest = problem.stepStart.reduce((most, at, order, all) => Math.max(most, at - (all[order - 1] ?? 0)), 0);
    const size = (longest + 1) * MOST_PERIODS;
    [this.paid, this.foreseen, this.ready, this.lastStart] = [0, 0, 0, 0].map(() => new Float64Array(size));
    [this.lastOption, this.cameFrom] = [0, 0].map(() => new Int32Array(size));
  }

  /**
   * What the order earns on its best route, or -Infinity. `prices` are at `good × MOST_PERIODS + period`. A step that
   * waits for a later period starts `offset` of the way through it.
   */
  find(order: number, prices: Float64Array, offset: number): number {
    const { plant, paid, ready, periodCount, periodLength, pace, stretch } = this;
    const { problem } = plant;
    const { start: loadStart, good, work } = this.loads;
    const first = problem.stepStart[order];
    const count = problem.stepStart[order + 1] - first;
    const latestEnd = Math.min(this.deadline[order], periodCount * periodLength);
    const lateRate = problem.tardinessCost[order] / pace;
    const overrunRate = problem.required[order] ? (10 * plant.typicalChange) / plant.typicalTime : Infinity;
    const due = this.due[order];
    paid.fill(Infinity, 0, (count + 1) * MOST_PERIODS);
    paid[0] = ready[0] = 0;
    for (let made = 0, step = first; made < count; made++, step++) {
      const row = made * MOST_PERIODS;
      const wait = problem.stepWait[step] * pace;
      const after = (plant.tail[step] - problem.stepWait[step]) * stretch;
      const firstOption = problem.stepOptionStart[step];
      const endOption = problem.stepOptionStart[step + 1];
      const half = problem.optionTime[firstOption] / 2;
      for (let period = 0, from = row; period < periodCount; period++) {
        if (paid[row + period] <= paid[from]) from = row + period;
        if (paid[from] === Infinity) continue;
        const isSoonest = from === row + period || this.release[step] >= period * periodLength;
        const start = Math.max(this.release[step], isSoonest ? ready[from] : (period + offset) * periodLength);
        if (start >= (period + 1) * periodLength && period + 1 < periodCount) continue;
        const priced = Math.min(periodCount - 1, ((start + half) / periodLength) | 0);
        let least = Infinity;
        let leastOwn = 0;
        let best = 0;
        for (let option = firstOption; option < endOption; option++) {
          let own = problem.optionCost[option];
          for (let at = loadStart[option]; at < loadStart[option + 1]; at++)
            own += work[at] * prices[good[at] * MOST_PERIODS + priced];
          const end = start + problem.optionTime[option] * (made + 1 < count ? stretch : 1) + wait + after;
          let cost = own;
          if (end > due) cost += (end - due) * lateRate;
          if (end > latestEnd) cost += (end - latestEnd) * overrunRate;
          if (cost >= least) continue;
          least = cost;
          leastOwn = own;
          best = option;
        }
        this.looks += endOption - firstOption + 2;
        if (least === Infinity) break;
        const next = start + problem.optionTime[best] * stretch + wait;
        const to = row + MOST_PERIODS + Math.min(periodCount - 1, (next / periodLength) | 0);
        // What lateness is sure to cost counts at once, so that an early way is not lost to a slightly cheaper one.
        const total = paid[from] - this.foreseen[from] + least;
        if (total >= paid[to]) continue;
        paid[to] = total;
        this.foreseen[to] = least - leastOwn;
        ready[to] = next;
        this.lastOption[to] = best;
        this.lastStart[to] = start;
        this.cameFrom[to] = from;
      }
    }
    return problem.revenue[order] - this.trace(first, count);
  }

  private trace(first: number, count: number): number {
    const { paid } = this;
    let at = count * MOST_PERIODS;
    for (let other = at + 1; other < count * MOST_PERIODS + this.periodCount; other++)
      if (paid[other] < paid[at]) at = other;
    const least = paid[at];
    for (let step = first + count - 1; step >= first && least < Infinity; step--, at = this.cameFrom[at]) {
      this.option[step] = this.lastOption[at];
      this.start[step] = this.lastStart[at];
    }
    return least;
  }
}
