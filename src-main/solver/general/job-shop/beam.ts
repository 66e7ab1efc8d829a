import type { Meter } from '../../engine/budget.ts';
import { NONE } from '../schedule.ts';
import { Branches } from './branches.ts';
import type { MachinePrices } from './machine-prices.ts';
import { PartialPlans } from './partial-plans.ts';
import type { Routes } from './routes.ts';

const WORK = { depth: 200, copied: 0.7 };
/** Bounds on memory: plans, plans × (orders + machines), and plans × steps. */
const MOST = { plans: 30_000, entries: 600_000, choices: 6_000_000 };
/**
 * Plans with the same steps crowd out all others. So only a few are kept, and none that a better rated one comes
 * within this many typical steps of, for every order.
 */
const ALIKE = { most: 12, margin: 0.15 };

/** A mask for a hash table that this many entries leave half empty. */
const maskFor = (count: number) => 2 ** Math.ceil(Math.log2(2 * count)) - 1;

/** Partial plans with equally many steps, and the choices that led to them. */
export class Beam {
  plans: PartialPlans;
  private parents: PartialPlans;
  private readonly routes: Routes;
  private readonly meter: Meter;
  private readonly branches: Branches;
  private readonly mostPlans: number;
  private readonly margin: number;
  private beginning: Int32Array = new Int32Array(0);
  /** For each step after `beginning`, by plan: `parent × orderCount + order`. */
  private choices: Int32Array[] = [];
  /** A hash table of `plans` by their key, with chains. */
  private readonly lastInChain: Int32Array;
  private readonly earlierInChain: Int32Array;

  constructor(routes: Routes, prices: MachinePrices, typicalTime: number, meter: Meter) {
    const { orderCount, machineCount, stepCount } = routes.problem;
    this.routes = routes;
    this.meter = meter;
    this.mostPlans = Math.ceil(
      Math.min(MOST.plans, MOST.entries / (orderCount + machineCount), MOST.choices / stepCount),
    );
    this.margin = ALIKE.margin * typicalTime;
    this.branches = new Branches(routes, prices, this.mostPlans, meter);
    this.plans = new PartialPlans(routes, this.mostPlans);
    this.parents = new PartialPlans(routes, this.mostPlans);
    this.lastInChain = new Int32Array(maskFor(this.mostPlans) + 1);
    this.earlierInChain = new Int32Array(this.mostPlans);
  }

  get stepsLeft(): number {
    return this.routes.problem.stepCount - this.beginning.length - this.choices.length;
  }

  /** Leaves one plan, with these steps in this order. */
  reset(beginning: Int32Array): void {
    const { plans } = this;
    this.beginning = beginning;
    this.choices = [];
    plans.reset();
    for (const step of beginning) plans.extend(0, plans, 0, this.routes.problem.stepOrder[step]);
  }

  /** Adds a step to every plan in every way, and keeps the best `width` of the results. */
  deepen(width: number): void {
    [this.plans, this.parents] = [this.parents, this.plans];
    const { plans, parents, branches } = this;
    const { orderCount, machineCount } = this.routes.problem;
    branches.count = 0;
    for (let parent = 0; parent < parents.count; parent++) branches.addAllOf(parents, parent);
    const ranked = branches.rank();
    const kept = new Int32Array(Math.min(width, this.mostPlans, ranked.length));
    const mask = maskFor(kept.length);
    this.lastInChain.fill(NONE, 0, mask + 1);
    plans.count = 0;
    let tried = 0;
    while (tried < ranked.length && plans.count < kept.length) {
      const choice = ranked[tried++];
      const parent = (choice / orderCount) | 0;
      plans.extend(plans.count, parents, parent, choice - parent * orderCount);
      if (this.admit(plans.count, mask)) kept[plans.count++] = choice;
    }
    this.choices.push(kept);
    this.meter.work += WORK.depth + WORK.copied * tried * (orderCount + machineCount);
  }

  /** Once no step is left: those of the plan with the least late cost, in an order in which they can run. */
  bestSteps(): Int32Array {
    const { plans, beginning, choices } = this;
    const { orderCount, stepCount, stepStart } = this.routes.problem;
    let plan = 0;
    for (let other = 1; other < plans.count; other++) if (plans.lateCost[other] < plans.lateCost[plan]) plan = other;
    const steps = new Int32Array(stepCount);
    steps.set(beginning);
    const firstListed = stepStart.slice(1);
    for (let depth = choices.length - 1; depth >= 0; depth--) {
      const choice = choices[depth][plan];
      steps[beginning.length + depth] = --firstListed[choice % orderCount];
      plan = Math.floor(choice / orderCount);
    }
    return steps;
  }

  private admit(plan: number, mask: number): boolean {
    const { plans, lastInChain, earlierInChain, margin } = this;
    const key = plans.key[plan];
    let alike = 0;
    for (let other = lastInChain[key & mask]; other !== NONE; other = earlierInChain[other])
      if (plans.key[other] === key && (++alike === ALIKE.most || plans.isAsEarly(other, plan, margin))) return false;
    earlierInChain[plan] = lastInChain[key & mask];
    lastInChain[key & mask] = plan;
    return true;
  }
}
