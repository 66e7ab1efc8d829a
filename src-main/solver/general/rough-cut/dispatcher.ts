import { changeoverEntry } from '#shared/planning/changeovers.ts';
import { OVERLAP_TOLERANCE } from '#shared/planning/free-capacity.ts';
import { lateCostAt } from '#shared/planning/lots.ts';
import { Timeline, type Placement } from '#shared/planning/timeline.ts';
import type { Meter } from '../../engine/budget.ts';
import { leastPrice, priceOf } from '../guide.ts';
import { placePins, soonest } from '../place-pins.ts';
import { completeLots, type LotList, type Plant } from '../plant.ts';
import { NONE } from '../schedule.ts';
import type { Outline } from './rough-cut.ts';

const WORK = { option: 1.5, step: 3, lot: 130 };
/** Of the steps that are ready, so many with the earliest targets compete: for each machine, and at most. */
const RIVALS = { perMachine: 5, most: 120, mostOptions: 1500 };
/**
 * What a time unit weighs, in multiples of what a machine typically earns in it. Among steps: a later `start`, and a
 * later `target`. Among a step's options: a later `end`, and one that is `overdue`. For an order: each unit of `delay`
 * behind its target, which the orders after it would have to bear.
 */
const WEIGHT = { start: 3.5, target: 0.2, end: 1.1, overdue: 10, delay: 0.3 };
/** A changeover counts this many times, since the machine often has to change back. */
const CHANGEOVER_WEIGHT = 2.5;
/** An order that is behind its target is left out once its merit falls below this share of a typical margin. */
const LEAST_MERIT = -0.11;
/** A required order is urgent with less than this many times its work left, and then gains so many typical times. */
const URGENT = { flow: 2.5, lead: 1 };

/** Turns a rough-cut plan into a real one, forward in time, so that no machine or crew is left with small gaps. */
class Dispatcher {
  private readonly plant: Plant;
  private readonly outline: Outline;
  private readonly limit: number;
  private readonly meter: Meter;
  private readonly timeline: Timeline;
  /** By option: the rent, and what it costs with its rent beyond the step's cheapest. Infinity: it can never run. */
  private readonly rents: Float64Array;
  private readonly surcharges: Float64Array;
  /** The next step of each order, by falling target. */
  private readonly queue: number[] = [];
  /** By order: whether it is required or has pins. */
  private readonly mustRun: Uint8Array;
  /** By kind of needs: they are not free before then. By tool or crew: the kinds that claim it. */
  private readonly needsFree: Float64Array;
  private readonly claimants: number[][];
  /** What `weigh` found. */
  private option = NONE;
  private start = 0;

  constructor(plant: Plant, outline: Outline, limit: number, meter: Meter) {
    const { problem } = plant;
    this.plant = plant;
    this.outline = outline;
    this.limit = limit;
    this.meter = meter;
    this.timeline = new Timeline(problem);
    this.rents = outline.prices.rents();
    const least = Float64Array.from(problem.stepOrder, (_, step) => leastPrice(problem, this.rents, step));
    this.surcharges = problem.optionTime.map(
      (_, option) => priceOf(problem, this.rents, option) - least[problem.optionStep[option]],
    );
    this.mustRun = problem.required.slice();
    for (const { step } of problem.pins.flat()) this.mustRun[problem.stepOrder[step]] = 1;
    this.needsFree = new Float64Array(problem.needs.length);
    this.claimants = problem.capacities.map(() => []);
    problem.needs.forEach(({ claims }, kind) => claims.forEach(({ resource }) => this.claimants[resource].push(kind)));
    meter.work += WORK.step * problem.optionTime.length;
  }

  run(): LotList | undefined {
    const { plant, timeline, queue, outline } = this;
    const { stepStart, machineCount, stepCount, optionTime } = plant.problem;
    if (!placePins(timeline, soonest)) return undefined;
    for (const order of plant.openOrders) {
      let step = stepStart[order];
      while (step < stepStart[order + 1] && timeline.partsLeft(step) === 0) step++;
      if (step < stepStart[order + 1] && (outline.merits[order] > 0 || this.mustRun[order])) queue.push(step);
    }
    queue.sort((a, b) => outline.starts[b] - outline.starts[a]);
    const affordable = (RIVALS.mostOptions * stepCount) / optionTime.length;
    const rivals = Math.ceil(Math.min(RIVALS.perMachine * machineCount, RIVALS.most, affordable));
    while (queue.length > 0) this.placeNext(Math.max(0, queue.length - rivals));
    return completeLots(timeline);
  }

