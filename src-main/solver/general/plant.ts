import { orderAlone } from '#shared/planning/alone.ts';
import { DEADLINE_TOLERANCE, type IndexedProblem } from '#shared/planning/indexed-problem.ts';
import { lateCostAt, runTime, type NumberedLot } from '#shared/planning/lots.ts';
import type { Figures } from '#shared/planning/plan.ts';
import type { Placement, Timeline } from '#shared/planning/timeline.ts';
import type { Timing } from './fields.ts';
import { splitIntoLanes, type Demand } from './lanes.ts';

/** The search makes no more lots of one step than this, beside pinned ones. Nobody wants a plan in crumbs. */
const MOST_LOTS = 20;

/** Lots in an order in which they can run. */
export interface LotList {
  options: Int32Array;
  parts: Uint8Array;
}

/** A plan as threads and archives hold it. */
export interface Candidate extends LotList, Figures {
  starts: Float64Array;
  /** Its lots and changeovers. */
  clutter: number;
}

export const listOf = (lots: readonly NumberedLot[]): LotList => ({
  options: Int32Array.from(lots, ({ option }) => option),
  parts: Uint8Array.from(lots, ({ parts }) => parts),
});

export function candidateOf({ makespan, profit, placements }: Timeline): Candidate {
  const clutter = placements.length + placements.filter(({ changeoverTime }) => changeoverTime > 0).length;
  return {
    makespan,
    profit,
    clutter,
    ...listOf(placements),
    starts: Float64Array.from(placements, (lot) => lot.changeoverStart),
  };
}

/** The lots of the timeline's complete orders, by start. */
export function completeLots(timeline: Timeline): LotList {
  const isComplete = ({ order }: Placement) => timeline.partsLeft(timeline.problem.stepStart[order + 1] - 1) === 0;
  return listOf(timeline.placements.filter(isComplete).sort((a, b) => a.changeoverStart - b.changeoverStart));
}

const mean = (values: number[], otherwise: number) =>
  values.reduce((sum, value) => sum + value, 0) / values.length || otherwise;

function hasWholeTimes(problem: IndexedProblem): boolean {
  const { optionTime, optionSetup, stepWait, stepRelease, release, availableFrom, changeovers } = problem;
  const times = [optionTime, optionSetup, stepWait, stepRelease, release, availableFrom, changeovers.time];
  return [...times, ...problem.downtime, ...problem.capacities.map(({ from }) => from)].every((list) =>
    list.every((time) => Number.isInteger(time) || time === -Infinity),
  );
}

/** What the search derives from a problem once. Each step owns a run of slots, one for each lot that it may have. */
export class Plant {
  readonly problem: IndexedProblem;
  readonly timing: Timing;
  readonly finishBy: number;
  readonly demands: Demand[];
  readonly chainCount: number;
  readonly usesCalendar: boolean;
  readonly hasPins: boolean;
  readonly hasChangeovers: boolean;
  /** Every plan earns the same, so only the makespan counts. */
  readonly isMoneyless: boolean;
  /** A flexible job shop in which every order is required and every step takes time. */
  readonly isJobShop: boolean;
  /** Every start and end is a whole number. */
  readonly wholeTimes: boolean;
  readonly slotCount: number;
  /** A step's slots are those from `slotStart[step]` up to `slotStart[step + 1]`. */
  readonly slotStart: Int32Array;
  readonly slotStep: Int32Array;
  /** By step: the least time from its end to its order's end. */
  readonly tail: Float64Array;
  /** By step: the least that its order's later steps cost. */
  readonly leastCostAfter: Float64Array;
  /** By order: its deadline, or `finishBy` where that is earlier. */
  readonly latestEnd: Float64Array;
  /** By order: no plan ends it earlier, and in none does it earn more, changeovers aside. */
  readonly earliestEnd: Float64Array;
  readonly mostProfit: Float64Array;
  /** By order: its steps' least times together. */
  readonly leastWork: Float64Array;
  /** The orders that may be worth accepting or have to be, and the required ones that no plan can hold. */
  readonly openOrders: number[] = [];
  readonly isOpen: Uint8Array;
  readonly impossibleOrders: number[] = [];
  /** No required order lets a plan end earlier. */
  readonly leastMakespan: number;
  /** A typical step's time, and what a time unit of one order's delay typically costs. */
  readonly typicalTime: number;
  readonly typicalMargin: number;
  readonly typicalLateCost: number;
  /** What a time unit of a machine typically earns, and never 0. */
  readonly typicalRent: number;
  /** What a typical move changes, in money. With no money, a time unit counts as 1. */
  readonly typicalChange: number;

