import { DEADLINE_TOLERANCE, type IndexedProblem } from '#shared/planning/indexed-problem.ts';
import { finishOfWork, WORK_TOLERANCE } from '#shared/planning/working-time.ts';
import { changeoverRanges } from './changeover-range.ts';
import type { PinnedStart } from './machine-progress.ts';
import type { WorkClock } from './work-clock.ts';

/** The options that a good plan may use, by order. Points in time are readings of the machine's work clock. */
export class Options {
  count = 0;
  /** An order's options are those from `first[order]` up to `first[order + 1]`. */
  readonly first: Int32Array;
  /** The option at `order × machineCount + machine`, or -1. */
  readonly at: Int32Array;
  readonly order: Int32Array;
  readonly machine: Int32Array;
  readonly family: Int32Array;
  readonly time: Float64Array;
  /** Revenue less the option's cost. */
  readonly margin: Float64Array;
  /** Never before the machine's start. */
  readonly release: Float64Array;
  /** Infinity where lateness costs nothing. */
  readonly due: Float64Array;
  readonly tardinessCost: Float64Array;
  /** With its tolerance. */
  readonly deadline: Float64Array;
  /** With the shortest changeover that can come before it. */
  readonly leastTime: Float64Array;
  /** With the longest one. */
  readonly mostTime: Float64Array;
  /** The margin less the cheapest changeover. */
  readonly mostMargin: Float64Array;
  /** That, less the lateness that it has even as the first order. */
  readonly mostProfit: Float64Array;

  constructor(problem: IndexedProblem, clocks: WorkClock[], starts: PinnedStart[], finishBy: number) {
    const size = problem.optionTime.length;
    this.first = new Int32Array(problem.orderCount + 1);
    this.at = new Int32Array(problem.optionAt.length).fill(-1);
    this.order = new Int32Array(size);
    this.machine = new Int32Array(size);
    this.family = new Int32Array(size);
    this.time = new Float64Array(size);
    this.margin = new Float64Array(size);
    this.release = new Float64Array(size);
    this.due = new Float64Array(size);
    this.tardinessCost = new Float64Array(size);
    this.deadline = new Float64Array(size);
    this.leastTime = new Float64Array(size);
    this.mostTime = new Float64Array(size);
    this.mostMargin = new Float64Array(size);
    this.mostProfit = new Float64Array(size);
    this.fill(problem, clocks, starts, finishBy);
  }

  private fill(problem: IndexedProblem, clocks: WorkClock[], starts: PinnedStart[], finishBy: number): void {
    const pinned = new Set(problem.pinned.flat());
    const ordersOf = starts.map((): number[] => []);
    problem.optionOrder.forEach((order, source) => {
      if (!pinned.has(order)) ordersOf[problem.optionMachine[source]].push(order);
    });
    const rangesOf = starts.map(({ family }, machine) => changeoverRanges(problem, machine, family, ordersOf[machine]));
    // An order that loses money can still pay as a bridge between two families.
    const lossMayPay = problem.changeovers.entries.size > 0;

    for (let order = 0; order < problem.orderCount; order++) {
      const latest = Math.min(problem.deadline[order], finishBy) + DEADLINE_TOLERANCE;
      const tardinessCost = problem.tardinessCost[order];
      const lastSource = pinned.has(order) ? 0 : problem.optionStart[order + 1];
      for (let source = problem.optionStart[order]; source < lastSource; source++) {
        const machine = problem.optionMachine[source];
        const clock = clocks[machine];
        const changeover = rangesOf[machine](problem.family[order]);
        const time = problem.optionTime[source];
        const ready = Math.max(starts[machine].free, problem.release[order]);
        const earliestEnd = finishOfWork(problem.downtime[machine], ready, changeover.leastTime + time);
        const margin = problem.revenue[order] - problem.optionCost[source];
        const mostProfit =
          margin - changeover.leastCost - tardinessCost * Math.max(0, earliestEnd - problem.due[order]);
        if (earliestEnd > latest || (mostProfit <= 0 && !lossMayPay && !problem.required[order])) continue;

        const option = this.count++;
        this.at[order * problem.machineCount + machine] = option;
        this.order[option] = order;
        this.machine[option] = machine;
        this.family[option] = problem.family[order];
        this.time[option] = time;
        this.margin[option] = margin;
        this.release[option] = clock.readingAt(ready);
        // Work of no length that is ready during a downtime ends after it, which the clock alone cannot tell.
        if (time === 0 && clock.timeAt(this.release[option]) < ready) this.release[option] += 2 * WORK_TOLERANCE;
        this.due[option] = tardinessCost > 0 ? clock.readingAt(problem.due[order]) : Infinity;
        this.tardinessCost[option] = tardinessCost;
        this.deadline[option] = clock.readingAt(latest) + WORK_TOLERANCE;
        this.leastTime[option] = time + changeover.leastTime;
        this.mostTime[option] = time + changeover.mostTime;
        this.mostMargin[option] = margin - changeover.leastCost;
        this.mostProfit[option] = mostProfit;
      }
      this.first[order + 1] = this.count;
    }
  }
}
