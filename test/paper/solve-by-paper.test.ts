import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NoPlanError } from '#shared/errors.ts';
import { hypervolume } from '#shared/planning/hypervolume.ts';
import { solve } from '#main/solver/solve.ts';
import { STUDIED } from '#main/study/design.ts';
import { generateProblem } from '#main/study/generate-problem.ts';
import { arbitraryProblem } from '../support/arbitrary-problem.ts';
import { allPlans } from '../support/brute-force.ts';
import { expectValidFront, problemOf } from '../support/front.ts';

const problem = generateProblem({ orders: 30, machines: 4, seed: 1 });
const brief = { population: 20, generations: 10 };
const order = (id, more) => ({ id, revenue: 10, options: [{ machine: 'M', time: 5 }], ...more });

describe.each(STUDIED)('%s', (algorithm) => {
  const run = (given, settings) => solve(given, { algorithm, seed: 1, paper: brief, ...settings });

  test('keeps every rule, and calls a conflict proven only where no plan exists', async () => {
    const finishBy = fc.option(fc.integer({ min: 0, max: 40 }), { nil: undefined });
    await fc.assert(
      fc.asyncProperty(arbitraryProblem({ maxOrders: 4 }), finishBy, async (drawn, finishBy) => {
        const outcome = await run(drawn, { finishBy }).catch((error) => error);
        if (outcome instanceof NoPlanError) {
          expect(outcome.orders).not.toEqual([]);
          if (outcome.proven) expect(allPlans(drawn).filter(({ makespan }) => !(makespan > finishBy))).toEqual([]);
          return;
        }
        expectValidFront(drawn, outcome.front);
        expect(outcome.front.at(-1).makespan).toBeLessThanOrEqual((finishBy ?? Infinity) + 1e-7);
      }),
      { numRuns: 50 },
    );
  });

  test('improves on its first population', async () => {
    const area = async (generations) =>
      hypervolume((await run(problem, { paper: { ...brief, generations } })).front, 1000);
    expect(await area(40)).toBeGreaterThan(await area(0));
  });

  test('gives the same front for the same seed and effort, and another for another seed', async () => {
    const withSeed = (seed) => run(problem, { seed, effort: 0.002, paper: {} });
    const first = await withSeed(1);
    expect(first.notes).toEqual([expect.stringMatching(/^Stopped after \d+ of 250 generations/)]);
    expect(await withSeed(1)).toEqual(first);
    expect(await withSeed(2)).not.toEqual(first);
  });

  test('places forty required orders that fit in only one sequence', async () => {
    const orders = Array.from({ length: 40 }, (_, at) => order(`O${at}`, { required: true, deadline: 200 - 5 * at }));
    expect((await run(problemOf(['M'], orders))).front).toMatchObject([{ makespan: 200, profit: 400 }]);
  });
});

const hpf = { algorithm: 'hpf', seed: 1, paper: brief };

test('the empty plan is listed only where nothing else is worth doing', async () => {
  expect((await solve(problemOf(['M'], [order('A')]), hpf)).front).toMatchObject([{ sequences: { M: ['A'] } }]);
  expect((await solve(problemOf(['M'], [order('A', { revenue: 0 })]), hpf)).front).toEqual([
    { makespan: 0, profit: 0, ceiling: null, sequences: {} },
  ]);
});

test('a single plan is the most profitable of the front', async () => {
  const { front } = await solve(problem, hpf);
  expect((await solve(problem, { ...hpf, single: true })).front).toEqual([front.at(-1)]);
});

test('a conflict between required orders is named, and not called proven', async () => {
  const clash = problemOf(
    ['M'],
    ['A', 'B'].map((id) => order(id, { required: true, deadline: 5 })),
  );
  await expect(solve(clash, hpf)).rejects.toMatchObject({ proven: false, orders: [expect.stringMatching(/^[AB]$/)] });
});

test.each([
  ['the signal to stop', (controller) => [{}, { signal: controller.signal }]],
  ['the end of its time', () => [{ seconds: 0.1 }, {}]],
])('an endless run reports its front as it goes, and keeps it at %s', async (_, stopping) => {
  const controller = new AbortController();
  const [settings, control] = stopping(controller);
  const fronts = [];
  const onProgress = ({ front }) => {
    fronts.push(front);
    setTimeout(() => controller.abort());
  };
  const endless = { ...hpf, paper: { generations: 1e9 }, ...settings };
  const { front } = await solve(problem, endless, { ...control, onProgress });
  for (const each of [...fronts, front]) expectValidFront(problem, each);
  if (control.signal) expect(front.at(-1).profit).toBeGreaterThanOrEqual(fronts[0].at(-1).profit);
});
