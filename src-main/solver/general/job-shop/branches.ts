import type { Meter } from '../../engine/budget.ts';
import { NONE } from '../schedule.ts';
import type { MachinePrices } from './machine-prices.ts';
import type { PartialPlans } from './partial-plans.ts';
import type { Routes } from './routes.ts';

const WORK = { order: 1.2, branch: 6, priceRead: 1.2 };
/** So that a few branches are told apart too. */
const SPARE_BUCKETS = 256;

/** The ways to add one step to partial plans, each with the late cost that it is likely to end with. */
export class Branches {
  count = 0;
  /** By branch: `plan × orderCount + order`. */
  private readonly choice: Int32Array;
  private readonly estimate: Float64Array;
  private readonly ranked: Int32Array;
  private readonly bucketStart: Int32Array;
  private readonly routes: Routes;
  private readonly prices: MachinePrices;
  private readonly meter: Meter;
  /** The orders that wait for the machine in question. */
  private readonly queue: Int32Array;
  private queueLength = 0;
  /** Of all other orders: what they cost, and the earliest end of a next step. */
  private costElsewhere = 0;
  private endElsewhere = Infinity;
  /** By machine: when the first order that waits for it can start. */
  private readonly firstStart: Float64Array;

  constructor(routes: Routes, prices: MachinePrices, mostPlans: number, meter: Meter) {
    const { orderCount, machineCount } = routes.problem;
    this.routes = routes;
    this.prices = prices;
    this.meter = meter;
    this.choice = new Int32Array(mostPlans * orderCount);
    this.estimate = new Float64Array(this.choice.length);
    this.ranked = new Int32Array(this.choice.length);
    this.bucketStart = new Int32Array(this.choice.length + SPARE_BUCKETS + 1);
    this.queue = new Int32Array(orderCount);
    this.firstStart = new Float64Array(machineCount);
  }

  /**
   * Takes the machine on which a step can end first, and branches on every step that can start there before that
   * (Giffler and Thompson 1960). A best plan is among those that this rule can make.
   */
  addAllOf(plans: PartialPlans, plan: number): void {
    const { machine, time, problem } = this.routes;
    const { orderCount, machineCount } = problem;
    const { nextStep, start } = plans;
    const own = plan * orderCount;
    let firstEnd = Infinity;
    let firstOrder = 0;
    for (let order = 0; order < orderCount; order++) {
      const step = nextStep[own + order];
      if (step === NONE || start[own + order] + time[step] >= firstEnd) continue;
      firstEnd = start[own + order] + time[step];
      firstOrder = order;
    }
    this.survey(plans, plan, machine[nextStep[own + firstOrder]]);
    const { queue, queueLength, count: before } = this;
    for (let at = 0; at < queueLength; at++)
      if (start[own + queue[at]] < firstEnd || queue[at] === firstOrder) this.add(plans, plan, queue[at]);
    const branchWork = WORK.branch + WORK.priceRead * (queueLength + machineCount);
    this.meter.work += WORK.order * orderCount + (this.count - before) * branchWork;
  }

  /** The choices, roughly from the lowest estimate to the highest. A bucket sort is exact enough, and much quicker. */
  rank(): Int32Array {
    const { count, estimate, bucketStart, ranked, choice } = this;
    let least = Infinity;
    let most = -Infinity;
    for (let branch = 0; branch < count; branch++) {
      if (estimate[branch] < least) least = estimate[branch];
      if (estimate[branch] > most) most = estimate[branch];
    }
    const buckets = count + SPARE_BUCKETS;
    const scale = most > least ? (buckets - 1) / (most - least) : 0;
    bucketStart.fill(0, 0, buckets + 1);
    for (let branch = 0; branch < count; branch++) bucketStart[(((estimate[branch] - least) * scale) | 0) + 1]++;
    for (let bucket = 0; bucket < buckets; bucket++) bucketStart[bucket + 1] += bucketStart[bucket];
    for (let branch = 0; branch < count; branch++)
      ranked[bucketStart[((estimate[branch] - least) * scale) | 0]++] = choice[branch];
    return ranked.subarray(0, count);
  }

  /** Finds what all branches of a plan have in common. */
  private survey({ nextStep, start, lateCost }: PartialPlans, plan: number, taken: number): void {
    const { prices, queue, firstStart } = this;
    const { machine, time, problem } = this.routes;
    const { orderCount, machineCount } = problem;
    const own = plan * orderCount;
    let queueLength = 0;
    let cost = lateCost[plan];
    let firstEnd = Infinity;
    for (let each = 0; each < machineCount; each++) firstStart[each] = Infinity;
    for (let order = 0; order < orderCount; order++) {
      const step = nextStep[own + order];
      if (step === NONE) continue;
      if (machine[step] === taken) {
        queue[queueLength++] = order;
        continue;
      }
      const earliest = start[own + order];
      cost += prices.costFrom(step, earliest);
      if (earliest + time[step] < firstEnd) firstEnd = earliest + time[step];
      if (earliest < firstStart[machine[step]]) firstStart[machine[step]] = earliest;
    }
    this.queueLength = queueLength;
    this.costElsewhere = cost;
    this.endElsewhere = firstEnd;
  }

  /** After `survey`. The estimate is what all orders have yet to pay, and the worth of the machine time that is gone. */
  private add({ nextStep, start, free }: PartialPlans, plan: number, order: number): void {
    const { routes, prices, queue, queueLength, firstStart } = this;
    const { machine, time, problem } = routes;
    const { orderCount, machineCount } = problem;
    const own = plan * orderCount;
    const step = nextStep[own + order];
    const taken = machine[step];
    const end = start[own + order] + time[step];
    const ready = start[own + order] + routes.lead[step];
    let cost = this.costElsewhere;
    let nextEnd = this.endElsewhere;
    firstStart[taken] = Infinity;
    for (let at = 0; at < queueLength; at++) {
      if (queue[at] === order) continue;
      const passed = nextStep[own + queue[at]];
      const earliest = start[own + queue[at]] > end ? start[own + queue[at]] : end;
      cost += prices.costFrom(passed, earliest);
      if (earliest + time[passed] < nextEnd) nextEnd = earliest + time[passed];
      if (earliest < firstStart[taken]) firstStart[taken] = earliest;
    }

    let nextMachine = NONE;
    let nextStart = Infinity;
    if (step + 1 === problem.stepStart[order + 1]) cost += routes.lateCost(order, ready);
    else {
      nextMachine = machine[step + 1];
      nextStart = Math.max(ready, routes.release[step + 1], free[plan * machineCount + nextMachine]);
      cost += prices.costFrom(step + 1, nextStart);
      if (nextStart + time[step + 1] < nextEnd) nextEnd = nextStart + time[step + 1];
    }

    // A machine's time is gone, used or not, until a waiting step can start on it or any other step can arrive.
    for (let each = 0; each < machineCount && nextEnd < Infinity; each++) {
      let until = firstStart[each] < nextEnd ? firstStart[each] : nextEnd;
      if (each === nextMachine && nextStart < until) until = nextStart;
      const busy = each === taken ? end : free[plan * machineCount + each];
      cost += prices.worthUntil(each, busy > until ? busy : until);
    }
    this.choice[this.count] = own + order;
    this.estimate[this.count++] = cost;
  }
}
