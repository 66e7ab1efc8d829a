import { indexProblem } from '#shared/planning/indexed-problem.ts';
import type { Problem } from '#shared/planning/problem.ts';
import type { Outcome, SolveSettings } from '#shared/planning/solve-settings.ts';
import type { SolveControl } from '../control.ts';
import { conflictBudget, noPlanFound } from '../engine/conflicts.ts';
import { FrontBuilder } from '../engine/front-builder.ts';
import { Preview } from '../engine/preview.ts';
import { RoundRunner } from '../engine/rounds.ts';
import { allowanceOf, threadsOf } from '../engine/run-settings.ts';
import { WorkerPool } from '../engine/worker-pool.ts';
import { findConflict } from './conflict.ts';
import { Coordinator } from './coordinator.ts';
import { timingFor } from './fields.ts';
import { toLotList, toPlan } from './plans.ts';
import { Plant, type Candidate } from './plant.ts';
import type { SearchReport, SearchSetup, SearchTask } from './search-worker.ts';

/** Of all threads' time, what goes to the ceiling. A front needs one at many makespans. */
const PROOF_SHARE = { front: 0.17, single: 0.08, mainly: 0.4 };
/** Of the budget, what goes to finding a first valid plan before a conflict is looked for. */
const FIRST_PLAN_SHARE = 0.3;
/** The result file's limits. */
const LISTED = { plans: 1000, operations: 400_000, leastPlans: 20 };

function mostPlans(plans: readonly Candidate[]): number {
  const meanSize = plans.reduce((sum, plan) => sum + plan.options.length, 0) / plans.length;
  return Math.max(LISTED.leastPlans, Math.min(LISTED.plans, Math.ceil(LISTED.operations / (meanSize || 1))));
}

/** The algorithm `auto` for shops with steps, tools, crews or lots. */
export async function solveGeneral(problem: Problem, settings: SolveSettings, control: SolveControl): Promise<Outcome> {
  const { finishBy = Infinity, single = false, seed } = settings;
  const { signal, onProgress, startFrom = [] } = control;
  const indexed = indexProblem(problem);
  const threads = threadsOf(settings, indexed.optionTime.length);
  const allowance = allowanceOf(settings);
  const plant = new Plant(indexed, timingFor(problem), finishBy);
  const conflict = (proven: boolean) => findConflict(problem, plant, proven, conflictBudget(allowance));
  if (plant.impossibleOrders.length > 0) throw conflict(true);

  const show = (plans: Candidate[]): void => preview?.show(plans, coordinator.budget.used);
  const pool = new WorkerPool<SearchSetup, SearchTask, SearchReport>({
    entry: 'general-thread',
    threads,
    setup: { problem: indexed, timing: plant.timing, finishBy, single, seed },
    signal,
    onNews: onProgress && show,
  });
  const coordinator = new Coordinator(plant, single, threads, allowance, pool.meter);
  const builder = new FrontBuilder(coordinator, (candidate) => toPlan(problem, plant, candidate));
  const preview = onProgress && new Preview(4 * indexed.stepCount, single, builder, onProgress);
  const runner = new RoundRunner(coordinator, pool, show);

  try {
    await runner.run(coordinator.open(startFrom.map((layout) => toLotList(problem, layout))));
    control.onCeiling?.((makespan) => builder.ceilingWithin(makespan));
    await runner.run(coordinator.enumerate());
    await runner.findPlanOrThrow(FIRST_PLAN_SHARE, conflict);
    await runner.run(
      coordinator.improve(PROOF_SHARE[control.mainlyForCeiling ? 'mainly' : single ? 'single' : 'front']),
    );
  } finally {
    await pool.close();
  }
  const { plans } = coordinator.archive;
  const front = builder.front(plans, mostPlans(plans));
  if (front.length === 0) throw noPlanFound(indexed);
  return { front, proven: coordinator.proven, notes: [] };
}
