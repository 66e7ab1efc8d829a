import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ceilingWithin } from '#main/solver/bounds/general/certificate.ts';
import { Dual } from '#main/solver/bounds/general/dual.ts';
import { exactUnit } from '#main/solver/bounds/general/exact-unit.ts';
import { firstCertificate } from '#main/solver/bounds/general/first-certificate.ts';
import { GeneralBound } from '#main/solver/bounds/general/general-bound.ts';
import { Grid } from '#main/solver/bounds/general/grid.ts';
import { Limits } from '#main/solver/bounds/general/limits.ts';
import { PriceSearch } from '#main/solver/bounds/general/price-search.ts';
import { Relaxation } from '#main/solver/bounds/general/relaxation.ts';
import { Budget, Meter } from '#main/solver/engine/budget.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { arbitraryPlant } from '../support/arbitrary-plant.ts';
import { bestPlantPlans } from '../support/brute-force-plant.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
const effort = (seconds) => new Budget(new Meter(), { seconds, counted: true });

function expectAbove(certificates, plans) {
  for (const { makespan, profit } of plans)
    expect(ceilingWithin(certificates, makespan)).toBeGreaterThan(profit - 1e-7);
}

/** Every change of family takes time, and some earn money, so that an order at a loss may be worth making. */
const colourPlant = arbitraryPlant({ maxMachines: 2 }).map((problem) => ({
  ...problem,
  changeovers: [
    ...(problem.changeovers ?? []).map((changeover) => ({ ...changeover, cost: (changeover.cost ?? 0) - 10 })),
    { from: '*', to: '*', time: 3, cost: 40 },
  ],
}));

const machines = ['M1', 'M2', 'M3', 'M4'].map((id) => ({ id }));
const plantOf = (fields) => ({ format: 'orderfront-problem', version: 2, machines, ...fields });

function overallCeiling(fields, finishBy, best) {
  const bound = new GeneralBound(indexProblem(plantOf(fields)), finishBy);
  return ceilingWithin(bound.tightenOverall(best, effort(0.1)), finishBy);
}

