import type { Archive } from '../../engine/archive.ts';
import type { Budget, Meter } from '../../engine/budget.ts';
import type { Random } from '../../random.ts';
import type { Candidate, Plant } from '../plant.ts';
import { MakespanTabu } from './makespan-tabu.ts';

/** The first run only fills the population, so a longer search has a larger one. Few plans soon all look alike. */
const POPULATION = { least: 4, most: 60 };
/** Moves without a better plan after which a tabu search ends. */
const PATIENCE = 3000;

const bestFirst = (one: Candidate, other: Candidate) => other.profit - one.profit || one.makespan - other.makespan;

/** A few plans, each improved by tabu search. A new one starts half way between two others (path relinking). */
export class PathRelinking {
  private readonly population: Candidate[] = [];
  private size = POPULATION.most;
  private readonly plant: Plant;
  private readonly random: Random;
  private readonly tabu: MakespanTabu;

  constructor(plant: Plant, random: Random, meter: Meter) {
    this.plant = plant;
    this.random = random;
    this.tabu = new MakespanTabu(plant, random, meter);
  }

  /** `fresh` makes a plan that owes nothing to the others. */
  run(archive: Archive<Candidate>, fresh: () => Candidate, budget: Budget, onPlan: () => void): void {
    if (budget.spent) return;
    const { population, random } = this;
    const { best } = archive;
    if (best && population.every((plan) => bestFirst(best, plan) < 0)) this.admit(best);
    while (!budget.spent) {
      const isFilling = population.length < this.size;
      const first = random.below(population.length);
      const second = (first + 1 + random.below(population.length - 1)) % population.length;
      const plan = this.tabu.improve(
        isFilling ? fresh().options : this.between(population[first], population[second]),
        PATIENCE,
        budget,
      );
      if (plan.makespan <= this.plant.finishBy) archive.offer(plan);
      this.admit(plan);
      onPlan();
    }
    this.size = Math.max(POPULATION.least, population.length);
  }

  /** In a full population it takes the place of the worst plan. */
  private admit(plan: Candidate): void {
    const { population, size } = this;
    population.unshift(plan);
    population.sort(bestFirst);
    population.length = Math.min(population.length, size);
  }

  /** Each step has the option of either plan, and its turn by a mean of its two starts, which keeps every order's own. */
  private between(one: Candidate, other: Candidate): Int32Array {
    const { optionStep, stepCount } = this.plant.problem;
    const { random } = this;
    const options = new Int32Array(stepCount);
    const starts = new Float64Array(stepCount);
    const weight = 0.3 + 0.4 * random.next();
    one.options.forEach((option, at) => {
      options[optionStep[option]] = option;
      starts[optionStep[option]] = weight * one.starts[at];
    });
    other.options.forEach((option, at) => {
      if (random.next() > weight) options[optionStep[option]] = option;
      starts[optionStep[option]] += (1 - weight) * other.starts[at];
    });
    return options.sort((a, b) => starts[optionStep[a]] - starts[optionStep[b]] || a - b);
  }
}
