import { evaluate, type Evaluation, type ScheduledOrder } from '#shared/planning/evaluate.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import type { Sequences } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';
import { WORK_TOLERANCE } from '#shared/planning/working-time.ts';
import { Inserter } from './inserter.ts';

/** A valid plan that includes a rejected order, told by the machines on which it differs from the explained plan. */
export interface Witness {
  changed: Sequences;
  /** The changed machines' orders in the explained plan, and in this one. */
  before: ScheduledOrder[];
  after: ScheduledOrder[];
  profitChange: number;
}

/** The work spent on all of a plan's rejected orders, in timings of an order, and the least and most on one. */
const TOTAL_STEPS = 30_000_000;
const FEWEST_STEPS = 3000;
const MOST_STEPS = 500_000;

const profitOf = (rows: ScheduledOrder[]) => rows.reduce((sum, row) => sum + row.profit, 0);

/** Finds, for any rejected order of one plan, the best plan that includes it and ends by `limit`. */
export class WitnessFinder {
  private readonly problem: Problem;
  private readonly limit: number;
  private readonly inserter: Inserter;
  private readonly rowsByMachine = new Map<string, ScheduledOrder[]>();
  private readonly steps: number;

  constructor(problem: Problem, sequences: Sequences, { schedule }: Evaluation, limit: number) {
    this.problem = problem;
    this.limit = limit;
    this.inserter = new Inserter(indexProblem(problem), sequences, limit);
    for (const { id } of problem.machines) this.rowsByMachine.set(id, []);
    for (const row of schedule) this.rowsByMachine.get(row.machine)?.push(row);
    const rejectedCount = problem.orders.length - schedule.length;
    this.steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, TOTAL_STEPS / rejectedCount));
  }

  rowsOn(machine: string): ScheduledOrder[] {
    return this.rowsByMachine.get(machine) ?? [];
  }

  find(order: number): Witness | null {
    const { machineIds, orderIds } = indexProblem(this.problem);
    const changes = this.inserter.insert(order, this.steps);
    if (!changes) return null;
    const named = [...changes].map(([machine, fit]) => [machineIds[machine], fit.orders.map((at) => orderIds[at])]);
    return this.check(Object.fromEntries(named), orderIds[order]);
  }

  /** Machines do not affect each other, so only the changed ones are evaluated: a whole large plan would take too long. */
  private check(changed: Sequences, order: string): Witness | null {
    const { schedule: after, makespan, violations } = evaluate(this.problem, changed);
    const before = Object.keys(changed).flatMap((machine) => this.rowsOn(machine));
    const touched = new Set(before.map((row) => row.order));
    const broken = violations.some(({ order, machine }) =>
      machine === undefined ? touched.has(order) : Object.hasOwn(changed, machine),
    );
    if (broken || makespan > this.limit + WORK_TOLERANCE || !after.some((row) => row.order === order)) return null;
    return { changed, before, after, profitChange: profitOf(after) - profitOf(before) };
  }
}