  /** Places the best step of the queue from `first` on, gives its order up, or learns that it has to wait. */
  private placeNext(first: number): void {
    const { queue, timeline } = this;
    let [least, turn, option, start] = [Infinity, NONE, NONE, 0];
    for (let at = queue.length - 1; at >= first; at--) {
      const score = this.weigh(queue[at]);
      if (this.option === NONE) return void queue.splice(at, 1);
      if (score >= least) continue;
      least = score;
      turn = at;
      ({ option, start } = this);
    }
    const lot = timeline.tryLot(option, timeline.partsLeft(queue[turn]));
    this.meter.work += WORK.lot;
    if (!lot) this.surcharges[option] = Infinity;
    else if (lot.changeoverStart > start + OVERLAP_TOLERANCE) this.learnWait(lot);
    else {
      queue.splice(turn, 1);
      if (this.isWorthIt(lot)) this.add(lot);
    }
  }

  /** Finds the step's best option, and says how good it is to place that next: lower is better. */
  private weigh(step: number): number {
    const { plant, timeline, rents, surcharges, needsFree } = this;
    const { problem, tail, typicalRent } = plant;
    const { changeovers, optionTime, stepOptionStart } = problem;
    const order = problem.stepOrder[step];
    const ready = timeline.readyFor(step);
    const latestEnd = Math.min(this.limit, plant.latestEnd[order]);
    let least = Infinity;
    let leastLoss = 0;
    this.option = NONE;
    for (let option = stepOptionStart[step]; option < stepOptionStart[step + 1]; option++) {
      const machine = problem.optionMachine[option];
      const start = Math.max(ready, timeline.machineFree[machine], needsFree[problem.optionNeeds[option]]);
      const entry = changeoverEntry(
        changeovers,
        machine,
        timeline.machineFamily[machine],
        problem.optionFamily[option],
      );
      const changeover = changeovers.cost[entry] + changeovers.time[entry] * rents[option];
      const loss = surcharges[option] + CHANGEOVER_WEIGHT * changeover;
      const end = start + changeovers.time[entry] + optionTime[option] + tail[step];
      const time = WEIGHT.end * end + WEIGHT.overdue * Math.max(0, end - latestEnd);
      const score = loss + lateCostAt(problem, order, end) + typicalRent * time;
      if (score >= least) continue;
      least = score;
      leastLoss = loss;
      this.option = option;
      this.start = start;
    }
    this.meter.work += WORK.step + WORK.option * (stepOptionStart[step + 1] - stepOptionStart[step]);
    if (this.option === NONE) return Infinity;
    const isUrgent =
      this.mustRun[order] && this.start + URGENT.flow * (optionTime[this.option] + tail[step]) > latestEnd;
    const start = this.start - (isUrgent ? URGENT.lead * plant.typicalTime : 0);
    return leastLoss + typicalRent * (WEIGHT.start * start + WEIGHT.target * this.outline.starts[step]);
  }

  private learnWait({ option, resource, changeoverStart }: Placement): void {
    for (const kind of [this.plant.problem.optionNeeds[option], ...(this.claimants[resource] ?? [])])
      this.needsFree[kind] = Math.max(this.needsFree[kind], changeoverStart);
  }

  /** Leaving out the weakest orders keeps a backlog from making all later ones late. */
  private isWorthIt({ order, step, start, end }: Placement): boolean {
    const { problem, tail, latestEnd, typicalRent, typicalMargin } = this.plant;
    if (this.mustRun[order]) return true;
    const orderEnd = end + tail[step];
    if (orderEnd > Math.min(this.limit, latestEnd[order])) return false;
    if (step > problem.stepStart[order]) return true;
    const delay = Math.max(0, start - this.outline.starts[step]);
    const lateness = lateCostAt(problem, order, orderEnd) - lateCostAt(problem, order, orderEnd - delay);
    return this.outline.merits[order] - lateness - WEIGHT.delay * typicalRent * delay >= LEAST_MERIT * typicalMargin;
  }

  private add(lot: Placement): void {
    const { queue } = this;
    const { starts } = this.outline;
    const next = lot.step + 1;
    this.timeline.add(lot);
    if (next === this.plant.problem.stepStart[lot.order + 1]) return;
    queue.splice(queue.findLastIndex((step) => starts[step] >= starts[next]) + 1, 0, next);
  }
}

/** It aims at `limit`, but required orders may end later or miss a deadline. Undefined where the pins do not fit. */
export function dispatch(plant: Plant, outline: Outline, limit: number, meter: Meter): LotList | undefined {
  return new Dispatcher(plant, outline, limit, meter).run();
}
