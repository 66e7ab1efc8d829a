import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explainPlan } from '#main/solver/explain/explain-plan.ts';
import { nonDominated } from '#shared/planning/front.ts';
import { arbitraryProblem } from '../support/arbitrary-problem.ts';
import { allPlans } from '../support/brute-force.ts';

/** Each rejected order of a plan on the true front, with the break-even revenue found and the true one. */
function breakEvens(problem, pick) {
  const plans = allPlans(problem);
  const front = nonDominated(plans);
  fc.pre(front.length > 0);
  const plan = front[pick % front.length];
  return explainPlan(problem, plan).rejected.map(({ order, breakEvenRevenue }) => {
    const rivals = plans.filter(
      ({ makespan, sequences }) => makespan <= plan.makespan + 1e-9 && Object.values(sequences).flat().includes(order),
    );
    const best = rivals.reduce((most, { profit }) => Math.max(most, profit), -Infinity);
    const { revenue } = problem.orders.find(({ id }) => id === order);
    return { found: breakEvenRevenue ?? Infinity, truth: revenue + plan.profit - best };
  });
}

test('a break-even revenue is never too low', () => {
  fc.assert(
    fc.property(arbitraryProblem(), fc.nat(), (problem, pick) => {
      for (const { found, truth } of breakEvens(problem, pick)) expect(found).toBeGreaterThanOrEqual(truth - 1e-6);
    }),
    { numRuns: 300 },
  );
});
