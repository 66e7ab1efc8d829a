import { expect, test } from 'vitest';
import { groupName, PAPER_GROUPS } from '#main/study/design.ts';
import { generateProblem } from '#main/study/generate-problem.ts';
import published from '#main/study/published-tables.json' with { type: 'json' };

const ordersOf = (more) => generateProblem({ orders: 5000, machines: 6, seed: 1, ...more }).orders;
const range = (values) => [Math.min(...values), Math.max(...values)];
const machinesOf = ({ options }) => options.map(({ machine }) => machine).join();

test("values fill the paper's ranges", () => {
  const orders = ordersOf();
  const options = orders.flatMap((order) => order.options);
  expect(range(orders.map(({ revenue }) => revenue))).toEqual([50, 550]);
  expect(range(orders.map(({ tardinessCost }) => tardinessCost))).toEqual([0.5, 1.5]);
  expect(range(options.map(({ cost }) => cost))).toEqual([50, 100]);
  expect(range(options.map(({ time }) => time))).toEqual([1, 99]);
});

test("an order's times lie within a factor of two, because p* is drawn once for it", () => {
  const ranges = ordersOf().map(({ options }) => range(options.map(({ time }) => time)));
  expect(Math.max(...ranges.map(([least, most]) => most / least))).toBe(2);
});

test.each([
  [{ orders: 500, machines: 251 }, [50, 100]],
  [{ orders: 1000, machines: 251, busy: true }, [50, 100]],
  [{ orders: 3, machines: 10 }, [50, 50]],
])('due dates of %o run over %o', (settings, expected) => {
  expect(range(ordersOf(settings).map(({ due }) => due))).toEqual(expected);
});

test('one machine gets the due dates of two', () => {
  expect(Math.max(...ordersOf({ orders: 10, machines: 1 }).map(({ due }) => due))).toBeLessThanOrEqual(500);
});

test('eligibility is any set of machines, or the first few', () => {
  expect(new Set(ordersOf().map(machinesOf)).size).toBe(2 ** 6 - 1);
  expect(new Set(ordersOf({ machines: 3, eligibility: 'nested' }).map(machinesOf))).toEqual(
    new Set(['M1', 'M1,M2', 'M1,M2,M3']),
  );
});

test('whole tardiness costs are 0 or 1', () => {
  expect(new Set(ordersOf({ tardinessCost: 'whole' }).map(({ tardinessCost }) => tardinessCost))).toEqual(
    new Set([0, 1]),
  );
});

test("the study's groups are the 28 rows of the paper's tables", () => {
  expect(PAPER_GROUPS).toHaveLength(28);
  for (const table of [published.convergence, published.spread, published.boundary]) {
    expect(Object.keys(table)).toEqual(PAPER_GROUPS.map(groupName));
  }
});
