import { changeoverEntry, NO_FAMILY } from '#shared/planning/changeovers.ts';
import { lotCost, runTime } from '#shared/planning/lots.ts';
import { finishOfWork } from '#shared/planning/working-time.ts';
import type { Meter } from '../engine/budget.ts';
import type { Random } from '../random.ts';
import type { Change } from './change.ts';
import type { LaneClaim } from './lanes.ts';
import { LINKS, NONE, type Schedule } from './schedule.ts';
import type { Slack } from './slack.ts';

const WORK_PER_PLACE = 16;
/** Places are passed over at random, so that the same question gets other answers. */
const BLINK_RATE = 0.07;
/** Of a step with more options, this many are looked at. */
const MOST_OPTIONS = 10;

/** Finds a good place for a lot from heads and tails alone, with nothing timed again. Set the question, then `find`. */
export class PlaceFinder {
  /** The question: from when the order is ready, which positions of the list are open, and what a time unit costs. */
  ready = 0;
  firstPosition = 0;
  lastPosition = 0;
  haste = 0;
  /** Whether the order's later steps are in the plan, so that their slack counts; else they take `stretch` × their least time. */
  hasLaterSteps = false;
  stretch = 1;
  /** An option to pass over, or `NONE`. */
  barredOption = NONE;

  /** The answer. `loss` is what others are likely to lose, with the lot's own costs; `score` adds its lateness and haste. */
  option = NONE;
  position = 0;
  end = 0;
  loss = 0;
  score = 0;

  private readonly schedule: Schedule;
  private readonly slack: Slack;
  private readonly change: Change;
  private readonly random: Random;
  private readonly meter: Meter;
  /** The best place's start, and the positions that it must lie between. */
  private start = 0;
  private lowest = 0;
  private highest = 0;
  /** What `fitLanes` found: the start, what the push costs, and the positions that the lot must lie between. */
  private laneStart = 0;
  private laneLoss = 0;
  private laneAfter = 0;
  private laneBefore = 0;

  constructor(schedule: Schedule, slack: Slack, change: Change, random: Random, meter: Meter) {
    this.schedule = schedule;
    this.slack = slack;
    this.change = change;
    this.random = random;
    this.meter = meter;
  }

  /** False where no place scores below `most`. */
  find(step: number, parts: number, most = Infinity): boolean {
    const { problem } = this.schedule.plant;
    const first = problem.stepOptionStart[step];
    const count = problem.stepOptionStart[step + 1] - first;
    const offset = count > MOST_OPTIONS ? this.random.below(count) : 0;
    if (this.hasLaterSteps) this.slack.boundEnd(step);
    this.option = NONE;
    this.score = most;
    for (let at = 0; at < Math.min(count, MOST_OPTIONS); at++) {
      const option = first + ((offset + at) % count);
      if (option !== this.barredOption) this.scan(step, option, parts);
    }
    if (this.option === NONE) return false;
    this.position = Math.max(this.lowest, Math.min(this.highest, this.schedule.positionAt(this.start)));
    return true;
  }

  /** What it costs the lot's own order that it ends at `end`. */
  private costOfEnd(step: number, end: number): number {
    const { schedule, slack } = this;
    const { problem, tail } = schedule.plant;
    const haste = this.haste * (end - this.ready);
    if (!this.hasLaterSteps)
      return haste + schedule.penalties.of(problem.stepOrder[step], end + this.stretch * tail[step]);
    const late = Math.max(0, end - slack.endOnTime) * slack.endRate;
    return haste + late + Math.max(0, end - slack.endInLimit) * schedule.penalties.overrunRate;
  }

