import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate } from '#shared/planning/evaluate.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { Budget, Meter, WORK_PER_SECOND } from '#main/solver/engine/budget.ts';
import { bestGeneralPlan } from '#main/solver/general/best-plan.ts';
import { timingFor } from '#main/solver/general/fields.ts';
import { Beam } from '#main/solver/general/job-shop/beam.ts';
import { BeamSearch } from '#main/solver/general/job-shop/beam-search.ts';
import { Graph } from '#main/solver/general/job-shop/graph.ts';
import { MachinePrices } from '#main/solver/general/job-shop/machine-prices.ts';
import { Routes } from '#main/solver/general/job-shop/routes.ts';
import { toPlan } from '#main/solver/general/plans.ts';
import { Plant } from '#main/solver/general/plant.ts';
import { Random } from '#main/solver/random.ts';
import { bestPlantPlans } from '../support/brute-force-plant.ts';

/** With releases, waits, setups, broken times, orders that come back to a machine, and orders that are never late. */
function unevenShop(seed, orderCount, mostSteps) {
  const random = new Random(seed);
  const time = (most) => random.between(3, 3 * most) / 3;
  const sometimes = (value) => (random.below(3) === 0 ? value : undefined);
  const machines = ['M1', 'M2', 'M3'].map((id) => ({ id, availableFrom: sometimes(time(10)) }));
  const orders = Array.from({ length: orderCount }, (_, at) => ({
    id: `O${at + 1}`,
    revenue: 0,
    required: true,
    release: sometimes(time(15)),
    ...(at === 2 ? {} : { due: time(30), tardinessCost: random.between(1, 4) }),
    steps: Array.from({ length: random.between(1, mostSteps) }, () => ({
      release: sometimes(time(25)),
      wait: sometimes(time(5)),
      options: [{ machine: machines[random.below(3)].id, time: time(10), setup: sometimes(0.5) }],
    })),
  }));
  return { format: 'orderfront-problem', version: 2, machines, orders };
}

/** Every order visits every machine, and is due at 1.3 times its work. */
function tightShop(orderCount, machineCount) {
  const random = new Random(3);
  const machines = Array.from({ length: machineCount }, (_, at) => ({ id: `M${at + 1}` }));
  const orders = Array.from({ length: orderCount }, (_, at) => {
    const route = [...machines.keys()];
    random.shuffle(route);
    const options = route.map((machine) => ({ machine: machines[machine].id, time: random.between(5, 99) }));
    const due = Math.floor(1.3 * options.reduce((sum, { time }) => sum + time, 0));
    const steps = options.map((option) => ({ options: [option] }));
    return { id: `O${at + 1}`, revenue: 0, required: true, due, tardinessCost: random.between(1, 4), steps };
  });
  return { format: 'orderfront-problem', version: 2, machines, orders };
}

const plantOf = (problem) => new Plant(indexProblem(problem), timingFor(problem));
const forSeeds = (check) => fc.assert(fc.property(fc.noBias(fc.nat()), check), { seed: 1, numRuns: 40 });

function timed(plant, steps) {
  const graph = new Graph(plant.problem);
  graph.load(steps);
  return graph.toCandidate();
}

function searched(plant, beginning, seconds) {
  const meter = new Meter();
  const anyPlan = timed(plant, Int32Array.from(plant.problem.stepOrder.keys()));
  const search = new BeamSearch(plant, anyPlan.makespan, new Random(1), meter);
  const steps = search.complete(beginning, new Budget(meter, { seconds, counted: true }));
  return { steps, work: meter.work };
}

describe('beam search for late costs', () => {
  it('finds the best plan of a tiny job shop when it drops no plan for its rating', () => {
    forSeeds((seed) => {
      const problem = unevenShop(seed, 3, 2);
      const plant = plantOf(problem);
      const routes = new Routes(plant.problem);
      const meter = new Meter();
      const prices = new MachinePrices(routes, 100, plant.typicalTime, meter);
      prices.settle();
      const beam = new Beam(routes, prices, 0, meter);
      beam.reset(new Int32Array(0));
      while (beam.stepsLeft > 0) beam.deepen(1000);
      const { profit } = bestPlantPlans(problem).at(-1);
      expect(timed(plant, beam.bestSteps()).profit).toBeCloseTo(profit);
      expect(-Math.min(...beam.plans.lateCost.subarray(0, beam.plans.count))).toBeCloseTo(profit);
    });
  });

  it.each([0, 0.003])('keeps the given beginning and makes a valid plan, with an effort of %d', (effort) => {
    forSeeds((seed) => {
      const problem = unevenShop(seed, 8, 5);
      const plant = plantOf(problem);
      const beginning = Int32Array.from({ length: seed % 6 }, (_, step) => step);
      const { steps } = searched(plant, beginning, effort);
      expect(steps.subarray(0, beginning.length)).toEqual(beginning);
      expect([...steps.toSorted()]).toEqual([...plant.problem.stepOrder.keys()]);
      const candidate = timed(plant, steps);
      expect(toPlan(problem, plant, candidate)?.profit).toBeGreaterThan(candidate.profit - 1e-6);
    });
  });

  it.each([0.05, 0.2])('makes the beam as wide as an effort of %d allows', (effort) => {
    const { work } = searched(plantOf(tightShop(12, 8)), new Int32Array(0), effort);
    expect(work / WORK_PER_SECOND / effort).toBeGreaterThan(0.7);
    expect(work / WORK_PER_SECOND / effort).toBeLessThan(1.1);
  });

  it('goes on to shorten a plan in which no order is late', () => {
    const tight = tightShop(6, 4);
    const [loose, undated] = [{ due: 10_000 }, { tardinessCost: 0 }].map((fields) =>
      bestGeneralPlan({ ...tight, orders: tight.orders.map((order) => ({ ...order, ...fields })) }, { effort: 0.1 }),
    );
    expect(loose).toMatchObject({ profit: 0, makespan: undated.makespan });
  });

  it('beats annealing on a tight job shop, and repeats exactly', () => {
    const problem = tightShop(20, 8);
    const withIdleTool = { ...problem, resources: [{ id: 'T', kind: 'tool' }] };
    const [plan, again, annealed] = [problem, problem, withIdleTool].map((each) =>
      bestGeneralPlan(each, { effort: 0.3 }),
    );
    expect(evaluate(problem, plan.operations)).toMatchObject({ profit: plan.profit, violations: [] });
    expect(again).toEqual(plan);
    expect(plan.profit).toBeGreaterThan(annealed.profit);
  });
});
