import { evaluate } from '#shared/planning/evaluate.ts';
import type { Explanation, RejectedOrder } from '#shared/planning/explanation.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import type { Plan } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';
import { explainLateOrders } from './late-orders.ts';
import { rejectionReason, usableCases } from './rejection-reason.ts';
import { WitnessFinder } from './witness.ts';

export interface ExplainOptions {
  /** Ids of the orders that the planner ruled out. In a problem they look like orders that no machine can make. */
  forbidden?: readonly string[];
}

/** Why each order is rejected or late. The same input gives the same answer. It may take seconds. */
export function explainPlan(
  problem: Problem,
  { sequences }: Pick<Plan, 'sequences'>,
  options: ExplainOptions = {},
): Explanation {
  const indexed = indexProblem(problem);
  const evaluation = evaluate(problem, sequences);
  const { makespan, schedule } = evaluation;
  const accepted = new Set(schedule.map((row) => row.order));
  const forbidden = new Set(options.forbidden);
  const finder = new WitnessFinder(problem, sequences, evaluation, makespan);
  const plan = { makespan, rowsOn: (machine: string) => finder.rowsOn(machine) };
  const rejected = problem.orders.flatMap(({ id, revenue }, order): RejectedOrder[] => {
    if (accepted.has(id)) return [];
    if (forbidden.has(id)) {
      return [{ order: id, cause: 'forbidden', reason: 'The planner has forbidden it.', breakEvenRevenue: null }];
    }
    const witness = usableCases(indexed, order, makespan).length > 0 ? finder.find(order) : null;
    const breakEvenRevenue = witness && revenue - witness.profitChange;
    return [{ order: id, ...rejectionReason(problem, order, plan, witness), breakEvenRevenue }];
  });
  return { rejected, late: explainLateOrders(indexed, schedule) };
}