  private scan(step: number, option: number, parts: number): void {
    const { schedule, slack, random } = this;
    const { isOut } = this.change;
    const { problem, demands } = schedule.plant;
    const { changeovers } = problem;
    const machine = problem.optionMachine[option];
    const family = problem.optionFamily[option];
    const { lanes, rest } = demands[problem.optionNeeds[option]];
    const run = runTime(problem, option, parts);
    const cost = lotCost(problem, option, parts) + schedule.penalties.rentOf(option, run + problem.optionSetup[option]);
    let free = problem.availableFrom[machine];
    let familyBefore = problem.initialFamily[machine];
    let after = this.firstPosition;
    for (let link = slack.first[machine]; after <= this.lastPosition; link = slack.next[link]) {
      const next = link === NONE ? NONE : link / LINKS;
      if (next !== NONE && isOut[next]) continue;
      const before = next === NONE ? this.lastPosition : Math.min(this.lastPosition, schedule.position[next]);
      const isOpen =
        next === NONE || (before >= after && schedule.end[next] > this.ready && schedule.pinTurn[next] === NONE);
      if (isOpen && (next === NONE || random.next() >= BLINK_RATE)) {
        this.meter.work += WORK_PER_PLACE;
        let start = Math.max(free, this.ready);
        if (cost + this.costOfEnd(step, start + run) >= this.score) return;
        let setup = problem.optionSetup[option];
        let loss = cost;
        let push = 0;
        if (family !== NO_FAMILY) {
          const entry = changeoverEntry(changeovers, machine, familyBefore, family);
          setup += changeovers.time[entry];
          loss += changeovers.cost[entry];
          if (next !== NONE) {
            const nextFamily = problem.optionFamily[schedule.option[next]];
            const now = changeoverEntry(changeovers, machine, familyBefore, nextFamily);
            const then = changeoverEntry(changeovers, machine, family, nextFamily);
            push = changeovers.time[then] - changeovers.time[now];
            loss += changeovers.cost[then] - changeovers.cost[now];
          }
        }
        let low = after;
        let high = before;
        let pushLoss = 0;
        let score = Infinity;
        let end = 0;
        // Lanes can only make a place worse, so they are looked at only while it is still the best.
        for (let at = 0; at <= lanes.length; at++) {
          end = rest.runPauses.length > 0 ? finishOfWork(rest.runPauses, start, setup + run) : start + setup + run;
          if (next !== NONE) pushLoss = Math.max(pushLoss, slack.delayCost(next, end + push));
          score = loss + pushLoss + this.costOfEnd(step, end);
          if (score >= this.score || at === lanes.length) break;
          // A setter is seldom what decides a place.
          if (lanes[at].setupOnly) continue;
          this.fitLanes(lanes[at], start, setup + run);
          start = this.laneStart;
          pushLoss = Math.max(pushLoss, this.laneLoss);
          low = Math.max(low, this.laneAfter);
          high = Math.min(high, this.laneBefore);
        }
        if (score < this.score) {
          this.score = score;
          this.loss = loss + pushLoss;
          this.option = option;
          this.end = end;
          this.start = start;
          this.lowest = Math.max(after, Math.min(before, low));
          this.highest = Math.max(after, Math.min(before, high));
        }
      }
      if (next === NONE) return;
      free = schedule.end[next];
      familyBefore = schedule.familyAfter[next];
      after = Math.max(after, schedule.position[next] + 1);
    }
  }

  /** The lane on which work from `start` on, or once the lane's current lot ends, harms least. */
  private fitLanes({ first, end }: LaneClaim, start: number, duration: number): void {
    const { schedule, slack } = this;
    const { isOut } = this.change;
    let least = Infinity;
    for (let lane = first; lane < end && least > 0; lane++) {
      let from = start;
      let after = 0;
      let next = NONE;
      for (let link = slack.first[lane]; link !== NONE && next === NONE; link = slack.next[link]) {
        const lot = (link / LINKS) | 0;
        if (isOut[lot]) continue;
        if (schedule.start[lot] >= start) next = lot;
        else {
          from = Math.max(from, schedule.heldUntil[link]);
          after = schedule.position[lot] + 1;
        }
      }
      this.meter.work += WORK_PER_PLACE;
      const loss = next === NONE ? 0 : slack.delayCost(next, from + duration);
      const score = loss + (from - start) * (this.haste + schedule.plant.typicalLateCost);
      if (score >= least) continue;
      least = score;
      this.laneStart = from;
      this.laneLoss = loss;
      this.laneAfter = after;
      this.laneBefore = next === NONE ? schedule.length : schedule.position[next];
    }
  }
}