describe('the ceiling for steps, tools, crews and lots', () => {
  it('is never below a plan, even when told to aim below it', () => {
    const property = fc.property(arbitraryPlant(), (problem) => {
      const plans = bestPlantPlans(problem);
      const indexed = indexProblem(problem);
      expectAbove([firstCertificate(indexed)], plans);
      const aims = plans.map(({ makespan, profit }) => ({ makespan, profit: profit - 20 }));
      expectAbove(new GeneralBound(indexed, Infinity).tighten(aims, effort(0.01)), plans);
    });
    fc.assert(property, { numRuns: RUNS });
  });

  it('is never below a plan on any grid, with one mode for several sizes of lot too', () => {
    const choices = fc.noBias(
      fc.record({
        cells: fc.integer({ min: 1, max: 40 }),
        reach: fc.constantFrom(0.5, 1, 1, 1.37),
        sizes: fc.integer({ min: 1, max: 3 }),
        classes: fc.integer({ min: 0, max: 3 }),
        wantsExact: fc.boolean(),
        plan: fc.nat(),
      }),
    );
    const plants = fc.oneof(arbitraryPlant(), arbitraryPlant({ maxOrders: 2, maxParts: 4 }), colourPlant);
    const property = fc.property(plants, choices, (problem, { cells, reach, wantsExact, plan, ...detail }) => {
      const plans = bestPlantPlans(problem).filter(({ makespan }) => makespan > 0);
      if (plans.length === 0) return;
      const { makespan, profit } = plans[plan % plans.length];
      const relaxation = new Relaxation(new Limits(indexProblem(problem)), detail);
      const unit = wantsExact ? exactUnit(relaxation) : 0;
      const horizon = reach * makespan;
      const grid = new Grid(relaxation.shopDowntime, horizon, unit || horizon / cells, unit > 0);
      const dual = new Dual(relaxation, grid, new Meter());
      dual.closeAt(makespan);
      const search = new PriceSearch(dual, new Float64Array(dual.excess.length));
      search.lower(profit - 20, effort(1), 100);
      for (const [within, ceiling] of dual.prove(search.prices)) {
        for (const each of plans) if (each.makespan <= within) expect(ceiling).toBeGreaterThan(each.profit - 1e-7);
      }
    });
    fc.assert(property, { numRuns: 2 * RUNS });
  });

  it('comes down to the best profit where the capacity of a machine, a tool or a crew decides', () => {
    const ceilingOf = (resources, optionOf) => {
      const orders = [100, 90, 80, 70].map((revenue, at) => ({ id: `O${at}`, revenue, options: [optionOf(at)] }));
      return overallCeiling({ resources, orders }, 20.5, { makespan: 20.5, profit: 100 });
    };
    const own = (at) => ({ machine: `M${at + 1}`, time: 10.25 });
    const crew = { id: 'Crew', kind: 'crew', capacity: 2, periods: [[10.25, 30, 1]] };
    expect(ceilingOf([], () => own(0))).toBeCloseTo(190, 0);
    expect(ceilingOf([{ id: 'T', kind: 'tool' }], (at) => ({ ...own(at), uses: [{ resource: 'T' }] }))).toBeCloseTo(
      190,
      0,
    );
    expect(ceilingOf([crew], (at) => ({ ...own(at), uses: [{ resource: 'Crew' }] }))).toBeCloseTo(270, 0);
  });

  it('sees that a work centre of identical machines is full, with steps made in lots', () => {
    const step = { parts: 5, options: machines.map(({ id }) => ({ machine: id, time: 10 })) };
    const orders = Array.from({ length: 44 }, (_, at) => ({ id: `O${at}`, revenue: 100, steps: [step] }));
    // Four machines make 40 of the 44 orders in 100 time units.
    const ceiling = overallCeiling({ orders }, 100, { makespan: 100, profit: 4000 });
    expect(ceiling).toBeGreaterThanOrEqual(4000);
    expect(ceiling).toBeLessThan(4010);
  });

  it('goes on after a budget that ran out just after the rough prices', () => {
    // Flat prices do not see the releases, so the gap is still open at the second call.
    const options = [{ machine: 'M1', time: 10 }];
    const orders = ['A', 'B', 'C'].map((id) => ({ id, revenue: 100, release: 10, options }));
    const bound = new GeneralBound(indexProblem(plantOf({ orders })), 30);
    const aim = { makespan: 30, profit: 200 };
    bound.tightenOverall(aim, Object.create(effort(1), { spent: { value: true } }));
    expect(ceilingWithin(bound.tightenOverall(aim, effort(0.1)), 30)).toBeCloseTo(200, 0);
  });

  it('charges the changeovers that a mix of families needs', () => {
    const order = (family, at) => ({ id: `O${at}`, revenue: 100, family, options: [{ machine: 'M1', time: 10 }] });
    const plant = {
      machines: [{ id: 'M1', initialFamily: 'white' }],
      orders: ['white', 'white', 'red', 'red', 'blue', 'blue'].map(order),
      changeovers: [{ from: '*', to: '*', time: 5, cost: 30 }],
    };
    expect(overallCeiling(plant, 70, { makespan: 70, profit: 500 })).toBeCloseTo(540, 0);
  });

  it('counts on an order that loses money where it bridges two families', () => {
    const options = [{ machine: 'M1', time: 5 }];
    const plant = {
      machines: [{ id: 'M1', initialFamily: 'white' }],
      orders: [
        { id: 'Bridge', revenue: 1, due: 0, tardinessCost: 1, family: 'grey', options },
        { id: 'Prize', revenue: 200, family: 'black', options },
      ],
      changeovers: [{ from: 'white', to: 'black', time: 0, cost: 100 }],
    };
    expect(overallCeiling(plant, 10, { makespan: 10, profit: 0 })).toBeGreaterThanOrEqual(196);
  });

  it('takes no exact grid where an earlier start could move a crew’s run across the setters’ night', () => {
    const unitWith = (periods) => {
      const resources = [
        { id: 'Setters', kind: 'crew', periods },
        { id: 'Operators', kind: 'crew' },
      ];
      const uses = [
        { resource: 'Setters', during: 'setup' },
        { resource: 'Operators', during: 'run' },
      ];
      const orders = [{ id: 'A', revenue: 9, options: [{ machine: 'M1', time: 6, setup: 2, uses }] }];
      return exactUnit(new Relaxation(new Limits(indexProblem(plantOf({ resources, orders })))));
    };
    expect([unitWith([]), unitWith([[8, 24, 0]])]).toEqual([2, 0]);
  });

  it('lets the lots of a step run side by side, each with its setup', () => {
    const options = ['M1', 'M2'].map((machine) => ({ machine, time: 22, setup: 2, cost: 10, setupCost: 10 }));
    const plant = { orders: [{ id: 'A', revenue: 100, steps: [{ parts: 2, options }] }] };
    expect(
      [11, 12, 22].map((finishBy) => Math.round(overallCeiling(plant, finishBy, { makespan: finishBy, profit: 0 }))),
    ).toEqual([0, 80, 90]);
  });

  it('keeps its first ceiling when the time runs out while it sets itself up', () => {
    const orders = [1, 2].map((at) => ({ id: `O${at}`, revenue: 10, options: [{ machine: 'M1', time: 5 }] }));
    const budget = effort(1);
    Object.defineProperty(budget, 'secondsLeft', { get: () => (budget.meter.work > 0 ? 0 : 1) });
    const bound = new GeneralBound(indexProblem(plantOf({ orders })), Infinity);
    expect(ceilingWithin(bound.tighten([{ makespan: 5, profit: 10 }], budget), 5)).toBeCloseTo(20);
  });

  it('proves at once that required work cannot end sooner than its machines get through it', () => {
    const options = ['M1', 'M2'].map((machine) => ({ machine, time: 10 }));
    const orders = [1, 2, 3, 4].map((at) => ({
      id: `O${at}`,
      revenue: 0,
      required: true,
      steps: [{ options, wait: 3 }],
    }));
    const certificates = [firstCertificate(indexProblem(plantOf({ orders })))];
    expect([22.9, 23].map((makespan) => ceilingWithin(certificates, makespan))).toEqual([-Infinity, 0]);
  });
});
