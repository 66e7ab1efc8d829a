import { changeoverEntry, NO_FAMILY } from '#shared/planning/changeovers.ts';
import { ResourceCalendar } from '#shared/planning/resource-calendar.ts';
import type { Meter } from '../engine/budget.ts';
import { ChainEnds } from './chain-ends.ts';
import type { Change } from './change.ts';
import { LINKS, NONE, type Schedule } from './schedule.ts';
import type { Slack } from './slack.ts';

/** Counted work, by measured cost. */
const WORK = { trial: 60, passedLot: 0.7, timedLot: 8, calendarTry: 28, keptLot: 8, order: 2 };
/** Where a timed lot's figures lie in `times`, and its whole numbers in `marks`. */
const [START, SETUP_END, OLD_END, OLD_PENALTY, TIMES] = [0, 1, 2, 3, 4];
const [LOT, CHANGEOVER, FAMILY, CAUSE, CHAINS, MARKS] = [0, 1, 2, 3, 4, 4 + LINKS];

/**
 * Times a schedule again from where a change begins, by the rules of `Timeline` but without allocating, and gives up as
 * soon as the change is unlikely to be kept. Only ends and penalties are written in place; the rest waits for `keep`.
 */
export class Decoder {
  /** What the last change that passed gains. */
  gain = 0;
  private readonly schedule: Schedule;
  private readonly change: Change;
  private readonly slack: Slack;
  private readonly meter: Meter;
  private readonly calendar: ResourceCalendar;
  private readonly chains: ChainEnds;
  private readonly times: Float64Array;
  private readonly marks: Int32Array;
  private timedCount = 0;
  /** The first position that was not timed again. */
  private untimedFrom = 0;
  /** Up to when the lots timed so far differ from what they were, waits included. -Infinity: they do not. */
  private differsUntil = 0;
  /** By lot: its option when it was last kept. */
  private readonly keptOption: Int32Array;
  /** The calendar knows only the work that is under way from here on, so nothing that uses it may start earlier. */
  private calendarFrom = 0;

  constructor(schedule: Schedule, change: Change, slack: Slack, meter: Meter) {
    const { problem, slotCount } = schedule.plant;
    this.schedule = schedule;
    this.change = change;
    this.slack = slack;
    this.meter = meter;
    this.calendar = new ResourceCalendar(problem.capacities);
    this.chains = new ChainEnds(schedule);
    this.keptOption = new Int32Array(slotCount);
    this.times = new Float64Array(TIMES * slotCount);
    this.marks = new Int32Array(MARKS * slotCount);
  }

  /** Keeps the change where it changes something and gains at least `least`, and else undoes it. */
  keepIfGains(least: number): boolean {
    const passes = this.change.gain + this.change.hope >= least && this.time(least);
    const isNews = passes && (this.differsUntil > -Infinity || !this.change.keepsItsLots);
    if (isNews) this.keep();
    else this.undo();
    return isNews;
  }

  /** The state of machines, lanes and calendar before a position of the list. */
  private rewindTo(position: number): void {
    const { schedule, chains, calendar } = this;
    const { problem, chainCount, demands, usesCalendar } = schedule.plant;
    chains.rewindTo(position);
    this.meter.work += WORK.trial + WORK.passedLot * (position + 4 * chainCount);
    this.calendarFrom = position > 0 ? schedule.start[schedule.list[position - 1]] : 0;
    if (!usesCalendar) return;
    calendar.reset();
    for (let machine = 0; machine < problem.machineCount; machine++) {
      const lot = chains.last[machine];
      if (lot === NONE || chains.free[machine] <= this.calendarFrom) continue;
      const { rest } = demands[problem.optionNeeds[schedule.option[lot]]];
      calendar.take(rest, schedule.start[lot], schedule.setupEnd[lot], schedule.end[lot], 1);
    }
  }

