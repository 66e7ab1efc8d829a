import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '#shared/planning/evaluate.ts';
import { nonDominated } from '#shared/planning/front.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { bestMargin } from '#main/solver/paper/best-margin.ts';
import { ordersToList } from '#main/solver/paper/individual.ts';
import { PartialPlan } from '#main/solver/paper/partial-plan.ts';
import { arbitraryProblem } from '../support/arbitrary-problem.ts';
import { allPlans, trueFront } from '../support/brute-force.ts';
import { figuresOf, problemOf } from '../support/front.ts';

const paperProblem = arbitraryProblem({ rules: 'paper', maxOrders: 4 });
const forPaperProblems = (check) => fc.assert(fc.property(paperProblem, (problem) => void check(problem)));

/** Every plan that no other dominates, with those that tie. */
function optimalPlans(problem) {
  const plans = allPlans(problem);
  const front = nonDominated(plans);
  return plans.filter((plan) =>
    front.some(({ makespan, profit }) => makespan === plan.makespan && profit === plan.profit),
  );
}

const marginOf = (problem, id) => bestMargin(indexProblem(problem), indexProblem(problem).orderNumbers.get(id));

test('Theorem 1: rejecting the orders that lose money earns more and ends no later', () => {
  let plansWithLoss = 0;
  forPaperProblems((problem) => {
    for (const plan of allPlans(problem)) {
      const losers = evaluate(problem, plan.sequences).schedule.filter(({ profit }) => profit < 0);
      if (losers.length === 0) continue;
      plansWithLoss++;
      const kept = (ids) => ids.filter((id) => !losers.some(({ order }) => order === id));
      const better = evaluate(
        problem,
        Object.fromEntries(Object.entries(plan.sequences).map(([id, ids]) => [id, kept(ids)])),
      );
      expect(better.profit).toBeGreaterThan(plan.profit);
      expect(better.makespan).toBeLessThanOrEqual(plan.makespan);
    }
  });
  expect(plansWithLoss).toBeGreaterThan(100);
});

test('Theorem 1 fails with changeovers, where an order that loses money can be a bridge', () => {
  const order = (id, revenue, family) => ({ id, revenue, family, options: [{ machine: 'M', time: 1, cost: 5 }] });
  const problem = problemOf(
    [{ id: 'M', initialFamily: 'black' }],
    [order('bridge', 0, 'grey'), order('A', 100, 'white')],
    {
      changeovers: [{ from: 'black', to: 'white', time: 10, cost: 50 }],
    },
  );
  expect(trueFront(problem)).toEqual([{ makespan: 2, profit: 90, sequences: { M: ['bridge', 'A'] } }]);
});

test('Corollary 2: rejecting everything is the optimal plan at one end of the front', () => {
  forPaperProblems((problem) => {
    const [quickest] = nonDominated(allPlans(problem));
    expect(quickest).toMatchObject({ makespan: 0, profit: 0 });
    expect(Object.values(quickest.sequences).flat()).toEqual([]);
  });
});

test('Corollary 3: no optimal plan accepts an order whose revenue is below its least cost', () => {
  forPaperProblems((problem) => {
    const accepted = optimalPlans(problem).flatMap(({ sequences }) => Object.values(sequences).flat());
    for (const id of accepted) expect(marginOf(problem, id)).toBeGreaterThanOrEqual(0);
  });
});

test('Corollary 3 and Rule 1: leaving out the orders with no margin leaves the front as it is', () => {
  const withEvenOrder = paperProblem.map(({ orders: [first, ...rest], ...problem }) => {
    const revenue = Math.min(100, ...first.options.map(({ cost }) => cost));
    return { ...problem, orders: [{ ...first, revenue }, ...rest] };
  });
  fc.assert(
    fc.property(withEvenOrder, (problem) => {
      const orders = Array.from(ordersToList(indexProblem(problem)), (order) => problem.orders[order]);
      expect(orders).not.toContain(problem.orders[0]);
      expect(figuresOf(trueFront({ ...problem, orders }))).toEqual(figuresOf(trueFront(problem)));
    }),
  );
});

test('Theorem 4: an optimal plan earns from nothing to the sum of the positive margins', () => {
  forPaperProblems((problem) => {
    const bound = problem.orders.reduce((sum, { id }) => sum + Math.max(0, marginOf(problem, id)), 0);
    for (const { profit } of optimalPlans(problem)) {
      expect(profit).toBeGreaterThanOrEqual(0);
      expect(profit).toBeLessThanOrEqual(bound);
    }
  });
});

test('Proposition 5: in an optimal plan each order earns from nothing to its margin', () => {
  forPaperProblems((problem) => {
    for (const { order, profit } of optimalPlans(problem).flatMap(
      (plan) => evaluate(problem, plan.sequences).schedule,
    )) {
      expect(profit).toBeGreaterThanOrEqual(0);
      expect(profit).toBeLessThanOrEqual(marginOf(problem, order));
    }
  });
});

test('Proposition 6: one more order adds from nothing to its longest time to the makespan', () => {
  const picks = fc.infiniteStream(fc.nat());
  fc.assert(
    fc.property(arbitraryProblem({ rules: 'paper', maxOrders: 12 }), picks, (problem, pick) => {
      const plan = new PartialPlan(indexProblem(problem));
      problem.orders.forEach(({ options }, order) => {
        if (options.length === 0) return;
        const before = plan.makespan;
        plan.append(order, plan.indexed.optionStart[order] + (pick.next().value % options.length));
        expect(plan.makespan).toBeGreaterThanOrEqual(before);
        expect(plan.makespan).toBeLessThanOrEqual(before + Math.max(...options.map(({ time }) => time)));
      });
    }),
  );
});
