import type { NoPlanError } from '#shared/errors.ts';
import type { SearchState } from './front-builder.ts';
import type { PlanOf, Report } from './thread-messages.ts';
import type { WorkerPool } from './worker-pool.ts';

/** Yields a task for each thread, and is given their reports. */
export type Rounds<Task, R> = Generator<Task[], void, R[]>;

interface Coordinator<Task, R extends Report> extends SearchState<PlanOf<R>> {
  /** Looks for a valid plan with this share of the budget that is left. */
  findAny(share: number): Rounds<Task, R>;
}

/** Carries out a coordinator's rounds in worker threads. */
export class RoundRunner<Task, R extends Report> {
  private readonly coordinator: Coordinator<Task, R>;
  private readonly pool: WorkerPool<unknown, Task, R>;
  private readonly show: (plans: PlanOf<R>[]) => void;

  /** `show` is given the front after every round. */
  constructor(
    coordinator: Coordinator<Task, R>,
    pool: WorkerPool<unknown, Task, R>,
    show: (plans: PlanOf<R>[]) => void,
  ) {
    this.coordinator = coordinator;
    this.pool = pool;
    this.show = show;
  }

  async run(rounds: Rounds<Task, R>): Promise<void> {
    const { plans } = this.coordinator.archive;
    for (let next = rounds.next(); !next.done; this.show(plans)) {
      next = rounds.next(await this.pool.perform(next.value, plans));
    }
  }

  /** Looks for a valid plan with `share` of the budget, and with the rest unless a conflict is proven by then. */
  async findPlanOrThrow(share: number, conflict: (proven: boolean) => NoPlanError): Promise<void> {
    const { coordinator } = this;
    await this.run(coordinator.findAny(share));
    if (coordinator.archive.best) return;
    const error = conflict(coordinator.proven);
    if (!error.proven) await this.run(coordinator.findAny(1));
    if (!coordinator.archive.best) throw error;
  }
}
