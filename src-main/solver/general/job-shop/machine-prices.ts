import type { Meter } from '../../engine/budget.ts';
import { NONE } from '../schedule.ts';
import type { PartialPlans } from './partial-plans.ts';
import type { Routes } from './routes.ts';

const WORK = { step: 15, stepCell: 0.35, machineCell: 0.6 };
/** Time is cut into cells: this many to a typical step, unless they would be too many. */
const CELLS = { perStep: 4, least: 4, most: 600, mostForAllSteps: 600_000 };

/**
 * A price for each machine's time, at which orders that each go their own cheapest way seldom meet (Lagrangian
 * relaxation, solved by subgradient steps). It tells what the rest of a partial plan is likely to cost.
 */
export class MachinePrices {
  /** By machine: the share of its time that is for sale. */
  readonly capacity: Float64Array;
  private readonly routes: Routes;
  private readonly meter: Meter;
  private readonly cellCount: number;
  private readonly cellsPerTime: number;
  /** At `machine × cellCount + cell`: the latest price, its running mean, the demand, and the price of all earlier cells. */
  private readonly price: Float64Array;
  private readonly meanPrice: Float64Array;
  private readonly demand: Float64Array;
  private readonly priceBefore: Float64Array;
  /** At `step × cellCount + cell`: the least that it and its order's later steps cost from then on, lateness included. */
  private readonly costToGo: Float64Array;
  /** By step: the whole cells that all steps with lower numbers take. */
  private readonly cellsBefore: Float64Array;

  /** Time after `horizon` is free. */
  constructor(routes: Routes, horizon: number, typicalTime: number, meter: Meter) {
    const { machineCount, stepCount } = routes.problem;
    this.routes = routes;
    this.meter = meter;
    const wanted = (CELLS.perStep * horizon) / typicalTime;
    this.cellCount = CELLS.least + Math.ceil(Math.min(wanted, CELLS.most, CELLS.mostForAllSteps / stepCount));
    this.cellsPerTime = this.cellCount / horizon;
    this.capacity = new Float64Array(machineCount);
    this.price = new Float64Array(machineCount * this.cellCount);
    this.meanPrice = new Float64Array(this.price.length);
    this.demand = new Float64Array(this.price.length);
    this.priceBefore = new Float64Array(this.price.length);
    this.costToGo = new Float64Array(stepCount * this.cellCount);
    this.cellsBefore = new Float64Array(stepCount);
    for (let step = 1; step < stepCount; step++)
      this.cellsBefore[step] = this.cellsBefore[step - 1] + Math.floor(routes.lead[step - 1] * this.cellsPerTime);
  }

  /** For a step that can start at this time. As of the last `settle`. */
  costFrom(step: number, time: number): number {
    return this.read(this.costToGo, step, time * this.cellsPerTime);
  }

  /** What the machine's time up to then is worth. As of the last `settle`. */
  worthUntil(machine: number, time: number): number {
    return this.read(this.priceBefore, machine, time * this.cellsPerTime);
  }

  save(): Float64Array {
    return this.meanPrice.slice();
  }

  restore(saved: Float64Array): void {
    this.price.set(saved);
    this.meanPrice.set(saved);
  }

  /** Raises prices where the rest of this plan's orders would meet, and lowers them where a machine would stand idle. */
  adjust(plans: PartialPlans, plan: number, stride: number, weightInMean: number): void {
    const { price, meanPrice, demand, cellCount, cellsPerTime, routes, capacity } = this;
    const { orderCount, machineCount } = routes.problem;
    this.sumUp(price);
    demand.fill(0);
    for (let order = 0; order < orderCount; order++) {
      const step = plans.nextStep[plan * orderCount + order];
      if (step === NONE) continue;
      const start = plans.start[plan * orderCount + order];
      this.priceOrder(order, step, start);
      this.addDemand(order, step, start, plans.free, plan * machineCount);
    }
    for (let machine = 0; machine < machineCount; machine++) {
      const free = plans.free[plan * machineCount + machine] * cellsPerTime;
      for (let cell = Math.floor(free); cell < cellCount; cell++) {
        const at = machine * cellCount + cell;
        const supply = capacity[machine] * (cell < free ? cell + 1 - free : 1);
        const moved = price[at] + stride * (demand[at] - supply);
        price[at] = moved > 0 ? moved : 0;
        meanPrice[at] += weightInMean * (price[at] - meanPrice[at]);
      }
    }
    this.meter.work += WORK.machineCell * price.length;
  }

