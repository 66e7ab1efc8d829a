import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { InputError } from '#shared/errors.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { traceFront } from '#main/solver/exact/epsilon-constraint.ts';
import { Findings } from '#main/solver/exact/findings.ts';
import { flowFormulation } from '#main/solver/exact/flow-model.ts';
import { Heap } from '#main/solver/exact/heap.ts';
import { HighsSolver } from '#main/solver/exact/highs-solver.ts';
import { lpFile } from '#main/solver/exact/lp-file.ts';
import { positionalFormulation } from '#main/solver/exact/positional-model.ts';
import { refusePlainConflicts } from '#main/solver/plain-conflicts.ts';
import { solve } from '#main/solver/solve.ts';
import { generateProblem } from '#main/study/generate-problem.ts';
import { arbitraryProblem } from '../support/arbitrary-problem.ts';
import { allPlans, trueFront } from '../support/brute-force.ts';
import { expectValidFront, figuresOf, problemOf } from '../support/front.ts';

const highs = await loadHighs();
const exact = { algorithm: 'exact', seed: 1 };
const order = (id, more) => ({ id, revenue: 10, options: [{ machine: 'M', time: 5 }], ...more });

/** In this thread and with no fallback plans, so that every plan is the model's own. */
function trace(problem, formulate, settings = {}) {
  refusePlainConflicts(problem, settings.finishBy);
  const findings = new Findings(problem, settings, []);
  const formulation = formulate(indexProblem(problem), settings.finishBy);
  const solver = new HighsSolver(highs, settings.effort);
  traceFront({ problem, formulation, solver, tell: (finding) => findings.add(finding) }, settings.single);
  return findings.outcome();
}

const orderByOrder = (indexed, finishBy) => flowFormulation(indexed, finishBy, 0);

describe.each([
  ['flow model of whole sequences', flowFormulation, { maxOrders: 5 }, 40],
  ['flow model of single orders', orderByOrder, { maxOrders: 4 }, 40],
  ["paper's positional model", positionalFormulation, { maxOrders: 3, maxMachines: 2, rules: 'paper' }, 15],
])('the %s', (_, formulate, shape, numRuns) => {
  test('gives the front that brute force gives, or proves that there is none', () => {
    const finishBy = fc.option(fc.integer({ min: 0, max: 40 }), { nil: undefined, freq: 2 });
    fc.assert(
      fc.property(arbitraryProblem(shape), finishBy, fc.boolean(), (problem, finishBy, single) => {
        const truth = trueFront({ ...problem, horizon: Math.min(problem.horizon ?? Infinity, finishBy ?? Infinity) });
        const run = () => trace(problem, formulate, { finishBy, single });
        if (truth.length === 0) return void expect(run).toThrow(/^It is proven/);
        const { front, proven } = run();
        expectValidFront(problem, front);
        expect(figuresOf(front)).toEqual(figuresOf(single ? truth.slice(-1) : truth));
        expect(front.map(({ ceiling }) => ceiling)).toEqual(front.map(({ profit }) => profit));
        expect(proven).toBe(true);
      }),
      { numRuns },
    );
  });
});

test.each([flowFormulation, orderByOrder])(
  'an order that loses money is taken where it is a bridge (%#)',
  (formulate) => {
    const problem = problemOf(
      [{ id: 'M', initialFamily: 'black' }],
      [order('bridge', { revenue: -1, family: 'grey' }), order('A', { family: 'white' })],
      { changeovers: [{ from: 'black', to: 'white', time: 10, cost: 50 }] },
    );
    expect(trace(problem, formulate).front).toMatchObject([{ profit: 9, sequences: { M: ['bridge', 'A'] } }]);
  },
);

test('orders that take no time cannot pay for each other in a loop', () => {
  const instant = (id, family) => order(id, { family, options: [{ machine: 'M', time: 0 }] });
  const problem = problemOf(['M'], [instant('A', 'red'), instant('B', 'blue')], {
    changeovers: ['red', 'blue'].map((to) => ({ from: null, to, time: 0, cost: 15 })),
  });
  expect(trace(problem, orderByOrder).front).toMatchObject([{ makespan: 0, profit: 5, ceiling: 5 }]);
});

