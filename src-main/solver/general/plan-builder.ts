import { firstIndex } from '#shared/first-index.ts';
import { changeoverEntry, NO_FAMILY } from '#shared/planning/changeovers.ts';
import { DEADLINE_TOLERANCE } from '#shared/planning/indexed-problem.ts';
import { lateCostAt, runTime } from '#shared/planning/lots.ts';
import { Timeline, type Placement } from '#shared/planning/timeline.ts';
import type { Meter } from '../engine/budget.ts';
import type { Random } from '../random.ts';
import { placePins, soonest } from './place-pins.ts';
import type { LotList, Plant } from './plant.ts';

const WORK = { gap: 1.2, trial: 60, lot: 150 };

/** Builds a plan order by order, each step in the best gap that is left. Nothing that is placed moves again. */
export class PlanBuilder {
  /** What a time unit of a machine is worth, when a quick option is weighed against a cheap one. */
  timePrice = 0;
  readonly timeline: Timeline;
  private readonly plant: Plant;
  private readonly meter: Meter;
  /** By machine, by start. */
  private readonly rows: Placement[][];
  /** By order: whether some of it is placed. */
  private readonly isBegun: Uint8Array;

  constructor(plant: Plant, meter: Meter) {
    this.plant = plant;
    this.meter = meter;
    this.timeline = new Timeline(plant.problem);
    this.rows = plant.problem.machineIds.map(() => []);
    this.isBegun = new Uint8Array(plant.problem.orderCount);
  }

  /** Begins with the pins, and then with those of `lots` that still fit after them. False where the pins do not. */
  begin(lots: LotList | undefined, random?: Random): boolean {
    const { timeline } = this;
    const { problem } = timeline;
    const choose = random ? (all: Placement[]) => all[random.below(all.length)] : soonest;
    if (!placePins(timeline, choose)) return false;
    const pinned = timeline.placements.map(({ option }) => option);
    for (const [at, option] of lots?.options.entries() ?? []) {
      const parts = lots?.parts[at] ?? 0;
      const isPlaced = pinned.includes(option) && pinned.splice(pinned.indexOf(option), 1).length > 0;
      const step = problem.optionStep[option];
      const isReady = step === problem.stepStart[problem.stepOrder[step]] || timeline.partsLeft(step - 1) === 0;
      if (isPlaced || !isReady || timeline.partsLeft(step) === 0 || !this.plant.isOpen[problem.stepOrder[step]])
        continue;
      timeline.place(option, Math.min(parts, timeline.partsLeft(step)));
    }
    for (const placement of timeline.placements) {
      this.rows[placement.machine].push(placement);
      this.isBegun[placement.order] = 1;
    }
    this.meter.work += WORK.lot * timeline.placements.length;
    return true;
  }

  /** Adds the order's missing steps. One that need not be accepted is left out unless it pays and ends by `limit`. */
  add(order: number, limit: number): void {
    const { timeline, plant } = this;
    const { problem } = plant;
    const isOptional = !problem.required[order] && !this.isBegun[order];
    const latestEnd = isOptional ? Math.min(limit, plant.latestEnd[order]) + DEADLINE_TOLERANCE : Infinity;
    if (plant.earliestEnd[order] > latestEnd) return;
    const mark = timeline.mark();
    const profitBefore = timeline.profit;
    let fits = true;
    for (let step = problem.stepStart[order]; fits && step < problem.stepStart[order + 1]; step++) {
      while (fits && timeline.partsLeft(step) > 0) {
        const parts = timeline.partsLeft(step);
        // A tool that is there only for short spells may still take the step part by part.
        fits = this.placeLot(step, parts, latestEnd) || (!isOptional && parts > 1 && this.placeLot(step, 1, latestEnd));
      }
    }
    if (fits && (!isOptional || timeline.profit > profitBefore)) return;
    for (const placement of timeline.placements.slice(mark)) {
      const row = this.rows[placement.machine];
      row.splice(row.lastIndexOf(placement), 1);
    }
    timeline.rewind(mark);
  }

  private placeLot(step: number, parts: number, latestEnd: number): boolean {
    const { problem, tail, latestEnd: deadlines } = this.plant;
    const order = problem.stepOrder[step];
    const ready = this.timeline.readyFor(step);
    let best: { placement: Placement; turn: number; score: number } | undefined;
    for (let option = problem.stepOptionStart[step]; option < problem.stepOptionStart[step + 1]; option++) {
      const found = this.firstGap(
        option,
        parts,
        ready,
        latestEnd - (parts === problem.stepParts[step] ? tail[step] : 0),
      );
      if (!found) continue;
      const { end, optionCost, changeoverCost, changeoverTime, processingTime } = found.placement;
      const overdue = Math.max(0, end + tail[step] - deadlines[order]);
      const time = changeoverTime + processingTime + (end - ready) / 2 + 100 * overdue;
      const score = optionCost + changeoverCost + lateCostAt(problem, order, end + tail[step]) + this.timePrice * time;
      if (!best || score < best.score) best = { ...found, score };
    }
    if (!best) return false;
    this.timeline.add(best.placement);
    this.rows[best.placement.machine].splice(best.turn, 0, best.placement);
    this.meter.work += WORK.lot;
    return true;
  }

  private firstGap(option: number, parts: number, ready: number, latestEnd: number) {
    const { problem } = this.plant;
    const machine = problem.optionMachine[option];
    const row = this.rows[machine];
    const work = problem.optionSetup[option] + runTime(problem, option, parts);
    const first = firstIndex(
      row.length,
      (at) => row[at].changeoverStart >= ready + work && row[at].changeoverStart > ready,
    );
    for (let turn = Math.max(first, problem.pins[machine].length); turn <= row.length; turn++) {
      const free = turn > 0 ? row[turn - 1].end : problem.availableFrom[machine];
      const until = turn < row.length ? row[turn].changeoverStart : Infinity;
      this.meter.work += WORK.gap;
      if (Math.max(free, ready) + work > latestEnd) return null;
      if (free + work > until || free === until) continue;
      this.meter.work += WORK.trial;
      const family = this.familyBefore(machine, turn);
      const placement = this.timeline.tryAfter(option, parts, ready, free, family);
      if (!placement || placement.end > latestEnd) return null;
      if (placement.end <= until && !this.lengthensChangeover(option, turn, family)) return { placement, turn };
      while (
        turn < row.length &&
        row[turn].end < placement.changeoverStart &&
        turn + 1 < row.length &&
        row[turn + 1].changeoverStart < placement.end
      )
        turn++;
    }
    return null;
  }

  private familyBefore(machine: number, turn: number): number {
    const { problem, hasChangeovers } = this.plant;
    for (let at = turn - 1; hasChangeovers && at >= 0; at--) {
      const family = problem.optionFamily[this.rows[machine][at].option];
      if (family !== NO_FAMILY) return family;
    }
    return problem.initialFamily[machine];
  }

  private lengthensChangeover(option: number, turn: number, familyBefore: number): boolean {
    const { optionFamily, optionMachine, changeovers } = this.plant.problem;
    const machine = optionMachine[option];
    const next = this.rows[machine].at(turn);
    if (!next || optionFamily[option] === NO_FAMILY || optionFamily[option] === familyBefore) return false;
    return (
      changeovers.time[changeoverEntry(changeovers, machine, optionFamily[option], optionFamily[next.option])] >
      next.changeoverTime
    );
  }
}
