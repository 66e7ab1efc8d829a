import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { Shop } from '#main/solver/shop/shop.ts';

export const shopOf = (problem, finishBy = Infinity) => new Shop(indexProblem(problem), finishBy);

export const problemOf = (fields) => ({ format: 'orderfront-problem', version: 1, ...fields });

/** The most that any of `plans` earns within `makespan`. */
export const bestWithin = (plans, makespan) =>
  plans.reduce((best, plan) => (plan.makespan <= makespan + 1e-9 ? Math.max(best, plan.profit) : best), -Infinity);
