import { evaluate } from '#shared/planning/evaluate.ts';
import { DEADLINE_TOLERANCE, indexProblem, nameSequences } from '#shared/planning/indexed-problem.ts';
import { sequencesOf, type Plan } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';
import type { Outcome, SolveSettings } from '#shared/planning/solve-settings.ts';
import type { SolveControl } from '../control.ts';
import { conflictBudget, noPlanFound } from '../engine/conflicts.ts';
import { FrontBuilder } from '../engine/front-builder.ts';
import { Preview } from '../engine/preview.ts';
import { RoundRunner } from '../engine/rounds.ts';
import { allowanceOf, threadsOf } from '../engine/run-settings.ts';
import { WorkerPool } from '../engine/worker-pool.ts';
import { Shop, type Candidate } from '../shop/shop.ts';
import { findConflict } from './conflict.ts';
import { Coordinator, mostPlans } from './coordinator.ts';
import { assertParallelUnderstands } from './fields.ts';
import type { SearchReport, SearchSetup, SearchTask } from './search-worker.ts';
import { optionsOfPlan } from './starts.ts';

/** Of the budget, what goes to the ceiling. A front needs one at many makespans. */
const PROOF_SHARE = { front: 0.2, single: 0.12, mainly: 0.67 };
/** Of the budget, what goes to finding a first valid plan before a conflict is looked for. */
const FIRST_PLAN_SHARE = 0.15;

function toPlan(problem: Problem, shop: Shop, candidate: Candidate): Plan | null {
  const sequences = nameSequences(shop.problem, shop.sequencesOf(candidate));
  const { makespan, profit, violations } = evaluate(problem, sequences);
  const valid = violations.length === 0 && makespan <= shop.finishBy + 2 * DEADLINE_TOLERANCE;
  return valid ? { makespan, profit, ceiling: null, sequences } : null;
}

/** The algorithm `auto` for machines that do not affect each other. */
export async function solveParallel(
  problem: Problem,
  settings: SolveSettings,
  control: SolveControl,
): Promise<Outcome> {
  const { finishBy = Infinity, single = false, seed } = settings;
  const { signal, onProgress, startFrom = [] } = control;
  assertParallelUnderstands(problem);
  const indexed = indexProblem(problem);
  const threads = threadsOf(settings, indexed.optionTime.length);
  const allowance = allowanceOf(settings);
  const shop = new Shop(indexed, finishBy);
  const conflict = (proven: boolean) => findConflict(problem, shop, proven, conflictBudget(allowance));
  if (shop.impossibleOrders.length > 0) throw conflict(true);

  const show = (plans: Candidate[]): void => {
    if (coordinator.certificates.length > 0) preview?.show(plans, coordinator.budget.used);
  };
  const pool = new WorkerPool<SearchSetup, SearchTask, SearchReport>({
    entry: 'parallel-thread',
    threads,
    setup: { problem: indexed, finishBy, single, seed },
    signal,
    onNews: onProgress && show,
  });
  const coordinator = new Coordinator(shop, single, threads, allowance, pool.meter);
  const builder = new FrontBuilder(coordinator, (candidate) => toPlan(problem, shop, candidate));
  const preview = onProgress && new Preview(shop.orderCount, single, builder, onProgress);
  const runner = new RoundRunner(coordinator, pool, show);

  try {
    await runner.run(coordinator.open(startFrom.map((layout) => optionsOfPlan(shop, sequencesOf(layout)))));
    control.onCeiling?.((makespan) => builder.ceilingWithin(makespan));
    await runner.findPlanOrThrow(FIRST_PLAN_SHARE, conflict);
    await runner.run(
      coordinator.improve(PROOF_SHARE[control.mainlyForCeiling ? 'mainly' : single ? 'single' : 'front']),
    );
  } finally {
    await pool.close();
  }
  const front = builder.front(coordinator.archive.plans, mostPlans(shop));
  if (front.length === 0) throw noPlanFound(indexed);
  return { front, proven: coordinator.proven, notes: [] };
}