test('a conflict is narrowed to the orders that cause it', () => {
  const orders = [order('A', { deadline: 6 }), order('free'), order('B', { deadline: 6 })];
  const problem = problemOf(
    ['M'],
    orders.map((each) => ({ ...each, required: true })),
  );
  expect(() => trace(problem, flowFormulation)).toThrow(/^It is proven .*: A, B\./);
});

test('a run that is cut short says what is unproven, and its ceilings are true', () => {
  const problem = generateProblem({ orders: 6, machines: 2, seed: 3 });
  const plans = allPlans(problem);
  const { front, proven, notes } = trace(problem, flowFormulation, { effort: 0.1 });
  expect(proven).toBe(false);
  expect(notes).toEqual([expect.stringMatching(/a better plan may exist with a makespan of \d+/)]);
  for (const { makespan, ceiling } of front) {
    expect(plans.filter((plan) => plan.makespan <= makespan && plan.profit > ceiling + 1e-6)).toEqual([]);
  }
});

test('proves the whole front of 8 orders on 3 machines, and the engine finds the same', async () => {
  const problem = generateProblem({ orders: 8, machines: 3, seed: 1 });
  const { front, proven } = trace(problem, flowFormulation);
  expect(proven).toBe(true);
  expect(figuresOf(front)).toEqual(figuresOf((await solve(problem, { algorithm: 'auto', seed: 1, effort: 1 })).front));
});

test('a run that is stopped keeps what it has found', async () => {
  const problem = generateProblem({ orders: 25, machines: 4, seed: 1 });
  const controller = new AbortController();
  const onProgress = ({ front }) => front.some(({ ceiling }) => ceiling !== null) && controller.abort();
  const { front, proven } = await solve(problem, exact, { signal: controller.signal, onProgress });
  expectValidFront(problem, front);
  expect(front.some(({ ceiling, profit }) => ceiling === profit)).toBe(true);
  expect(proven).toBe(false);
});

test('a problem that is too large is refused, however short the time', async () => {
  const refusal = solve(generateProblem({ orders: 200, machines: 2, seed: 1 }), { ...exact, seconds: 0.001 });
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(/too large for the exact algorithm/);
});

test('amounts that HiGHS would take for infinity are refused', () => {
  const problem = problemOf(['M'], [order('A', { required: true, due: -1e15, tardinessCost: 1e15 })]);
  expect(() => trace(problem, flowFormulation)).toThrow(/amounts are too large/);
});

test('with nothing proven, the open makespans are one range', () => {
  const problem = generateProblem({ orders: 6, machines: 2, seed: 3 });
  return expect(solve(problem, { ...exact, effort: 0.001 })).resolves.toMatchObject({
    notes: [expect.stringMatching(/a makespan of 0 to \d+\. /)],
  });
});

test.each([
  ['release dates', { release: 1 }],
  ['deadlines', { deadline: 9 }],
  ['fractional times', { options: [{ machine: 'M', time: 0.5 }] }],
])('the positional model refuses %s', (rule, more) => {
  expect(() => positionalFormulation(indexProblem(problemOf(['M'], [order('A', more)])))).toThrow(
    `cannot take ${rule}`,
  );
});

test.each(['flow', 'positional'])(
  'the LP file of the %s model solves to the best profit, whatever the ids',
  async (model) => {
    const problem = generateProblem({ orders: 4, machines: 2, seed: 1 });
    problem.orders[0].id = 'two\nlines: <= 1';
    const text = await lpFile(problem, { ...exact, model, finishBy: 60 });
    const { Status, ObjectiveValue } = highs.solve(text, { output_flag: false });
    expect(Status).toBe('Optimal');
    expect(ObjectiveValue).toBeCloseTo(trueFront({ ...problem, horizon: 60 }).at(-1).profit, 4);
  },
);

test('a heap gives its items back in order', () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { maxLength: 40, size: 'max' }), (numbers) => {
      const heap = new Heap((a, b) => a < b);
      for (const number of numbers) heap.push(number);
      expect([...numbers, 0].map(() => heap.pop())).toEqual([...numbers.toSorted((a, b) => a - b), undefined]);
    }),
  );
});