  /** Makes the mean prices the ones that are read. They swing less than the latest. */
  settle(): void {
    const { stepStart, orderCount } = this.routes.problem;
    this.sumUp(this.meanPrice);
    for (let order = 0; order < orderCount; order++) this.priceOrder(order, stepStart[order], 0);
  }

  /** A straight line between cells, and beyond the last. */
  private read(table: Float64Array, row: number, place: number): number {
    const { cellCount } = this;
    const cell = place < cellCount - 2 ? place | 0 : cellCount - 2;
    const at = row * cellCount + cell;
    return table[at] + (place - cell) * (table[at + 1] - table[at]);
  }

  private sumUp(price: Float64Array): void {
    const { priceBefore, cellCount } = this;
    const cellTime = 1 / this.cellsPerTime;
    for (let row = 0; row < price.length; row += cellCount) {
      let sum = 0;
      for (let at = row; at < row + cellCount; at++) {
        priceBefore[at] = sum;
        sum += price[at] * cellTime;
      }
    }
  }

  /** Fills `costToGo` for the order's steps from `first` on, for the times that they can reach from `start`. */
  private priceOrder(order: number, first: number, start: number): void {
    const { routes, costToGo, priceBefore, cellsBefore, cellCount, cellsPerTime } = this;
    const { time, machine, lead, release } = routes;
    const last = routes.problem.stepStart[order + 1] - 1;
    for (let step = last; step >= first; step--) {
      const reached = Math.min(cellCount - 2, start * cellsPerTime + cellsBefore[step] - cellsBefore[first]) | 0;
      const from = Math.max(reached, Math.min(cellCount - 2, release[step] * cellsPerTime) | 0);
      const length = time[step] * cellsPerTime;
      const reach = lead[step] * cellsPerTime;
      const own = step * cellCount;
      const prices = machine[step] * cellCount;
      const inside = step === last ? from : Math.max(from, cellCount - 1 - Math.floor(reach)) | 0;
      let least = Infinity;
      for (let cell = cellCount - 1; cell >= inside; cell--) {
        const rest =
          step === last
            ? routes.lateCost(order, (cell + reach) / cellsPerTime)
            : this.read(costToGo, step + 1, cell + reach);
        const cost = this.read(priceBefore, machine[step], cell + length) - priceBefore[prices + cell] + rest;
        if (cost < least) least = cost;
        costToGo[own + cell] = least;
      }
      // The same, where no read goes beyond the last cell. Most of the time is spent here.
      const ends = prices + (length | 0);
      const endShare = length - (length | 0);
      const rests = own + cellCount + (reach | 0);
      const restShare = reach - (reach | 0);
      for (let cell = inside - 1; cell >= from; cell--) {
        const end = priceBefore[ends + cell];
        const rest = costToGo[rests + cell];
        const cost =
          end +
          endShare * (priceBefore[ends + cell + 1] - end) -
          priceBefore[prices + cell] +
          rest +
          restShare * (costToGo[rests + cell + 1] - rest);
        if (cost < least) least = cost;
        costToGo[own + cell] = least;
      }
      for (let cell = reached; cell < from; cell++) costToGo[own + cell] = least;
      this.meter.work += WORK.step + WORK.stepCell * (cellCount - reached);
    }
  }

  /** Follows the order's cheapest way: a step waits while that costs nothing. */
  private addDemand(order: number, first: number, start: number, free: Float64Array, freeAt: number): void {
    const { routes, costToGo, demand, cellCount, cellsPerTime } = this;
    const { time, machine, lead, release } = routes;
    let place = start * cellsPerTime;
    for (let step = first; step < routes.problem.stepStart[order + 1]; step++) {
      place = Math.max(place, Math.max(release[step], free[freeAt + machine[step]]) * cellsPerTime);
      if (place >= cellCount) return;
      let cell = place | 0;
      const own = step * cellCount;
      while (cell + 1 < cellCount && costToGo[own + cell + 1] <= costToGo[own + cell]) place = ++cell;
      const end = Math.min(cellCount, place + time[step] * cellsPerTime);
      for (; cell < end; cell++)
        demand[machine[step] * cellCount + cell] += Math.min(end, cell + 1) - Math.max(place, cell);
      place += lead[step] * cellsPerTime;
    }
  }
}
