import { evaluate } from '#shared/planning/evaluate.ts';
import { nonDominated } from '#shared/planning/front.ts';
import { DEADLINE_TOLERANCE, indexProblem, nameSequences } from '#shared/planning/indexed-problem.ts';
import type { Front, Plan } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';
import type { SolveSettings } from '#shared/planning/solve-settings.ts';

/** Order numbers by machine number. */
export type NumberedSequences = readonly ArrayLike<number>[];

type FrontSettings = Pick<SolveSettings, 'finishBy' | 'single'>;

const isEmpty = (plan: Plan) => Object.keys(plan.sequences).length === 0;

/** The front as a result lists it, from valid plans. */
export function listFront(plans: readonly Plan[], { single }: FrontSettings): Front {
  const front = nonDominated(plans);
  return single ? front.slice(-1) : front.filter((plan) => front.length === 1 || !isEmpty(plan));
}

/**
 * Turns what a search found into a front whose figures come from `evaluate()`, with no ceilings yet.
 * The front is empty where no candidate keeps the required orders.
 */
export function finishFront(problem: Problem, candidates: Iterable<NumberedSequences>, settings: FrontSettings): Front {
  const indexed = indexProblem(problem);
  const latestEnd = (settings.finishBy ?? Infinity) + DEADLINE_TOLERANCE;
  const plans: Plan[] = [];
  // The empty plan always competes, so that a plan that earns nothing is listed only where it is required.
  for (const numbered of [[], ...candidates]) {
    const sequences = nameSequences(indexed, numbered);
    const { makespan, profit, violations } = evaluate(problem, sequences);
    if (violations.length === 0 && makespan <= latestEnd) plans.push({ makespan, profit, ceiling: null, sequences });
  }
  return listFront(plans, settings);
}
