import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { Budget, Meter } from '#main/solver/engine/budget.ts';
import { Guide } from '#main/solver/general/guide.ts';
import { toPlan } from '#main/solver/general/plans.ts';
import { Plant } from '#main/solver/general/plant.ts';
import { dispatch } from '#main/solver/general/rough-cut/dispatcher.ts';
import { RateCurve } from '#main/solver/general/rough-cut/rate-curve.ts';
import { RoughCut } from '#main/solver/general/rough-cut/rough-cut.ts';
import { SearchSpace } from '#main/solver/general/search-space.ts';
import { Random } from '#main/solver/random.ts';
import { arbitraryPlant } from '../support/arbitrary-plant.ts';
import { replayPlainly } from '../support/plant-rules.ts';
import { orderOf, plantOf, stepOn } from '../support/small-plant.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);

function outlined(problem, finish) {
  const plant = new Plant(indexProblem(problem), 'decoder');
  const budget = new Budget(new Meter(), { seconds: 1, counted: true });
  return { plant, outline: new RoughCut(plant, new Random(1)).outline(finish, { usage: 0.95, stretch: 1.5 }, budget) };
}

/** Undefined where it keeps no pins, deadlines or required orders. */
function dispatched(problem, finish) {
  const { plant, outline } = outlined(problem, finish);
  const space = new SearchSpace(plant, new Random(1), new Meter());
  const lots = plant.impossibleOrders.length === 0 && dispatch(plant, outline, finish, space.meter);
  if (lots && space.load(lots) && space.schedule.isValid) return toPlan(problem, plant, space.schedule.toCandidate());
}

/** 200 orders that earn 1 to 200, each with 10 units of work on M1 and 1 on M2. */
const queueAtM1 = (more = () => ({})) =>
  plantOf(
    Array.from({ length: 200 }, (_, at) =>
      orderOf(`O${at + 1}`, [stepOn('M1', 10), stepOn('M2', 1)], { revenue: at + 1, ...more(at) }),
    ),
  );

describe('the rough-cut plan', () => {
  it('counts what its sources give, between their pauses and up to a most', () => {
    const sources = [
      { from: 0, pauses: Float64Array.of(10, 20), rate: 1 },
      { from: 5, pauses: new Float64Array(0), rate: 2 },
    ];
    const curve = new RateCurve(sources, { from: Float64Array.of(-Infinity, 20), capacity: Float64Array.of(9, 1) });
    expect([5, 10, 20, 30].map((time) => curve.totalAt(time))).toEqual([5, 20, 40, 50]);
    expect([5, 20, 40, 50].map((total) => curve.timeOf(total))).toEqual([5, 10, 20, 30]);
  });

  it('prices the bottleneck at about what the last order earns with it, and a free machine at nothing', () => {
    const [bottleneck, free] = outlined(queueAtM1(), 1000).outline.prices.rents();
    expect(bottleneck).toBeGreaterThan(9);
    expect(bottleneck).toBeLessThan(12);
    expect(free).toBe(0);
  });

  it('prices a crew that is scarcer than the machines', () => {
    const step = stepOn(['M1', 'M2'], 10, { uses: [{ resource: 'Crew' }] });
    const orders = Array.from({ length: 200 }, (_, at) => orderOf(`O${at}`, [step], { revenue: at + 1 }));
    const { merits } = outlined(plantOf(orders, [{ id: 'Crew', kind: 'crew', capacity: 1 }]), 1000).outline;
    expect(Math.abs(merits.filter((merit) => merit > 0).length - 95)).toBeLessThan(10);
  });

  it('gives the search numbers that it can use, whatever the plant and the finish', () => {
    fc.assert(
      fc.property(arbitraryPlant({ maxOrders: 8, maxLots: 24 }), fc.constantFrom(0, 1, 20, 1e6), (problem, finish) => {
        const { plant, outline } = outlined(problem, finish);
        const { rents, appeal } = new Guide(plant, outline.prices.rents(), outline.merits);
        expect([...rents, ...outline.starts].filter((value) => !(value >= 0 && value < Infinity))).toEqual([]);
        expect([...appeal].filter((value) => !(value > 0 && value <= 1))).toEqual([]);
      }),
      { numRuns: RUNS },
    );
  });
});

describe('dispatching', () => {
  it('comes near the best choice of orders', () => {
    const { profit, makespan } = dispatched(queueAtM1(), 1001);
    expect(makespan).toBeLessThanOrEqual(1001);
    // The best plan takes the orders that earn 101 to 200.
    expect(profit).toBeGreaterThan(0.93 * 15_050);
  });

  it('keeps the deadline of a required order that earns little', () => {
    const problem = queueAtM1((at) => (at === 0 ? { required: true, release: 300, deadline: 340 } : {}));
    const { operations } = dispatched(problem, 1001);
    expect(operations.findLast(({ order }) => order === 'O1').end).toBeLessThanOrEqual(340);
  });

  it('makes plans that keep all rules', () => {
    fc.assert(
      fc.property(arbitraryPlant({ maxOrders: 8, maxLots: 24 }), fc.constantFrom(10, 1000), (problem, finish) => {
        const plan = dispatched(problem, finish);
        fc.pre(plan !== undefined);
        expect(plan.profit).toBeCloseTo(replayPlainly(problem, plan.operations).profit, 4);
      }),
      { numRuns: RUNS },
    );
  });
});
