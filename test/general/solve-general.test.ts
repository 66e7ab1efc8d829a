import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sampleJobShop } from '#shared/book/sample.ts';
import { compile } from '#shared/book/compile.ts';
import { evaluate } from '#shared/planning/evaluate.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { bestGeneralPlan } from '#main/solver/general/best-plan.ts';
import { timingFor } from '#main/solver/general/fields.ts';
import { Plant } from '#main/solver/general/plant.ts';
import { isLarge } from '#main/solver/general/windows/window-search.ts';
import { Random } from '#main/solver/random.ts';
import { solve } from '#main/solver/solve.ts';
import { arbitraryPlant } from '../support/arbitrary-plant.ts';
import { truePlantFront } from '../support/brute-force-plant.ts';
import { replayPlainly } from '../support/plant-rules.ts';

const settings = { algorithm: 'auto', seed: 1, effort: 0.05, threads: 2 };
const plant = (fields) => ({
  format: 'orderfront-problem',
  version: 2,
  machines: [{ id: 'M1' }, { id: 'M2' }],
  ...fields,
});
const figuresOf = (front) =>
  front.map(({ makespan, profit }) => [makespan, profit].map((value) => Math.round(value * 1e3) + 0));

/** Orders that each visit every machine once. */
function jobShop(orderCount, machineCount, orderFields, optionFields = () => ({})) {
  const random = new Random(7);
  const machines = Array.from({ length: machineCount }, (_, at) => ({ id: `M${at + 1}` }));
  const orders = Array.from({ length: orderCount }, (_, at) => {
    const route = [...machines.keys()];
    random.shuffle(route);
    const steps = route.map((machine) => ({
      options: [{ machine: machines[machine].id, time: random.between(1, 20), ...optionFields(random) }],
    }));
    return { id: `O${at + 1}`, revenue: 0, steps, ...orderFields(random) };
  });
  return plant({ machines, orders });
}

describe('auto on steps, tools, crews and lots', () => {
  it('gives the true front of a tiny problem under true ceilings, or says that there is no plan', async () => {
    await fc.assert(
      fc.asyncProperty(arbitraryPlant(), async (problem) => {
        const truth = truePlantFront(problem);
        const solving = solve(problem, { ...settings, threads: 1 });
        if (truth.length === 0) return void (await expect(solving).rejects.toMatchObject({ name: 'NoPlanError' }));
        const { front } = await solving;
        expect(figuresOf(front)).toEqual(figuresOf(truth));
        for (const { ceiling, profit } of front) expect(ceiling).toBeGreaterThanOrEqual(profit);
      }),
      { numRuns: Number(process.env.PROPERTY_RUNS ?? 25) },
    );
  });

  it('gives the same valid front again for the same effort', async () => {
    const { problem } = compile(sampleJobShop(Date.UTC(2027, 0, 1)));
    const { front } = await solve(problem, settings);
    expect((await solve(problem, settings)).front).toEqual(front);
    expect(front.length).toBeGreaterThan(3);
    for (const { operations, profit } of front)
      expect(evaluate(problem, operations)).toMatchObject({ profit, violations: [] });
  });

  it('names just the required orders that want one mould at the same time', async () => {
    const order = (id, machine, uses) => ({
      id,
      revenue: 1,
      required: true,
      deadline: 15,
      options: [{ machine, time: id === 'C' ? 1 : 10, uses }],
    });
    const mould = [{ resource: 'T' }];
    const problem = plant({
      resources: [{ id: 'T', kind: 'tool' }],
      orders: [order('A', 'M1', mould), order('B', 'M2', mould), order('C', 'M1')],
    });
    const error = await solve(problem, settings).catch((thrown) => thrown);
    expect([error.orders.toSorted(), error.proven]).toEqual([['A', 'B'], true]);
  });

  it('splits a step only where that ends it sooner', async () => {
    const step = (machines) => ({ parts: 20, options: machines.map((machine) => ({ machine, time: 40 })) });
    const lotsOf = async (machines) => {
      const { front } = await solve(plant({ orders: [{ id: 'A', revenue: 9, steps: [step(machines)] }] }), settings);
      return front.at(-1).operations.map(({ parts }) => parts);
    };
    expect(await lotsOf(['M1'])).toEqual([undefined]);
    expect(await lotsOf(['M1', 'M2'])).toEqual([10, 10]);
  });

  it.each([
    ['makespan', () => ({ required: true })],
    ['late cost', (random) => ({ required: true, due: random.between(30, 80), tardinessCost: random.between(1, 4) })],
  ])('does as well by its own searches as by annealing on a small job shop, for %s', (_goal, orderFields) => {
    const problem = jobShop(6, 4, orderFields);
    const withIdleTool = { ...problem, resources: [{ id: 'T', kind: 'tool' }] };
    expect([problem, withIdleTool].map(timingFor)).toEqual(['graph', 'decoder']);
    const [byTabu, byAnnealing] = [problem, withIdleTool].map((each) => bestGeneralPlan(each, { effort: 0.1 }));
    expect(replayPlainly(problem, byTabu.operations)).toMatchObject({
      profit: byTabu.profit,
      makespan: byTabu.makespan,
    });
    if (byTabu.profit === 0) expect(byTabu.makespan).toBeLessThanOrEqual(byAnnealing.makespan);
    expect(byTabu.profit).toBeGreaterThanOrEqual(byAnnealing.profit);
  });

  it('improves a large plan window by window, within every rule', () => {
    const problem = {
      ...jobShop(
        220,
        4,
        (random) => ({
          revenue: random.between(50, 150),
          due: random.between(100, 2000),
          tardinessCost: 1,
          family: `F${random.below(3)}`,
        }),
        (random) => ({ uses: [{ resource: 'Crew', during: random.below(2) ? 'setup' : undefined }] }),
      ),
      resources: [
        {
          id: 'Crew',
          kind: 'crew',
          capacity: 3,
          periods: [
            [300, 400, 0],
            [700, 900, 2],
          ],
        },
      ],
      changeovers: [{ from: '*', to: '*', time: 3, cost: 1 }],
    };
    const [greedy, improved] = [1e-6, 0.3].map((effort) => bestGeneralPlan(problem, { effort }));
    expect(isLarge(new Plant(indexProblem(problem), 'decoder'), greedy.operations.length)).toBe(true);
    expect(replayPlainly(problem, improved.operations).profit).toBeCloseTo(improved.profit);
    expect(improved.profit).toBeGreaterThan(1.02 * greedy.profit);
  });
});