  private time(least: number): boolean {
    const { schedule, change, slack, times, calendar } = this;
    const { list, length, start } = schedule;
    const { added, addedAt, addedCount, isOut, to } = change;
    const floor = least - this.change.hope;
    const triesBefore = calendar.tries;
    this.rewindTo(change.from);
    this.gain = change.gain;
    this.differsUntil = -Infinity;
    let passes = true;
    let at = change.from;
    for (let nextAdded = 0; passes;) {
      if (nextAdded < addedCount && addedAt[nextAdded] <= at) {
        passes = this.timeLot(added[nextAdded++]) && this.gain >= floor;
        continue;
      }
      if (at >= length) break;
      const lot = list[at];
      // The change has died out.
      if (at > to && start[lot] > this.differsUntil && start[lot] > change.reach && this.familiesAgree(at)) break;
      if (isOut[list[at++]]) continue;
      this.gain += schedule.changeoverCost[lot];
      passes = this.timeLot(lot) && this.gain >= floor;
      if (!passes || at <= to) continue;
      passes = this.gain - slack.delayCost(lot, times[TIMES * (this.timedCount - 1) + START]) >= floor;
    }
    this.untimedFrom = at;
    this.meter.work += WORK.timedLot * this.timedCount + WORK.calendarTry * (calendar.tries - triesBefore);
    return passes && this.gain >= least;
  }

  /** Whether every machine is set up for what the rest of the list, from this position on, expects. */
  private familiesAgree(position: number): boolean {
    const { schedule, slack } = this;
    const { family } = this.chains;
    const { problem, hasChangeovers } = schedule.plant;
    for (let machine = 0; hasChangeovers && machine < problem.machineCount; machine++) {
      let expected = problem.initialFamily[machine];
      let link = slack.first[machine];
      for (; link !== NONE && schedule.position[link / LINKS] < position; link = slack.next[link])
        expected = schedule.familyAfter[link / LINKS];
      if (link === NONE || expected === family[machine]) continue;
      this.differsUntil = schedule.start[link / LINKS];
      return false;
    }
    return true;
  }

  private timeLot(lot: number): boolean {
    const { schedule, chains, times, marks } = this;
    const { free, last, family } = chains;
    const { plant, end: ends } = schedule;
    const { problem } = plant;
    const option = schedule.option[lot];
    const step = plant.slotStep[lot];
    const order = problem.stepOrder[step];
    const machine = problem.optionMachine[option];
    if (plant.hasPins && !chains.isInTurn(lot, machine)) return false;
    const timesAt = TIMES * this.timedCount;
    const marksAt = MARKS * this.timedCount;

    let start = Math.max(problem.release[order], problem.stepRelease[step]);
    let cause = NONE;
    if (step > problem.stepStart[order]) {
      const before = schedule.lastLotOf(step - 1);
      const arrival = ends[before] + problem.stepWait[step - 1];
      if (arrival >= start) {
        start = arrival;
        cause = before;
      }
    }
    if (free[machine] >= start) {
      start = free[machine];
      cause = last[machine];
    }
    let setupWork = problem.optionSetup[option];
    let entry = 0;
    if (problem.optionFamily[option] !== NO_FAMILY) {
      entry = changeoverEntry(problem.changeovers, machine, family[machine], problem.optionFamily[option]);
      setupWork += problem.changeovers.time[entry];
      this.gain -= problem.changeovers.cost[entry];
      family[machine] = problem.optionFamily[option];
    }
    const runWork = schedule.runTime[lot];
    const { lanes, rest, isPlain } = plant.demands[problem.optionNeeds[option]];
    for (let at = 0; at < lanes.length; at++) {
      if (setupWork === 0 && (lanes[at].setupOnly || runWork === 0)) continue;
      const soonest = chains.soonestLane(lanes[at]);
      if (free[soonest] <= start) continue;
      start = free[soonest];
      cause = last[soonest];
    }
    let setupEnd = start + setupWork;
    let end = start + (setupWork + runWork);
    if (!isPlain) {
      const { calendar } = this;
      const isClaiming = rest.claims.length > 0;
      if (!calendar.fit(rest, isClaiming ? Math.max(start, this.calendarFrom) : start, setupWork, runWork))
        return false;
      ({ start, setupEnd, end } = calendar);
      if (isClaiming) calendar.take(rest, start, setupEnd, end, 1);
    }
    let differs =
      end !== ends[lot] ||
      start !== schedule.start[lot] ||
      setupEnd !== schedule.setupEnd[lot] ||
      option !== this.keptOption[lot];
    let link = marksAt + CHAINS;
    marks[link++] = machine;
    for (let at = 0; at < lanes.length; at++) {
      const { setupOnly } = lanes[at];
      if (setupWork === 0 && (setupOnly || runWork === 0)) continue;
      const best = chains.laneFor(lanes[at], start);
      free[best] = setupOnly ? setupEnd : end;
      last[best] = lot;
      differs ||= schedule.chain[LINKS * lot + link - marksAt - CHAINS] !== best;
      marks[link++] = setupOnly ? ~best : best;
    }
    while (link < marksAt + MARKS) marks[link++] = 0;
    free[machine] = end;
    last[machine] = lot;

    if (differs) this.differsUntil = Math.max(this.differsUntil, Math.max(end, ends[lot]) + problem.stepWait[step]);

    this.timedCount++;
    marks[marksAt + LOT] = lot;
    marks[marksAt + FAMILY] = family[machine];
    marks[marksAt + CAUSE] = cause;
    times[timesAt + START] = start;
    times[timesAt + SETUP_END] = setupEnd;
    marks[marksAt + CHANGEOVER] = entry;
    times[timesAt + OLD_END] = ends[lot];
    times[timesAt + OLD_PENALTY] = schedule.orderPenalty[order];
    ends[lot] = end;
    if (step + 1 === problem.stepStart[order + 1]) this.chargeEnd(order, step);
    return true;
  }

