import { changeoverEntry } from '#shared/planning/changeovers.ts';
import { groupBy } from '#shared/collections.ts';
import { lateCostAt } from '#shared/planning/lots.ts';
import { ResourceCalendar } from '#shared/planning/resource-calendar.ts';
import type { Random } from '../../random.ts';
import { listOf, Plant, type Candidate, type LotList } from '../plant.ts';
import { Guide, meritOf } from '../guide.ts';
import type { PriceTable } from '../rough-cut/price-table.ts';
import { NONE, type Schedule } from '../schedule.ts';
import { buildPart, type PartOrder, type PartStep, type Stopper } from './part-builder.ts';

/** Rejected orders that a window may take, for each order that it has. */
const CANDIDATE_SHARE = 0.8;
const LEAST_CANDIDATES = 20;
/** So that other orders get a try each time, up to this share of a typical margin is added to their merits. */
const MERIT_NOISE = 0.3;

/**
 * The lots of a large plan from one position of its list up to another, as a problem of their own. All others stay
 * where they are, so what the window gains, the plan gains.
 */
export class TimeWindow {
  readonly plant: Plant;
  readonly guide: Guide;
  /** The window as the plan has it now. */
  readonly lots: LotList;
  private readonly schedule: Schedule;
  private readonly from: number;
  private readonly to: number;
  private readonly opens: number;
  private readonly rents: Float64Array;
  private readonly wholeOptions: Int32Array;

  /** No order may end after `limit`. Pinned lots must lie before `from`. */
  constructor(schedule: Schedule, from: number, to: number, limit: number, prices: PriceTable, random: Random) {
    const { plant, list } = schedule;
    this.schedule = schedule;
    this.from = from;
    this.to = to;
    this.opens = from > 0 ? schedule.start[list[from - 1]] : 0;
    const inside = Array.from(list.subarray(from, to));
    const lastEnd = inside.reduce(
      (end, lot) => Math.max(end, schedule.end[lot] + plant.problem.stepWait[plant.slotStep[lot]]),
      0,
    );
    const closes = to < schedule.length ? Math.min(limit, lastEnd + plant.typicalTime) : limit;
    this.rents = prices.rents(this.opens, closes);
    const byOrder = groupBy(inside, (lot) => plant.problem.stepOrder[plant.slotStep[lot]]);
    const orders = [...byOrder].map(([order, lots]) => this.partOf(order, lots, closes));
    orders.push(...this.candidates(Math.max(LEAST_CANDIDATES, CANDIDATE_SHARE * orders.length), closes, random));
    const { start, stoppers } = this.edges(closes);
    const { problem, wholeOptions } = buildPart(plant.problem, start, orders, stoppers);
    this.wholeOptions = wholeOptions;
    this.plant = new Plant(problem, 'decoder', Infinity, plant);
    const rents = Float64Array.from(wholeOptions, (option) => (option === NONE ? 0 : this.rents[option]));
    const merits = problem.revenue.map((_, order) => meritOf(problem, rents, order, this.plant.earliestEnd[order]));
    this.guide = new Guide(this.plant, rents, merits);
    const ownOption = new Map(Array.from(wholeOptions, (option, own) => [option, own]));
    const lots = [
      ...inside.map((lot) => ({ option: ownOption.get(schedule.option[lot]) ?? NONE, parts: schedule.parts[lot] })),
      ...stoppers.map((_, at) => ({ option: wholeOptions.length - stoppers.length + at, parts: 1 })),
    ];
    this.lots = listOf(lots.filter(({ option }) => this.plant.isOpen[problem.optionOrder[option]]));
  }

  /** The whole plan with the window as `found` has it. */
  merged(found: Candidate): LotList {
    const { list, length, option, parts, start } = this.schedule;
    const outside = [...list.subarray(0, this.from), ...list.subarray(this.to, length)];
    const lots = outside.map((lot) => ({ option: option[lot], parts: parts[lot], start: start[lot] }));
    const inside = Array.from(found.options, (own, at) => ({
      option: this.wholeOptions[own],
      parts: found.parts[at],
      start: found.starts[at],
    }));
    lots.splice(this.from, 0, ...inside.filter((lot) => lot.option !== NONE));
    return listOf(lots.sort((a, b) => a.start - b.start));
  }

