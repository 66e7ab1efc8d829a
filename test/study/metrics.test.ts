import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hypervolume } from '#shared/planning/hypervolume.ts';
import { boundPoint, convergence, diagonal, referenceFront, spread } from '#main/study/metrics.ts';
import { arbitraryProblem } from '../support/arbitrary-problem.ts';
import { allPlans } from '../support/brute-force.ts';
import { problemOf } from '../support/front.ts';

const points = (...pairs) => pairs.map(([makespan, profit]) => ({ makespan, profit }));

test("a bound-point takes each accepted order's least cost and least time", () => {
  const options = [
    { machine: 'A', time: 4, cost: 30 },
    { machine: 'B', time: 10, cost: 20 },
  ];
  const problem = problemOf(
    ['A', 'B'],
    ['X', 'Y', 'Z'].map((id) => ({ id, revenue: 100, options })),
  );
  expect(boundPoint(problem, { B: ['X', 'Y'] })).toEqual({ profit: 160, makespan: 4 });
});

test('no plan beats its bound-point', () => {
  fc.assert(
    fc.property(arbitraryProblem({ rules: 'paper', maxOrders: 3 }), (problem) =>
      allPlans(problem).every(({ sequences, makespan, profit }) => {
        const bound = boundPoint(problem, sequences);
        return bound.profit >= profit && bound.makespan <= makespan;
      }),
    ),
  );
});

test('the reference front leaves out the bound-points of beaten plans, and beaten bound-points', () => {
  const bounds = points([5, 20], [1, 99], [5, 40], [9, 50]);
  const plans = points([10, 10], [11, 9], [20, 30], [30, 35]).map((plan, at) => ({ ...plan, bound: bounds[at] }));
  expect(referenceFront(plans)).toEqual(points([5, 40], [9, 50]));
});

test('Υ is the mean distance to the nearest reference point', () => {
  expect(convergence(points([3, 4], [100, 99]), points([0, 0], [100, 100]))).toBe(3);
  expect(diagonal(points([1, 1], [2, 5], [4, 2]))).toBe(5);
});

test('Δ is 0 for even steps from end to end, and grows with uneven steps and missed ends', () => {
  const reference = points([0, 0], [12, 16]);
  expect(spread(points([0, 0], [6, 8], [12, 16]), reference)).toBe(0);
  expect(spread(points([0, 0], [3, 4], [12, 16]), reference)).toBe(10 / 20);
  expect(spread(points([3, 4], [12, 16]), reference)).toBe(5 / 20);
  expect(spread(points([6, 8]), reference)).toBe(1);
});

test('hypervolume is the best profit within each makespan, summed', () => {
  const plan = fc.record({ makespan: fc.integer({ min: 0, max: 25 }), profit: fc.integer({ min: -5, max: 20 }) });
  fc.assert(
    fc.property(fc.array(plan), (plans) => {
      const bestWithin = (time) =>
        Math.max(0, ...plans.filter(({ makespan }) => makespan <= time).map(({ profit }) => profit));
      expect(hypervolume(plans, 20)).toBe(
        Array.from({ length: 20 }, (_, time) => bestWithin(time)).reduce((a, b) => a + b),
      );
    }),
  );
});
