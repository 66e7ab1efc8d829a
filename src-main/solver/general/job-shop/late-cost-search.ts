import { profitNoise, type Archive } from '../../engine/archive.ts';
import { WORK_PER_SECOND, type Budget, type Meter } from '../../engine/budget.ts';
import type { Random } from '../../random.ts';
import type { Candidate, Plant } from '../plant.ts';
import { BeamSearch } from './beam-search.ts';
import { TardinessTabu } from './tardiness-tabu.ts';

/** The best plans are kept, and built on once there are a few to choose from. */
const ELITE = { least: 4, most: 10 };
/** How often a plan keeps the beginning of a known one, and at most which share of its steps. */
const KEEPING = { chance: 0.75, mostShare: 0.7 };
/** What a whole beam search gets of a run's budget. Results differ widely, so there is time for several. */
const BEAM_SHARE = { least: 0.06, most: 0.25 };
/** Counted work for each step and order, below which a beam is too narrow to be of use. */
const LEAST_BEAM_WORK = 3000;
/** Moves without a better plan after which a tabu search ends. */
const PATIENCE = 100;

/**
 * The least late cost in a job shop with one option for each step. Beam search makes a plan, anew or from the beginning
 * of a good one, and tabu search improves it.
 */
export class LateCostSearch {
  /** The best first. */
  private readonly elite: Candidate[] = [];
  private readonly plant: Plant;
  private readonly random: Random;
  private readonly meter: Meter;
  private readonly tabu: TardinessTabu;
  private beamSearch?: BeamSearch;

  constructor(plant: Plant, random: Random, meter: Meter) {
    this.plant = plant;
    this.random = random;
    this.meter = meter;
    this.tabu = new TardinessTabu(plant, random, meter);
  }

  /** Ends early once no plan can earn more than the archive's best. */
  run(archive: Archive<Candidate>, budget: Budget, onPlan: () => void): void {
    const { plant, random } = this;
    const { best } = archive;
    const mostProfit = plant.mostProfit.reduce((sum, profit) => sum + profit, 0);
    const mayGain = () => archive.profitWithin(Infinity) < mostProfit - profitNoise(mostProfit);
    if (!best || !mayGain()) return;
    const improve = (steps: Int32Array) => {
      const plan = this.tabu.improve(steps, PATIENCE, budget);
      archive.offer(plan);
      this.admit(plan);
      onPlan();
    };
    const beamSearch = (this.beamSearch ??= new BeamSearch(plant, best.makespan, random, this.meter));
    // The plan that it is given may be good already, and a short budget may be too short for any beam.
    if (this.elite.length === 0) improve(best.options);
    else this.admit(best);
    const { stepCount, orderCount } = plant.problem;
    const leastSeconds = (LEAST_BEAM_WORK * stepCount * orderCount) / WORK_PER_SECOND;
    const whole = budget.secondsLeft;
    while (!budget.spent && mayGain()) {
      const beginning = this.anyBeginning();
      const share = BEAM_SHARE.least * (BEAM_SHARE.most / BEAM_SHARE.least) ** random.next();
      const seconds = Math.max(leastSeconds, whole * share) * (1 - beginning.length / stepCount);
      improve(beamSearch.complete(beginning, budget.part(Math.min(1, seconds / budget.secondsLeft))));
    }
  }

  /** Better plans are drawn more often. */
  private anyBeginning(): Int32Array {
    const { elite, random } = this;
    if (elite.length < ELITE.least || random.next() >= KEEPING.chance) return new Int32Array(0);
    const { options } = elite[Math.floor(elite.length * random.next() ** 2)];
    return options.subarray(0, random.below(KEEPING.mostShare * options.length));
  }

  private admit(plan: Candidate): void {
    const { elite } = this;
    // Different plans seldom have the same late cost.
    if (elite.some(({ profit }) => profit === plan.profit)) return;
    elite.push(plan);
    elite.sort((one, other) => other.profit - one.profit);
    elite.length = Math.min(elite.length, ELITE.most);
  }
}