  private partOf(order: number, inside: number[], closes: number): PartOrder {
    const { parts, position, start, end, plant } = this.schedule;
    const { problem, slotStart, slotStep } = plant;
    const lastInside = slotStep[inside[inside.length - 1]];
    const steps: PartStep[] = [];
    let deadline = Math.min(plant.latestEnd[order], closes);
    let [isBegun, goesOn] = [false, false];
    for (let step = problem.stepStart[order], ready = 0; step < problem.stepStart[order + 1]; step++) {
      const own = {
        step,
        parts: 0,
        release: Math.max(ready, this.opens, problem.release[order], problem.stepRelease[step]),
      };
      for (let lot = slotStart[step]; lot < this.schedule.slotsEnd[step]; lot++) {
        if (parts[lot] === 0) continue;
        if (position[lot] < this.from) [isBegun, ready] = [true, Math.max(ready, end[lot] + problem.stepWait[step])];
        else if (position[lot] < this.to) own.parts += parts[lot];
        else [goesOn, deadline] = [true, step > lastInside ? Math.min(deadline, start[lot]) : deadline];
      }
      if (own.parts > 0) steps.push(own);
    }
    const endsInside = lastInside === problem.stepStart[order + 1] - 1;
    return {
      order: endsInside ? order : NONE,
      required: isBegun || goesOn || problem.required[order] === 1,
      deadline,
      steps,
    };
  }

  /** The rejected orders that promise most beyond their rents in this window. */
  private candidates(count: number, closes: number, random: Random): PartOrder[] {
    const { orders, acceptedCount, plant } = this.schedule;
    const { problem, earliestEnd, leastWork, mostProfit, latestEnd } = plant;
    const promising = Array.from(orders.subarray(acceptedCount)).flatMap((order) => {
      const end = Math.max(earliestEnd[order], this.opens + leastWork[order]);
      const profit =
        mostProfit[order] - lateCostAt(problem, order, end) + lateCostAt(problem, order, earliestEnd[order]);
      if (profit <= 0 || end > Math.min(closes, latestEnd[order])) return [];
      return [
        {
          order,
          promise: meritOf(problem, this.rents, order, end) + MERIT_NOISE * plant.typicalMargin * random.next(),
        },
      ];
    });
    return promising
      .sort((a, b) => b.promise - a.promise)
      .slice(0, count)
      .map(({ order }) => ({
        order,
        required: false,
        deadline: Math.min(closes, latestEnd[order]),
        steps: Array.from({ length: problem.stepStart[order + 1] - problem.stepStart[order] }, (_, at) => {
          const step = problem.stepStart[order] + at;
          return {
            step,
            parts: problem.stepParts[step],
            release: Math.max(this.opens, problem.release[order], problem.stepRelease[step]),
          };
        }),
      }));
  }

  /** What the lots before and after the window leave of machines, tools and crews. */
  private edges(closes: number) {
    const { list, length, option, start, setupEnd, end, familyAfter, plant } = this.schedule;
    const { problem } = plant;
    const availableFrom = problem.availableFrom.map((from) => Math.max(from, this.opens));
    const initialFamily = problem.initialFamily.slice();
    const families = problem.initialFamily.slice();
    const calendar = new ResourceCalendar(problem.capacities);
    const stoppers = new Map<number, Stopper>();
    for (let at = 0; at < length; at++) {
      const lot = list[at];
      const machine = problem.optionMachine[option[lot]];
      if (at < this.from) {
        availableFrom[machine] = Math.max(availableFrom[machine], end[lot]);
        initialFamily[machine] = familyAfter[lot];
      } else if (at >= this.to && !stoppers.has(machine)) {
        const family = problem.optionFamily[option[lot]];
        const changeover =
          problem.changeovers.time[changeoverEntry(problem.changeovers, machine, families[machine], family)];
        const time = Math.ceil(2 * closes);
        stoppers.set(machine, { machine, family, time, deadline: start[lot] + changeover + time });
      }
      families[machine] = familyAfter[lot];
      if ((at < this.from || at >= this.to) && end[lot] > this.opens && start[lot] < closes) {
        calendar.take(problem.needs[problem.optionNeeds[option[lot]]], start[lot], setupEnd[lot], end[lot], 1);
      }
    }
    return {
      start: { availableFrom, initialFamily, capacities: calendar.leftFrom(this.opens) },
      stoppers: [...stoppers.values()],
    };
  }
}
