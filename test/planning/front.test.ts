import fc from 'fast-check';
import { expect, it } from 'vitest';
import { balancedIndex, nonDominated } from '#shared/planning/front.ts';

const plans = (...points) => points.map(([makespan, profit]) => ({ makespan, profit }));

it('keeps the plans that no other beats, by rising makespan', () => {
  expect(nonDominated(plans([9, 50], [3, 10], [5, 10], [3, 8], [9, 50], [7, 30]))).toEqual(
    plans([3, 10], [7, 30], [9, 50]),
  );
});

it('does not take rounding noise for a gain', () => {
  expect(nonDominated(plans([1, 0.3], [2, 0.1 + 0.2]))).toEqual(plans([1, 0.3]));
  expect(nonDominated(plans([0.3, 1], [0.1 + 0.2, 2]))).toEqual(plans([0.1 + 0.2, 2]));
});

it('keeps a match for every plan, and no plan that another matches', () => {
  const matches = (a, b) => a.makespan <= b.makespan && a.profit >= b.profit;
  fc.assert(
    fc.property(fc.array(fc.record({ makespan: fc.nat(9), profit: fc.integer({ min: -5, max: 9 }) })), (all) => {
      const front = nonDominated(all);
      expect(all.filter((plan) => !front.some((kept) => matches(kept, plan)))).toEqual([]);
      expect(front.filter((plan) => front.some((other) => other !== plan && matches(other, plan)))).toEqual([]);
    }),
  );
});

it('calls the knee balanced', () => {
  expect(balancedIndex(plans([1, 10], [2, 50], [3, 90], [9, 95], [10, 100]))).toBe(2);
});

it('calls the most profitable plan balanced where there is no knee', () => {
  expect(balancedIndex(plans([1, 10]))).toBe(0);
  expect(balancedIndex(plans([1, 10], [2, 20]))).toBe(1);
  expect(balancedIndex(plans([1, 10], [9, 20], [10, 100]))).toBe(2);
});
