import { NoPlanError } from '#shared/errors.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import type { Front, Plan } from '#shared/planning/plan.ts';
import type { Interval, Problem } from '#shared/planning/problem.ts';
import type { Outcome, SolveSettings } from '#shared/planning/solve-settings.ts';
import { listFront } from '../finish-front.ts';
import { SAME_PROFIT, type Finding } from './epsilon-constraint.ts';

const rangeText = (range: Interval) => [...new Set(range.map((time) => Number(time.toFixed(2))))].join(' to ');

/** Gathers what HiGHS finds, so that there is an outcome whenever the run ends. */
export class Findings {
  /** How much of the range of makespans is settled. */
  fraction = 0;
  private readonly problem: Problem;
  private readonly settings: SolveSettings;
  private readonly plans: Plan[];
  /** By limit on the makespan. */
  private readonly bounds = new Map<number, number>();
  /** Absent until the model is built. */
  private open?: Interval[];
  private conflict?: number[];

  constructor(problem: Problem, settings: SolveSettings, knownPlans: Plan[]) {
    this.problem = problem;
    this.settings = settings;
    this.plans = [...knownPlans];
  }

  get hasModel(): boolean {
    return this.open !== undefined;
  }

  add(finding: Finding): void {
    if (finding.kind === 'plan') this.plans.push(finding.plan);
    else if (finding.kind === 'bound') this.bounds.set(finding.limit, finding.profit);
    else if (finding.kind === 'conflict') this.conflict = finding.orders;
    else [this.open, this.fraction] = [finding.ranges, finding.fraction];
  }

  front(): Front {
    return listFront(this.plans, this.settings).map((plan) => ({ ...plan, ceiling: this.ceilingOf(plan) }));
  }

  outcome(): Outcome {
    const front = this.front();
    if (front.length === 0) throw this.noPlan();
    const provenPlans = front.filter(({ profit, ceiling }) => profit === ceiling).length;
    if (this.settings.single ? provenPlans === 1 : this.open?.length === 0) return { front, proven: true, notes: [] };
    const plans = `Plans proven best for their makespan: ${provenPlans} of ${front.length}.`;
    const note = `The exact algorithm stopped early, so the front is unproven: a better plan may exist ${this.whereOpen()}. ${plans}`;
    return { front, proven: false, notes: [note] };
  }

  private ceilingOf({ makespan, profit }: Plan): number | null {
    const within = this.settings.single ? Infinity : makespan;
    const bound = Math.min(...[...this.bounds].filter(([limit]) => limit >= within).map(([, most]) => most));
    if (bound === Infinity) return null;
    return bound > profit + SAME_PROFIT ? bound : profit;
  }

  private whereOpen(): string {
    if (!this.open) return 'at any makespan';
    return `with a makespan of ${this.open.map(rangeText).join(', or ')}`;
  }

  /** The pins on a machine that an order in conflict could use are part of the conflict. */
  private noPlan(): NoPlanError {
    const { orderIds, required, pinned, optionAt, machineCount } = indexProblem(this.problem);
    const orders = this.conflict ?? [...required.keys()].filter((order) => required[order]);
    const pins = pinned.filter((_pins, machine) =>
      orders.some((order) => optionAt[order * machineCount + machine] >= 0),
    );
    const ids = [...new Set([...orders, ...pins.flat()])].map((order) => orderIds[order]);
    return new NoPlanError(ids, this.conflict !== undefined);
  }
}
