import { expect } from 'vitest';
import { evaluate } from '#shared/planning/evaluate.ts';

export const problemOf = (machines, orders, more = {}) => ({
  format: 'orderfront-problem',
  version: 1,
  machines: machines.map((machine) => (typeof machine === 'string' ? { id: machine } : machine)),
  orders,
  ...more,
});

/** Makespan and profit of each plan, free of rounding noise. */
export const figuresOf = (front) =>
  front.map(({ makespan, profit }) => [makespan, profit].map((value) => Math.round(value * 1e5) / 1e5 + 0));

/** Every plan keeps the rules, reports its true figures, and beats the one before it in profit but not in makespan. */
export function expectValidFront(problem, front) {
  expect(front.length).toBeGreaterThan(0);
  front.forEach(({ sequences, makespan, profit }, at) => {
    expect(evaluate(problem, sequences)).toMatchObject({ violations: [], makespan, profit });
    if (at === 0) return;
    expect(makespan).toBeGreaterThan(front[at - 1].makespan);
    expect(profit).toBeGreaterThan(front[at - 1].profit);
  });
}