  private chargeEnd(order: number, lastStep: number): void {
    const { schedule } = this;
    const end = schedule.end[schedule.lastLotOf(lastStep)] + schedule.plant.problem.stepWait[lastStep];
    const penalty = schedule.penalties.of(order, end);
    this.gain += schedule.orderPenalty[order] - penalty;
    schedule.orderPenalty[order] = penalty;
  }

  private undo(): void {
    const { schedule, times, marks } = this;
    const { problem, slotStep } = schedule.plant;
    for (let at = this.timedCount - 1; at >= 0; at--) {
      const lot = marks[MARKS * at + LOT];
      schedule.end[lot] = times[TIMES * at + OLD_END];
      schedule.orderPenalty[problem.stepOrder[slotStep[lot]]] = times[TIMES * at + OLD_PENALTY];
    }
    this.timedCount = 0;
    this.change.undo();
  }

  /** Writes the new times, and sorts the list by start again. */
  private keep(): void {
    const { schedule, times, marks } = this;
    const { list, position, start, chain, heldUntil } = schedule;
    const { changeovers } = schedule.plant.problem;
    let length = this.change.from;
    const restAt = length + this.timedCount;
    const newLength = restAt + schedule.length - this.untimedFrom;
    if (restAt !== this.untimedFrom) {
      list.copyWithin(restAt, this.untimedFrom, schedule.length);
      for (let at = restAt; at < newLength; at++) position[list[at]] = at;
    }
    for (let at = 0; at < this.timedCount; at++) {
      const lot = marks[MARKS * at + LOT];
      const time = (start[lot] = times[TIMES * at + START]);
      schedule.setupEnd[lot] = times[TIMES * at + SETUP_END];
      const entry = marks[MARKS * at + CHANGEOVER];
      schedule.changeoverCost[lot] = changeovers.cost[entry];
      schedule.changesOver[lot] = changeovers.time[entry] > 0 ? 1 : 0;
      this.keptOption[lot] = schedule.option[lot];
      schedule.familyAfter[lot] = marks[MARKS * at + FAMILY];
      schedule.cause[lot] = marks[MARKS * at + CAUSE];
      for (let link = 0; link < LINKS; link++) {
        const held = marks[MARKS * at + CHAINS + link];
        chain[LINKS * lot + link] = held < 0 ? ~held : held === 0 && link > 0 ? NONE : held;
        heldUntil[LINKS * lot + link] = held < 0 ? schedule.setupEnd[lot] : schedule.end[lot];
      }
      let place = length++;
      for (; place > 0 && start[list[place - 1]] > time; place--) position[(list[place] = list[place - 1])] = place;
      position[(list[place] = lot)] = place;
    }
    this.meter.work += WORK.keptLot * this.timedCount + WORK.order * schedule.orders.length;
    schedule.length = newLength;
    this.timedCount = 0;
    this.change.forget();
    schedule.recount();
  }
}
