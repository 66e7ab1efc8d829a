import type { Budget, Meter } from '../../engine/budget.ts';
import type { Random } from '../../random.ts';
import type { Plant } from '../plant.ts';
import { Beam } from './beam.ts';
import { MachinePrices } from './machine-prices.ts';
import { Routes } from './routes.ts';

/** Prices reach this far past a known plan's end. */
const HORIZON = 1.1;
/** Real plans leave gaps, so up to this share of a machine's spare time is not for sale. */
const MOST_HELD_BACK = 0.3;
/** A search takes each order's late cost to be up to this share more or less. */
const WEIGHT_NOISE = 0.1;
/** Strides are in typical late costs. The first is for each order to a machine, since a long queue means high prices. */
const FIRST_PRICING = { rounds: 400, firstStride: 0.1, lastStride: 0.03, recency: 4, mostShare: 0.5 };
/** Plans fall behind what the prices foresaw, so prices follow the beam, with at most a share of the work. */
const REPRICING = { firstRounds: 60, firstShare: 0.25, rounds: 6, stride: 0.25, weightInMean: 0.02, mostShare: 0.5 };
/** Steps between two changes of the prices and the width. */
const STRETCH = 5;
const FIRST_WIDTH = 100;
/** A beam with few plans is quick at any width, which must not grow without end meanwhile. */
const MOST_GROWTH = 8;

/** Builds plans of low late cost from the start of time on, keeping the partial plans that machine prices rate best. */
export class BeamSearch {
  private readonly plant: Plant;
  private readonly random: Random;
  private readonly meter: Meter;
  private readonly routes: Routes;
  private readonly prices: MachinePrices;
  private readonly beam: Beam;
  /** By machine: the share of a fair plan's time in which it has no work. */
  private readonly idleShare: Float64Array;
  private firstPrices?: Float64Array;

  /** `makespan` is that of any fair plan. */
  constructor(plant: Plant, makespan: number, random: Random, meter: Meter) {
    this.plant = plant;
    this.random = random;
    this.meter = meter;
    this.routes = new Routes(plant.problem);
    const span = makespan - this.routes.origin;
    this.idleShare = new Float64Array(plant.problem.machineCount).fill(1);
    this.routes.machine.forEach((machine, step) => (this.idleShare[machine] -= this.routes.time[step] / span));
    this.prices = new MachinePrices(this.routes, HORIZON * span, plant.typicalTime, meter);
    this.beam = new Beam(this.routes, this.prices, plant.typicalTime, meter);
  }

  /** All steps in an order in which they can run, `beginning` first. The beam is as wide as the budget allows. */
  complete(beginning: Int32Array, budget: Budget): Int32Array {
    const { beam, prices, meter } = this;
    prices.restore((this.firstPrices ??= this.priceFromNothing(budget.part(FIRST_PRICING.mostShare))));
    this.vary();
    beam.reset(beginning);
    this.reprice(REPRICING.firstRounds, budget.part(REPRICING.firstShare));

    const began = meter.work;
    let pricingWork = 0;
    let width = FIRST_WIDTH;
    while (beam.stepsLeft > 0) {
      const { secondsLeft } = budget;
      if (secondsLeft === 0) width = 1;
      else if (pricingWork < REPRICING.mostShare * (meter.work - began))
        pricingWork += this.reprice(REPRICING.rounds, budget);
      const steps = Math.min(STRETCH, beam.stepsLeft);
      const secondsDue = (secondsLeft * steps) / beam.stepsLeft;
      for (let step = 0; step < steps; step++) beam.deepen(Math.ceil(width));
      const seconds = secondsLeft - budget.secondsLeft;
      // Halfway to the width that would have been on time, since stretches differ.
      if (seconds > 0) width *= Math.sqrt(secondsDue / seconds);
      width = Math.max(1, Math.min(MOST_GROWTH * beam.plans.count, width));
    }
    return beam.bestSteps();
  }

  /** The best plan under slightly wrong costs is often the one that the prices would have missed. */
  private vary(): void {
    const { random, routes } = this;
    this.holdBack(MOST_HELD_BACK * random.next());
    routes.problem.tardinessCost.forEach((cost, order) => {
      routes.weight[order] = cost * (1 + WEIGHT_NOISE * (2 * random.next() - 1));
    });
  }

  private holdBack(share: number): void {
    this.prices.capacity.set(this.idleShare.map((idle) => 1 - share * idle));
  }

  private priceFromNothing(budget: Budget): Float64Array {
    const { beam, prices } = this;
    const { rounds, firstStride, lastStride, recency } = FIRST_PRICING;
    const { orderCount, machineCount } = this.plant.problem;
    const first = firstStride * Math.max(1, orderCount / machineCount);
    beam.reset(new Int32Array(0));
    this.holdBack(MOST_HELD_BACK / 2);
    for (let round = 0; round < rounds && !budget.spent; round++) {
      const stride = first * (lastStride / first) ** Math.max(round / rounds, budget.used) * this.plant.typicalLateCost;
      prices.adjust(beam.plans, 0, stride, recency / (round + recency));
    }
    return prices.save();
  }

  /** Each round looks at another plan of the beam, so that the prices suit them all. Returns the work done. */
  private reprice(rounds: number, budget: Budget): number {
    const { prices, random, meter } = this;
    const { plans } = this.beam;
    const began = meter.work;
    for (let round = 0; round < rounds && !budget.spent; round++) {
      const stride = REPRICING.stride * (0.5 + random.next()) * this.plant.typicalLateCost;
      prices.adjust(plans, random.below(plans.count), stride, REPRICING.weightInMean);
    }
    prices.settle();
    return meter.work - began;
  }
}
