import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';

/** A job shop with one option for each step, which thus has the step's number. Times count from `origin`. */
export class Routes {
  readonly problem: IndexedProblem;
  /** No step can start earlier. */
  readonly origin: number;
  /** By step. */
  readonly machine: Int32Array;
  readonly time: Float64Array;
  readonly release: Float64Array;
  /** Its time and the wait after it. */
  readonly lead: Float64Array;
  /** By order. */
  private readonly due: Float64Array;
  /** What a time unit of its lateness counts for. A search may vary it. */
  readonly weight: Float64Array;

  constructor(problem: IndexedProblem) {
    const { stepOrder, optionMachine, availableFrom } = problem;
    this.problem = problem;
    this.machine = optionMachine;
    this.time = problem.optionTime;
    const release = problem.stepRelease.map((own, step) =>
      Math.max(own, problem.release[stepOrder[step]], availableFrom[optionMachine[step]]),
    );
    this.origin = release.reduce((least, time) => Math.min(least, time), Infinity);
    this.release = release.map((time) => time - this.origin);
    this.lead = this.time.map((time, step) => time + problem.stepWait[step]);
    this.due = problem.due.map((due) => due - this.origin);
    this.weight = problem.tardinessCost.slice();
  }

  /** By `weight`. */
  lateCost(order: number, end: number): number {
    return end > this.due[order] ? this.weight[order] * (end - this.due[order]) : 0;
  }
}
