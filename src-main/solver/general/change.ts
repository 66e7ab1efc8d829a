import { LINKS, NONE, type Schedule } from './schedule.ts';
import type { Slack } from './slack.ts';

/** A move in the making: lots taken out of the list, and lots put in. What it sets on the schedule can be undone. */
export class Change {
  /** By lot. */
  readonly isOut: Uint8Array;
  /** The lots to put in, each before the position that it is paired with, in rising order of those. */
  readonly added: Int32Array;
  readonly addedAt: Int32Array;
  addedCount = 0;
  /** The first and last position of the list that it touches. */
  from = 0;
  to = 0;
  /** Until when the lots that it takes out held others up. */
  reach = 0;
  /** What it gains that needs no timing to know. */
  gain = 0;
  /** The most that lots are likely to gain by ending earlier. */
  hope = 0;
  private readonly schedule: Schedule;
  private readonly slack: Slack;
  /** What a required order is worth beyond its revenue: more than any other gain. */
  private readonly requiredBonus: number;
  private readonly taken: number[] = [];
  /** Lot, option, parts and its step's `slotsEnd`, as they were. */
  private readonly assignments: number[] = [];
  /** Order and penalty, as it was. */
  private readonly toggles: number[] = [];
  private takenCount = 0;
  private assignmentCount = 0;
  private toggleCount = 0;

  constructor(schedule: Schedule, slack: Slack) {
    const { slotCount } = schedule.plant;
    this.schedule = schedule;
    this.slack = slack;
    this.isOut = new Uint8Array(slotCount);
    this.added = new Int32Array(slotCount);
    this.addedAt = new Int32Array(slotCount + 1);
    this.requiredBonus = 1e9 * (1 + schedule.plant.typicalMargin);
    this.forget();
  }

  /** Whether it puts in just the lots that it takes out. */
  get keepsItsLots(): boolean {
    for (let at = 0; at < this.addedCount; at++) if (!this.isOut[this.added[at]]) return false;
    return this.addedCount === this.takenCount && this.addedCount > 0;
  }

  takeOut(lot: number): void {
    const { schedule, slack } = this;
    this.isOut[lot] = 1;
    this.taken[this.takenCount++] = lot;
    this.touch(schedule.position[lot]);
    this.reach = Math.max(
      this.reach,
      schedule.end[lot] + schedule.plant.problem.stepWait[schedule.plant.slotStep[lot]],
    );
    this.gain += this.priceOf(lot) + schedule.changeoverCost[lot];
    this.hope += slack.criticality[lot] * (schedule.end[lot] - schedule.start[lot]);
    const following = slack.next[LINKS * lot];
    if (following !== NONE) this.hope += schedule.changeoverCost[following / LINKS];
  }

  /** Puts a lot before the one now at `position`, and after any that were put there earlier. */
  putIn(lot: number, option: number, parts: number, position: number): void {
    const { added, addedAt } = this;
    this.assign(lot, option, parts);
    this.gain -= this.priceOf(lot);
    // An unused slot's old times mean nothing.
    if (!this.isOut[lot]) this.schedule.end[lot] = -1;
    let at = this.addedCount++;
    for (; at > 0 && addedAt[at - 1] > position; at--) {
      added[at] = added[at - 1];
      addedAt[at] = addedAt[at - 1];
    }
    added[at] = lot;
    addedAt[at] = position;
    this.touch(position);
  }

  move(lot: number, option: number, parts: number, position: number): void {
    this.takeOut(lot);
    this.putIn(lot, option, parts, position);
  }

  remove(lot: number): void {
    this.takeOut(lot);
    this.assign(lot, this.schedule.option[lot], 0);
  }

  reject(order: number): void {
    const { schedule } = this;
    const { problem, slotStart } = schedule.plant;
    for (let step = problem.stepStart[order]; step < problem.stepStart[order + 1]; step++) {
      for (let lot = slotStart[step]; lot < schedule.slotsEnd[step]; lot++)
        if (schedule.parts[lot] > 0) this.remove(lot);
      schedule.slotsEnd[step] = slotStart[step];
    }
    this.toggle(order);
  }

  /** Accepts a rejected order, whose lots are still to be put in, or the reverse. */
  toggle(order: number): void {
    const { isAccepted, orderPenalty, plant } = this.schedule;
    const worth = plant.problem.revenue[order] + plant.problem.required[order] * this.requiredBonus;
    this.toggles[this.toggleCount++] = order;
    this.toggles[this.toggleCount++] = orderPenalty[order];
    this.gain += isAccepted[order] ? orderPenalty[order] - worth : worth;
    isAccepted[order] ^= 1;
    orderPenalty[order] = 0;
  }

  undo(): void {
    const { schedule, assignments, toggles } = this;
    for (let at = this.assignmentCount - 4; at >= 0; at -= 4) {
      const lot = assignments[at];
      schedule.assign(lot, assignments[at + 1], assignments[at + 2]);
      schedule.slotsEnd[schedule.plant.slotStep[lot]] = assignments[at + 3];
    }
    for (let at = this.toggleCount - 2; at >= 0; at -= 2) {
      schedule.isAccepted[toggles[at]] ^= 1;
      schedule.orderPenalty[toggles[at]] = toggles[at + 1];
    }
    this.forget();
  }

  forget(): void {
    for (let at = 0; at < this.takenCount; at++) this.isOut[this.taken[at]] = 0;
    this.takenCount = this.assignmentCount = this.toggleCount = this.addedCount = 0;
    this.gain = this.hope = this.to = this.reach = 0;
    this.from = this.schedule.plant.slotCount;
  }

  /** The lot's cost, and the rent for its time. */
  priceOf(lot: number): number {
    const { cost, runTime, option, penalties, plant } = this.schedule;
    return cost[lot] + penalties.rentOf(option[lot], runTime[lot] + plant.problem.optionSetup[option[lot]]);
  }

  private assign(lot: number, option: number, parts: number): void {
    const { schedule, assignments } = this;
    if (schedule.option[lot] === option && schedule.parts[lot] === parts) return;
    assignments[this.assignmentCount++] = lot;
    assignments[this.assignmentCount++] = schedule.option[lot];
    assignments[this.assignmentCount++] = schedule.parts[lot];
    assignments[this.assignmentCount++] = schedule.slotsEnd[schedule.plant.slotStep[lot]];
    schedule.assign(lot, option, parts);
  }

  private touch(position: number): void {
    if (position < this.from) this.from = position;
    if (position > this.to) this.to = position;
  }
}
