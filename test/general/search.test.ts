import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { Archive } from '#main/solver/engine/archive.ts';
import { Budget, Meter } from '#main/solver/engine/budget.ts';
import { enumerate } from '#main/solver/general/enumerate.ts';
import { AnnealingSearch } from '#main/solver/general/annealing-search.ts';
import { timingFor } from '#main/solver/general/fields.ts';
import { TimelineSearch } from '#main/solver/general/timeline-search.ts';
import { toPlan } from '#main/solver/general/plans.ts';
import { Plant } from '#main/solver/general/plant.ts';
import { Random } from '#main/solver/random.ts';
import { arbitraryPlant } from '../support/arbitrary-plant.ts';
import { bestPlantPlans } from '../support/brute-force-plant.ts';
import { needlesslyIdle, replayPlainly } from '../support/plant-rules.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150);
const plantOf = (problem, timing = timingFor(problem)) => new Plant(indexProblem(problem), timing);
const rounded = (plans) =>
  plans.map(({ makespan, profit }) => [makespan, profit].map((value) => Math.round(value * 1e3) + 0));

/** Every plan that the search ever offered, so that those of high temperatures are checked too. */
function annealed(plant, effort) {
  const offered = [];
  const archive = new Archive();
  const offer = archive.offer.bind(archive);
  archive.offer = (plan) => offer((offered[offered.length] = plan));
  const meter = new Meter();
  const budget = () => new Budget(meter, { seconds: effort, counted: true });
  const search = new (plant.timing === 'timeline' ? TimelineSearch : AnnealingSearch)(
    plant,
    archive,
    new Random(1),
    meter,
  );
  search.open([], [0.5], budget());
  search.findAny(budget());
  const longest = archive.best?.makespan ?? 0;
  if (archive.best)
    search.improve(
      [Infinity, longest / 2, 'shorter'].map((limit) => ({ limit, heat: 1 })),
      budget(),
    );
  search.joinLots?.([...archive.plans], budget());
  return { archive, offered };
}

describe('the search for steps, tools, crews and lots', () => {
  it('finds the true front of a tiny problem by enumeration', () => {
    fc.assert(
      fc.property(arbitraryPlant(), (problem) => {
        const plant = plantOf(problem);
        const archive = new Archive();
        if (plant.impossibleOrders.length === 0)
          enumerate(plant, archive, new Budget(new Meter(), { seconds: 5, counted: true }));
        const plans = archive.plans.map((candidate) => toPlan(problem, plant, candidate));
        expect(rounded(plans)).toEqual(rounded(bestPlantPlans(problem)));
      }),
      { numRuns: RUNS },
    );
  });

  it.each(['decoder', 'timeline'])('times and values every plan as the rules do, with the %s', (timing) => {
    fc.assert(
      fc.property(arbitraryPlant({ maxOrders: 8, maxLots: 24 }), (problem) => {
        const plant = plantOf(problem, timing);
        fc.pre(plant.impossibleOrders.length === 0);
        for (const candidate of annealed(plant, 0.001).offered) {
          const plan = toPlan(problem, plant, candidate);
          const plainly = replayPlainly(problem, plan.operations);
          expect(plan.profit).toBeCloseTo(plainly.profit, 4);
          const byMachine = problem.machines.flatMap(({ id }) =>
            plan.operations.filter(({ machine }) => machine === id),
          );
          byMachine.forEach(({ end }, at) => expect(end).toBeCloseTo(plainly.operations[at].end, 4));
          // Closing gaps afterwards can only help.
          expect(plan.profit).toBeGreaterThan(candidate.profit - 1e-6);
          expect(plan.makespan).toBeLessThan(candidate.makespan + 1e-6);
        }
      }),
      { numRuns: RUNS },
    );
  });

  it('keeps steps of no length in their order when it closes gaps', () => {
    const instant = { options: [{ machine: 'M1', time: 0 }] };
    const orders = [
      { id: 'A', revenue: 1, release: 1, options: [{ machine: 'M1', time: 5 }] },
      { id: 'B', revenue: 1, steps: [instant, instant] },
    ];
    const problem = { format: 'orderfront-problem', version: 2, machines: [{ id: 'M1' }], orders };
    const candidate = { options: [0, 1, 2], parts: [1, 1, 1], starts: [1, 6, 6] };
    const { operations } = toPlan(problem, plantOf(problem), candidate);
    expect(operations.map(({ order, step }) => order + step)).toEqual(['B1', 'B2', 'A1']);
  });

  it('leaves no needless idle time', () => {
    fc.assert(
      fc.property(arbitraryPlant({ maxOrders: 6, maxLots: 10 }), (problem) => {
        const plant = plantOf(problem);
        const best = plant.impossibleOrders.length === 0 && annealed(plant, 0.0005).archive.best;
        fc.pre(Boolean(best));
        expect(needlesslyIdle(problem, toPlan(problem, plant, best).operations)).toBeUndefined();
      }),
      { numRuns: Math.ceil(RUNS / 3) },
    );
  });
});