  /** A part of a `whole` takes what is typical from that. */
  constructor(problem: IndexedProblem, timing: Timing, finishBy = Infinity, whole?: Plant) {
    this.timing = timing;
    this.problem = problem;
    this.finishBy = finishBy;
    ({ demands: this.demands, chainCount: this.chainCount } = splitIntoLanes(problem));
    this.usesCalendar = this.demands.some(({ rest }) => rest.claims.length > 0);
    this.hasPins = problem.pins.some((pins) => pins.length > 0);
    this.hasChangeovers = problem.changeovers.entries.size > 0;

    const slots = new Int32Array(problem.stepCount).fill(MOST_LOTS);
    for (const { step } of problem.pins.flat()) slots[step]++;
    this.slotStart = new Int32Array(problem.stepCount + 1);
    slots.forEach(
      (count, step) => (this.slotStart[step + 1] = this.slotStart[step] + Math.min(count, problem.stepParts[step])),
    );
    this.slotCount = this.slotStart[problem.stepCount];
    this.slotStep = new Int32Array(this.slotCount);
    slots.forEach((_, step) => this.slotStep.fill(step, this.slotStart[step], this.slotStart[step + 1]));

    this.tail = new Float64Array(problem.stepCount);
    this.leastCostAfter = new Float64Array(problem.stepCount);
    this.latestEnd = problem.deadline.map((deadline) => Math.min(deadline, finishBy));
    this.earliestEnd = new Float64Array(problem.orderCount);
    this.mostProfit = new Float64Array(problem.orderCount);
    this.leastWork = new Float64Array(problem.orderCount);
    for (let order = 0; order < problem.orderCount; order++) this.weigh(order);

    const open = this.openOrders;
    this.isOpen = new Uint8Array(problem.orderCount);
    for (const order of open) this.isOpen[order] = 1;
    this.leastMakespan = open.reduce(
      (end, order) => Math.max(end, problem.required[order] * this.earliestEnd[order]),
      0,
    );
    const isFree = (costs: Float64Array) => costs.every((cost) => cost === 0);
    this.isMoneyless =
      open.every(
        (order) => problem.required[order] && (problem.due[order] === Infinity || problem.tardinessCost[order] === 0),
      ) && [problem.optionCost, problem.optionSetupCost, problem.changeovers.cost].every(isFree);
    this.isJobShop =
      timing === 'graph' && problem.required.every(Boolean) && problem.optionTime.every((time) => time > 0);
    this.wholeTimes = this.slotCount === problem.stepCount && hasWholeTimes(problem);
    const stepsOf = (order: number) => problem.stepStart[order + 1] - problem.stepStart[order];
    const isDated = (order: number) => problem.due[order] < Infinity;
    this.typicalTime =
      whole?.typicalTime ??
      mean(
        open.map((order) => this.leastWork[order] / stepsOf(order)),
        1,
      );
    this.typicalMargin =
      whole?.typicalMargin ??
      mean(
        open.map((order) => Math.max(0, this.mostProfit[order])),
        0,
      );
    this.typicalLateCost =
      whole?.typicalLateCost ??
      mean(
        open.map((order) => (isDated(order) ? problem.tardinessCost[order] : 0)),
        0,
      );
    const lateness = this.typicalLateCost * this.typicalTime;
    const margin = (this.typicalMargin * problem.orderCount) / problem.stepCount;
    this.typicalRent = whole?.typicalRent ?? (margin / this.typicalTime || this.typicalLateCost || 1);
    this.typicalChange =
      whole?.typicalChange ??
      ((lateness > 0 && margin > 0 ? Math.sqrt(lateness * margin) : lateness + margin) || this.typicalTime);
  }

  private weigh(order: number): void {
    const { problem } = this;
    let after = 0;
    let costAfter = 0;
    for (let step = problem.stepStart[order + 1] - 1; step >= problem.stepStart[order]; step--) {
      this.tail[step] = after + problem.stepWait[step];
      this.leastCostAfter[step] = costAfter;
      let least = Infinity;
      let cheapest = Infinity;
      for (let option = problem.stepOptionStart[step]; option < problem.stepOptionStart[step + 1]; option++) {
        cheapest = Math.min(cheapest, problem.optionCost[option]);
        least = Math.min(least, problem.optionSetup[option] + runTime(problem, option, problem.stepParts[step]));
      }
      costAfter += cheapest;
      this.leastWork[order] += least;
      after = this.tail[step] + least;
    }
    const { earliestEnd, leastCost } = orderAlone(problem, order);
    this.earliestEnd[order] = earliestEnd;
    const fits = earliestEnd < Infinity && earliestEnd <= this.latestEnd[order] + DEADLINE_TOLERANCE;
    this.mostProfit[order] = fits ? problem.revenue[order] - leastCost - lateCostAt(problem, order, earliestEnd) : 0;
    // An order that loses money may still pay as a bridge between two families.
    const mayPay = this.mostProfit[order] > 0 || this.hasChangeovers;
    if (fits && (mayPay || problem.required[order])) this.openOrders.push(order);
    else if (problem.required[order]) this.impossibleOrders.push(order);
  }
}
