import { NONE } from '../schedule.ts';
import type { Routes } from './routes.ts';

/** Spreads a step's number over all bits, so that sums over different sets of steps seldom agree. */
function scatter(step: number): number {
  const mixed = Math.imul(step + 1, 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return again ^ (again >>> 13);
}

/** Plans that are built from the start of time on, each known only by what matters to its future. */
export class PartialPlans {
  count = 0;
  /** At `plan × orderCount + order`: its first unplanned step or `NONE`, and when that can start on its machine. */
  readonly nextStep: Int32Array;
  readonly start: Float64Array;
  /** At `plan × machineCount + machine`: the end of its last step. */
  readonly free: Float64Array;
  /** By plan: what the lateness of its finished orders costs. */
  readonly lateCost: Float64Array;
  /** By plan: a hash of the set of its steps. */
  readonly key: Int32Array;
  private readonly routes: Routes;

  constructor(routes: Routes, capacity: number) {
    const { orderCount, machineCount } = routes.problem;
    this.routes = routes;
    this.nextStep = new Int32Array(capacity * orderCount);
    this.start = new Float64Array(capacity * orderCount);
    this.free = new Float64Array(capacity * machineCount);
    this.lateCost = new Float64Array(capacity);
    this.key = new Int32Array(capacity);
  }

  /** Leaves one plan, with no steps. */
  reset(): void {
    const { stepStart, orderCount, machineCount } = this.routes.problem;
    for (let order = 0; order < orderCount; order++) {
      this.nextStep[order] = stepStart[order];
      this.start[order] = this.routes.release[stepStart[order]];
    }
    this.free.fill(0, 0, machineCount);
    this.lateCost[0] = this.key[0] = 0;
    this.count = 1;
  }

  /** Makes `plan` a copy of `parent` in `source`, with the order's next step added. */
  extend(plan: number, source: PartialPlans, parent: number, order: number): void {
    const { nextStep, start, free, routes } = this;
    const { machine, problem } = routes;
    const { orderCount, machineCount } = problem;
    const own = plan * orderCount;
    const from = parent * orderCount;
    const step = source.nextStep[from + order];
    const taken = machine[step];
    const end = source.start[from + order] + routes.time[step];
    const ready = source.start[from + order] + routes.lead[step];
    for (let each = 0; each < orderCount; each++) {
      const next = (nextStep[own + each] = source.nextStep[from + each]);
      const earliest = source.start[from + each];
      start[own + each] = next !== NONE && machine[next] === taken && earliest < end ? end : earliest;
    }
    for (let each = 0; each < machineCount; each++)
      free[plan * machineCount + each] = source.free[parent * machineCount + each];
    free[plan * machineCount + taken] = end;
    const isLast = step + 1 === problem.stepStart[order + 1];
    nextStep[own + order] = isLast ? NONE : step + 1;
    start[own + order] = isLast
      ? 0
      : Math.max(ready, routes.release[step + 1], free[plan * machineCount + machine[step + 1]]);
    this.lateCost[plan] = source.lateCost[parent] + (isLast ? routes.lateCost(order, ready) : 0);
    this.key[plan] = source.key[parent] + scatter(step);
  }

  /** Whether no order of `plan` can go on more than `margin` later than in `other`, which has the same steps. */
  isAsEarly(plan: number, other: number, margin: number): boolean {
    const { start } = this;
    const { orderCount } = this.routes.problem;
    for (let order = 0; order < orderCount; order++)
      if (start[plan * orderCount + order] > start[other * orderCount + order] + margin) return false;
    return true;
  }
}
