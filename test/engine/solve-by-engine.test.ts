import { describe, expect, it } from 'vitest';
import { generateProblem } from '#main/study/generate-problem.ts';
import { solve } from '#main/solver/solve.ts';
import { evaluate } from '#shared/planning/evaluate.ts';
import { trueFront } from '../support/brute-force.ts';
import { bestWithin, problemOf } from './support.ts';

const auto = (problem, settings = {}, control = {}) =>
  solve(problem, { algorithm: 'auto', seed: 1, threads: 2, effort: 0.2, ...settings }, control);
const medium = generateProblem({ orders: 60, machines: 5, seed: 7 });

describe('auto', () => {
  it('proves the whole front of a small problem', async () => {
    const problem = generateProblem({ orders: 6, machines: 2, seed: 4 });
    const { front, proven } = await auto(problem, { effort: 1 });
    expect(proven).toBe(true);
    expect(front.map(({ makespan, ceiling }) => [makespan, ceiling])).toEqual(
      trueFront(problem).map(({ makespan, profit }) => [makespan, expect.closeTo(profit, 6)]),
    );
  });

  it('covers the front from one order on, with the figures of evaluate() and a ceiling for each plan', async () => {
    const { front } = await auto(medium);
    const quickest = Math.min(
      ...medium.orders.flatMap(({ revenue, options }) =>
        options.filter(({ cost }) => cost < revenue).map(({ time }) => time),
      ),
    );
    expect(front[0].makespan).toBe(quickest);
    for (const { sequences, makespan, profit, ceiling } of front) {
      expect(evaluate(medium, sequences)).toMatchObject({ makespan, profit, violations: [] });
      expect(ceiling).toBeGreaterThanOrEqual(profit);
      expect(ceiling).toBeLessThan(Infinity);
    }
  });

  it('is at least as good as every plan of LS-MPGA', async () => {
    const [{ front }, paper] = await Promise.all([
      auto(medium, { effort: 0.5 }),
      solve(medium, { algorithm: 'ifh', seed: 1 }),
    ]);
    for (const { makespan, profit } of paper.front) expect(bestWithin(front, makespan)).toBeGreaterThanOrEqual(profit);
  });

  it('repeats itself for the same effort, seed and threads, watched or not', async () => {
    const [first, watched, other] = await Promise.all([
      auto(medium),
      auto(medium, {}, { onProgress: () => {} }),
      auto(medium, { seed: 2 }),
    ]);
    expect(watched).toEqual(first);
    expect(other).not.toEqual(first);
  });

  it('keeps to a finish, and with single gives one plan whose ceiling holds for all', async () => {
    const [{ front }, single] = await Promise.all([
      auto(medium, { finishBy: 100.5 }),
      auto(medium, { finishBy: 100.5, single: true }),
    ]);
    expect(front.at(-1).makespan).toBe(100);
    expect(single.front).toHaveLength(1);
    expect(single.front[0].makespan).toBeLessThanOrEqual(100);
    expect(single.front[0].ceiling).toBeGreaterThanOrEqual(front.at(-1).profit);
  });

  it('loses nothing of the plans that it starts from, and drops their unknown orders', async () => {
    const { front } = await auto(medium);
    const startFrom = front.map(({ sequences }) => ({
      ...sequences,
      gone: ['O1'],
      M1: ['gone', ...(sequences.M1 ?? [])],
    }));
    const again = await auto(medium, { effort: 0.001, seed: 5 }, { startFrom });
    for (const { makespan, profit } of front)
      expect(bestWithin(again.front, makespan)).toBeGreaterThanOrEqual(profit - 1e-6);
  });

  it('shows the growing front, and keeps it when stopped', async () => {
    const stop = new AbortController();
    let shown;
    const onProgress = ({ front }) => {
      shown ??= front;
      if (front) stop.abort();
    };
    const { front } = await auto(medium, { effort: undefined, seconds: 3600 }, { signal: stop.signal, onProgress });
    expect(shown.length).toBeGreaterThan(5);
    for (const { makespan, profit } of shown) expect(bestWithin(front, makespan)).toBeGreaterThanOrEqual(profit);
  });

  it('lists the empty plan where nothing pays', async () => {
    const problem = problemOf({
      machines: [{ id: 'M' }],
      orders: [{ id: 'A', revenue: 5, options: [{ machine: 'M', time: 1, cost: 9 }] }],
    });
    expect((await auto(problem)).front).toEqual([{ makespan: 0, profit: 0, ceiling: 0, sequences: {} }]);
  });
});

describe('where the required orders cannot all be kept, auto', () => {
  const order = (id, time, fields = {}) => ({
    id,
    revenue: 10,
    required: true,
    options: [{ machine: 'X', time }],
    ...fields,
  });
  const among = (orders, machine = {}) => ({
    ...medium,
    machines: [...medium.machines, { id: 'X', ...machine }],
    orders: [...medium.orders, ...orders],
  });
  const conflictOf = (problem, settings) =>
    auto(problem, settings).catch(({ orders, proven }) => ({ orders: orders.toSorted(), proven }));

  it('names the two that clash and not the bystanders', async () => {
    const bystanders = Array.from({ length: 20 }, (_, at) => order(`free ${at}`, 3, { deadline: 500 }));
    const problem = among([...bystanders, order('A', 6, { deadline: 10 }), order('B', 6, { deadline: 11 })]);
    expect(await conflictOf(problem)).toEqual({ orders: ['A', 'B'], proven: true });
  });

  it('names the pinned order that is in the way', async () => {
    const problem = among([order('A', 6, { deadline: 10 }), order('pin', 5)], { pinned: ['pin'] });
    expect(await conflictOf(problem)).toEqual({ orders: ['A', 'pin'], proven: true });
  });

  it('names an order that no machine can make', async () => {
    expect(await conflictOf(among([order('A', 1, { options: [] })]))).toEqual({ orders: ['A'], proven: true });
  });

  it('proves that many orders do not fit before the finish', async () => {
    const problem = { ...medium, orders: medium.orders.map((each) => ({ ...each, required: true })) };
    expect(await conflictOf(problem, { finishBy: 150 })).toMatchObject({ proven: true });
  });

  it('says so when it has no proof', async () => {
    // Ten of each colour fit only with no changeover at all, which the relaxation cannot rule out.
    const orders = Array.from({ length: 20 }, (_, at) =>
      order(`job ${at}`, 1, { deadline: 20, family: at % 2 ? 'red' : 'blue' }),
    );
    const problem = { ...among(orders), changeovers: [{ from: '*', to: '*', time: 5 }] };
    expect(await conflictOf(problem)).toMatchObject({
      proven: false,
      orders: expect.arrayContaining([expect.stringMatching(/^job/)]),
    });
  });
});
