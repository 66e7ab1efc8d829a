import type { Budget, Meter } from '../engine/budget.ts';
import type { Random } from '../random.ts';
import type { Shop } from '../shop/shop.ts';
import { Annealer } from './annealer.ts';
import type { Archive } from './archive.ts';
import { byUrgency, placeOptional, placeRequired } from './greedy.ts';
import { Guide } from './guide.ts';
import { Harvest } from './harvest.ts';
import type { PriceList } from './price-list.ts';
import { Schedule } from './schedule.ts';
import { P } from './tuning.ts';

/** Above this many orders the front is thinned so far that plans between the limits are not worth keeping. */
export const MOST_ORDERS_FOR_DENSE_FRONT = 2000;

/** How one visit to a limit cools. */
export interface Cooling {
  stages: number;
  harvests: number;
  /** The first temperature over the last. */
  range: number;
  /** Setbacks aimed at for a million units of work. The temperature follows, so no problem needs its own scale. */
  setbacks: number;
  /** What overload costs beyond a machine's price, in typical prices, at the start and at the end. */
  surcharge: [first: number, last: number];
}

/** One thread's search: it anneals a schedule under one makespan limit after another. */
export class Searcher {
  readonly schedule: Schedule;
  readonly annealer: Annealer;
  private readonly archive: Archive;
  private readonly priceList: PriceList;
  private readonly guide: Guide;
  private readonly harvest: Harvest;
  private readonly urgency: number[];
  private readonly longestTime: number;
  private readonly worstLoss: number;
  temperature = 0;
  /** Grows while visits end overloaded. */
  pressure = 1;
  private typicalPrice = 0;

  constructor(shop: Shop, archive: Archive, priceList: PriceList, meter: Meter, random: Random) {
    this.archive = archive;
    this.priceList = priceList;
    this.schedule = new Schedule(shop, meter);
    this.guide = new Guide(this.schedule);
    this.annealer = new Annealer(this.schedule, this.guide, archive, random);
    this.harvest = new Harvest(this.schedule, this.guide, archive, random);
    this.urgency = byUrgency(shop);
    this.longestTime = shop.options.mostTime.reduce((a, b) => Math.max(a, b), 0);
    this.worstLoss = worstLoss(shop, this.longestTime);
  }

  private aim(limit: number, prices: Float64Array): void {
    const { schedule, guide, archive } = this;
    const { machineCount } = schedule.shop;
    const slope =
      (archive.profitWithin(limit * 1.1) - archive.profitWithin(limit * 0.9)) / (0.2 * limit * machineCount);
    const meanPrice = prices.reduce((sum, price) => sum + price, 0) / machineCount;
    this.typicalPrice = Math.max(meanPrice, Number.isFinite(slope) ? slope : 0, this.priceList.typicalRate * 1e-3);
    this.annealer.limit = limit;
    schedule.capacity.set(schedule.shop.capacities(limit));
    guide.prices.set(prices);
    this.chargeOverload(1);
    guide.update();
  }

  private chargeOverload(surcharge: number): void {
    const { schedule, guide } = this;
    let highest = 0;
    guide.prices.forEach((price, machine) => {
      schedule.overloadPrice[machine] = price + surcharge * this.pressure * this.typicalPrice;
      highest = Math.max(highest, schedule.overloadPrice[machine]);
    });
    schedule.missingPrice = this.worstLoss + 2 * highest * this.longestTime;
  }

  /** Makes a plan within `limit` from nothing, as well as one pass can. */
  build(limit: number, budget: Budget): void {
    this.aim(limit, this.priceList.at(limit));
    this.adopt(new Int32Array(0));
    placeOptional(this.schedule, this.guide, this.urgency, budget);
    this.annealer.offer();
  }

  /** Takes over a plan from elsewhere, with the required orders that it lacks. */
  adopt(options: Int32Array): void {
    this.schedule.load(options);
    placeRequired(this.schedule, this.guide, this.urgency);
    this.annealer.offer();
  }

  /** Goes on from the best known plan within `limit`, where there is one. */
  resume(limit: number): void {
    const plan = this.archive.bestWithin(limit) ?? this.archive.plans.at(0);
    if (plan) this.schedule.load(plan.options);
  }

  visit(limit: number, budget: Budget, cooling: Cooling): void {
    const { schedule, annealer, guide } = this;
    const around = !this.archive.single && schedule.shop.orderCount <= MOST_ORDERS_FOR_DENSE_FRONT;
    this.aim(limit, this.priceList.at(limit));
    if (guide.possibleCount === 0) return;
    this.temperature ||= (guide.coreLoss || this.priceList.typicalRate * this.longestTime || 1) / 20;
    const tally = { setbacks: 0, fitted: false };
    const [firstSurcharge, lastSurcharge] = cooling.surcharge;
    let work = 0;
    for (let stage = 0; stage < cooling.stages; stage++) {
      const progress = stage / (cooling.stages - 1);
      annealer.temperature = this.temperature * cooling.range ** (0.5 - progress);
      this.chargeOverload(firstSurcharge * (lastSurcharge / firstSurcharge) ** progress);
      work -= schedule.meter.work;
      annealer.run(budget.part(1 / (cooling.stages - stage)), tally);
      work += schedule.meter.work;
      if (stage >= cooling.stages - cooling.harvests) this.harvest.gather(around);
    }
    const wanted = (cooling.setbacks * work) / 1e6;
    const correction = Math.min(1.6, Math.max(0.6, ((wanted + 3) / (tally.setbacks + 3)) ** (P.gain ?? 0.4)));
    this.temperature = Math.min(this.temperature * correction, this.worstLoss);
    const fitted = tally.fitted || schedule.makespan <= limit + 1e-6;
    this.pressure = Math.min(1e6, Math.max(1, this.pressure * (fitted ? 0.7 : 1.6)));
  }
}

/** More than accepting one order can cost. */
function worstLoss({ options, problem, clocks, lastEnd }: Shop, longestTime: number): number {
  const largest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const latest = Math.max(0, ...clocks.map((clock, machine) => clock.timeAt(lastEnd[machine])));
  const overdue = Math.max(0, -Math.min(...problem.due));
  const allRates = problem.tardinessCost.reduce((sum, rate) => sum + rate, 0);
  const lateness = largest(problem.tardinessCost) * (latest + overdue) + allRates * longestTime;
  return 1 + 8 * (largest(options.margin) + largest(problem.changeovers.cost)) + 2 * lateness;
}
