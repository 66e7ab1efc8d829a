import type { Budget } from '../../engine/budget.ts';
import { evenOffset } from '../../engine/spread-limits.ts';
import type { Random } from '../../random.ts';
import type { Plant } from '../plant.ts';
import { Loads, shopClock, supplies } from './capacities.ts';
import { PriceTable } from './price-table.ts';
import type { RateCurve } from './rate-curve.ts';
import { MOST_PERIODS, RouteFinder } from './route-finder.ts';

/** What a real plan makes of the shop. */
export interface Fill {
  /** The share of all capacity that it fills. Changeovers and gaps take the rest. */
  usage: number;
  /** How many times its working time a step takes with its queue. */
  stretch: number;
}

/** A rough-cut plan. */
export interface Outline {
  prices: PriceTable;
  /** By order: what it earns on its best route at the prices. The plan takes it where that is above 0. */
  merits: Float64Array;
  /** By step: about when it starts. */
  starts: Float64Array;
}

const WORK = { look: 1.2, step: 20 };
/** For the first outline, and for one that goes on from another's prices. */
const ROUNDS = { first: 20, later: 12 };
/** A period is at least this many typical times long. */
const SHORTEST_PERIOD = 1.2;
/**
 * A load of twice the supply adds `slope` typical rents to a price at once, and `lasting` times that for good in each
 * round. An order sees the price with `ownLoad` typical times of its own work in it.
 */
const PRICING = { slope: 0.25, lasting: 1.2, ownLoad: 0.5 };

/**
 * Rough-cut capacity planning: which orders to make within a finish, on which options and about when, so that no
 * machine, tool or crew is overloaded in any period. Orders take turns to choose at prices that rise with the load
 * (the method of multipliers). It guides the search, and proves nothing.
 */
export class RoughCut {
  private readonly plant: Plant;
  private readonly random: Random;
  private readonly clock: RateCurve;
  private readonly routes: RouteFinder;
  private readonly loads: Loads;
  private readonly supplies: RateCurve[];
  private readonly orders: Int32Array;
  private readonly isTaken: Uint8Array;
  /** All at `good × MOST_PERIODS + period`. A price is its multiplier, and more or less by the load. */
  private readonly supply: Float64Array;
  private readonly load: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly prices: Float64Array;
  /** What a unit of overload adds to the price. */
  private readonly slope: Float64Array;

  constructor(plant: Plant, random: Random) {
    const { problem } = plant;
    this.plant = plant;
    this.random = random;
    this.clock = shopClock(problem);
    this.supplies = supplies(problem);
    this.loads = new Loads(problem);
    this.routes = new RouteFinder(plant, this.loads, this.clock);
    this.orders = Int32Array.from(plant.openOrders);
    this.isTaken = new Uint8Array(problem.orderCount);
    [this.supply, this.load, this.multipliers, this.prices, this.slope] = [0, 0, 0, 0, 0].map(
      () => new Float64Array(this.supplies.length * MOST_PERIODS),
    );
  }

  /** It goes on from the last prices, and makes one round however short the budget is. */
  outline(finish: number, fill: Fill, budget: Budget): Outline {
    const { routes, multipliers, load } = this;
    const { problem } = this.plant;
    const rounds = this.isTaken.includes(1) ? ROUNDS.later : ROUNDS.first;
    const edges = this.setPeriods(finish, fill);
    const merits = new Float64Array(problem.orderCount);
    load.fill(0);
    for (const order of this.orders) if (this.isTaken[order]) this.addLoad(order, 1);
    for (let round = 0; round === 0 || (round < rounds && !budget.spent); round++) {
      const looksBefore = routes.looks;
      this.chooseRoutes(merits);
      budget.meter.work += WORK.look * (routes.looks - looksBefore) + WORK.step * problem.stepCount + load.length;
    }
    const prices = new PriceTable(this.loads, problem.optionTime, edges, multipliers.slice());
    return { prices, merits, starts: routes.start.map((start) => this.clock.timeOf(start)) };
  }

  private chooseRoutes(merits: Float64Array): void {
    const { orders, multipliers, load, supply, slope, isTaken } = this;
    const { required } = this.plant.problem;
    for (let at = 0; at < load.length; at++) this.reprice(at);
    this.random.shuffle(orders);
    for (const order of orders) {
      if (isTaken[order]) this.addLoad(order, -1);
      merits[order] = this.routes.find(order, this.prices, evenOffset(order));
      isTaken[order] = Number(merits[order] > (required[order] ? -Infinity : 0));
      if (isTaken[order]) this.addLoad(order, 1);
    }
    for (let at = 0; at < load.length; at++)
      multipliers[at] = Math.max(0, multipliers[at] + PRICING.lasting * slope[at] * (load[at] - supply[at]));
  }

  /** Stretches the last prices and routes to the new finish, and returns the periods' edges. */
  private setPeriods(finish: number, { usage, stretch }: Fill): number[] {
    const { routes, clock, plant, supply, slope, multipliers } = this;
    // A finish before the first shift has no working time, and periods need a length.
    const span = clock.totalAt(finish) || plant.typicalTime;
    const count = Math.max(1, Math.min(MOST_PERIODS, Math.round(span / (SHORTEST_PERIOD * plant.typicalTime))));
    const [oldCount, oldMultipliers] = [routes.periodCount, multipliers.slice()];
    const growth = span / (oldCount * routes.periodLength);
    for (let step = 0; step < routes.start.length; step++) routes.start[step] *= growth;
    routes.periodCount = count;
    routes.periodLength = span / count;
    routes.pace = Math.min(1, span / finish);
    routes.stretch = stretch;
    const edges = Array.from({ length: count + 1 }, (_, at) => Math.min(finish, clock.timeOf((span * at) / count)));
    for (const list of [supply, slope, multipliers]) list.fill(0);
    this.supplies.forEach((curve, good) => {
      for (let period = 0, at = good * MOST_PERIODS; period < count; period++, at++) {
        supply[at] = usage * (curve.totalAt(edges[period + 1]) - curve.totalAt(edges[period]));
        slope[at] = (PRICING.slope * plant.typicalRent) / Math.max(supply[at], routes.periodLength / 2);
        multipliers[at] = oldMultipliers[good * MOST_PERIODS + Math.floor(((period + 0.5) * oldCount) / count)];
      }
    });
    return edges;
  }

  private reprice(at: number): void {
    const overload = this.load[at] + PRICING.ownLoad * this.plant.typicalTime - this.supply[at];
    this.prices[at] = Math.max(0, this.multipliers[at] + this.slope[at] * overload);
  }

  private addLoad(order: number, sign: number): void {
    const { load, routes } = this;
    const { periodLength, periodCount } = routes;
    const { stepStart, optionTime } = this.plant.problem;
    const { start: loadStart, good, work } = this.loads;
    for (let step = stepStart[order]; step < stepStart[order + 1]; step++) {
      const option = routes.option[step];
      const from = routes.start[step] / periodLength;
      const length = optionTime[option] / periodLength;
      for (let period = Math.min(periodCount - 1, from | 0), left = 1; left > 0; period++) {
        const share = period + 1 < periodCount ? Math.min(left, (period + 1 - Math.max(period, from)) / length) : left;
        left -= share;
        for (let entry = loadStart[option]; entry < loadStart[option + 1]; entry++) {
          load[good[entry] * MOST_PERIODS + period] += sign * share * work[entry];
          this.reprice(good[entry] * MOST_PERIODS + period);
        }
      }
    }
  }
}
