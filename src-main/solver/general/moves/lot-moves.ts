import { LINKS, NONE } from '../schedule.ts';
import type { SearchSpace } from '../search-space.ts';
import type { Move } from './move.ts';

/** How often a move picks its lot on a critical path. */
const CRITICAL_SHARE = 0.6;
/** The chance of going one lot further along a chain. */
const ONWARD = 0.52;

/** Moves the lot to a position, with the lots of its order that would be on the wrong side of it. */
function moveWithOrder(space: SearchSpace, lot: number, position: number): void {
  const { schedule, change, plant } = space;
  const { problem, slotStart } = plant;
  const { option, parts, position: positions, slotsEnd } = schedule;
  const step = plant.slotStep[lot];
  const order = problem.stepOrder[step];
  const isEarlier = position <= positions[lot];
  let from = step;
  let to = step;
  if (isEarlier) while (space.firstPositionOf(from) > position) from--;
  else while (space.lastPositionOf(to) < position && to + 1 < problem.stepStart[order + 1]) to++;
  for (let each = from; each <= to; each++) {
    for (let other = slotStart[each]; other < slotsEnd[each]; other++) {
      const isInTheWay = each !== step && parts[other] > 0 && positions[other] >= position === isEarlier;
      if (other === lot || isInTheWay) change.move(other, option[other], parts[other], position);
    }
  }
}

/** Moves the link's lot past one or more of its neighbours in that chain. */
function shiftPast(space: SearchSpace, from: number, isEarlier: boolean): boolean {
  const { schedule, slack, random, change } = space;
  const { problem, slotStep } = space.plant;
  const neighbours = isEarlier ? slack.previous : slack.next;
  let link = neighbours[from];
  if (link === NONE) return false;
  while (neighbours[link] !== NONE && random.next() < ONWARD) link = neighbours[link];
  const lot = (from / LINKS) | 0;
  const passed = (link / LINKS) | 0;
  if (slotStep[passed] !== slotStep[lot] && problem.stepOrder[slotStep[passed]] === problem.stepOrder[slotStep[lot]])
    return false;
  moveWithOrder(space, lot, schedule.position[passed] + (isEarlier ? 0 : 1));
  if (isEarlier) change.hope += slack.criticality[lot] * (schedule.start[lot] - schedule.end[passed]);
  return true;
}

/** Gives any lot another turn on its machine, or on a lane that it holds. */
export const shiftInChain: Move = (space) => {
  const { schedule, random } = space;
  let link = LINKS * space.pickLot(0);
  if (schedule.chain[link + 1] !== NONE && random.next() < 0.5)
    link += schedule.chain[link + 2] === NONE ? 1 : 1 + random.below(2);
  return shiftPast(space, link, random.next() < 0.5);
};

/** Where a lot on a critical path waits for another in a chain, the first goes earlier or the second later. */
export const reverseCriticalArc: Move = (space) => {
  const { schedule, slack, random } = space;
  for (let tries = 0; schedule.penalty > 0 && tries < 30; tries++) {
    const lot = schedule.list[random.below(schedule.length)];
    if (slack.criticality[lot] === 0) continue;
    for (let link = LINKS * lot; link < LINKS * (lot + 1) && schedule.chain[link] !== NONE; link++) {
      const before = slack.previous[link];
      if (before === NONE || ((before / LINKS) | 0) !== schedule.cause[lot]) continue;
      return random.next() < 0.5 ? shiftPast(space, link, true) : shiftPast(space, before, false);
    }
  }
  return false;
};

/** Moves a lot a few places in the list, which changes who gets a crew first. */
export const shiftInList: Move = (space) => {
  const { schedule, random, plant } = space;
  const lot = space.pickLot(CRITICAL_SHARE);
  const { lanes, rest } = plant.demands[plant.problem.optionNeeds[schedule.option[lot]]];
  if (lanes.length + rest.claims.length === 0) return false;
  const distance = 1 + random.below(1 + random.below(plant.problem.machineCount));
  const position = schedule.position[lot] + (random.next() < 0.5 ? -distance : distance + 1);
  const step = plant.slotStep[lot];
  if (position < space.firstPositionOf(step) || position > space.lastPositionOf(step)) return false;
  space.change.move(lot, schedule.option[lot], schedule.parts[lot], position);
  // The calendar does not tell who waits for whom.
  if (rest.claims.length > 0) space.change.hope += plant.typicalLateCost * plant.typicalTime;
  return true;
};

/** Asks the finder about a lot of a step whose order stays in the plan. */
export function findForStep(
  space: SearchSpace,
  step: number,
  parts: number,
  haste: number,
  barredOption: number,
): boolean {
  const { finder } = space;
  finder.ready = space.readyFor(step);
  finder.firstPosition = space.firstPositionOf(step);
  finder.lastPosition = space.lastPositionOf(step);
  finder.hasLaterSteps = true;
  finder.haste = haste;
  finder.barredOption = barredOption;
  return finder.find(step, parts);
}

/** Moves a lot to the best place among its step's other options. */
export const reassign: Move = (space, least) => {
  const { schedule, change, finder, plant, slack, random } = space;
  const lot = space.pickLot(CRITICAL_SHARE);
  const step = plant.slotStep[lot];
  if (plant.problem.stepOptionStart[step + 1] - plant.problem.stepOptionStart[step] < 2) return false;
  if (schedule.pinTurn[lot] !== NONE) return changePinnedOption(space, lot);
  change.takeOut(lot);
  const haste = slack.criticality[lot] * random.next();
  if (!findForStep(space, step, schedule.parts[lot], haste, schedule.option[lot])) return false;
  change.hope += slack.criticality[lot] * Math.max(0, schedule.start[lot] - finder.end);
  if (change.gain + change.hope - (finder.score - haste * (finder.end - finder.ready)) < least) return false;
  change.putIn(lot, finder.option, schedule.parts[lot], finder.position);
  return true;
};

function changePinnedOption(space: SearchSpace, lot: number): boolean {
  const { schedule, plant } = space;
  const machine = plant.problem.optionMachine[schedule.option[lot]];
  if (plant.problem.pins[machine][schedule.pinTurn[lot]].option >= 0) return false;
  space.change.move(lot, space.optionOn(plant.slotStep[lot], machine), schedule.parts[lot], schedule.position[lot]);
  return true;
}

/** Two lots that run at about the same time trade machines, and places as far as their orders allow. */
export const swapLots: Move = (space) => {
  const { schedule, random, change, slack } = space;
  const { problem, slotStep } = space.plant;
  const lot = space.pickLot(CRITICAL_SHARE);
  const step = slotStep[lot];
  const options = problem.stepOptionStart[step + 1] - problem.stepOptionStart[step];
  const option = problem.stepOptionStart[step] + random.below(options);
  let link = slack.first[problem.optionMachine[option]];
  if (link === NONE) return false;
  while (
    slack.next[link] !== NONE &&
    schedule.start[link / LINKS] + schedule.end[link / LINKS] < 2 * schedule.start[lot]
  )
    link = slack.next[link];
  const neighbours = random.next() < 0.5 ? slack.previous : slack.next;
  while (neighbours[link] !== NONE && (link === LINKS * lot || random.next() < ONWARD)) link = neighbours[link];
  const other = link / LINKS;
  const otherStep = slotStep[other];
  if (problem.stepOrder[otherStep] === problem.stepOrder[step]) return false;
  if (schedule.pinTurn[lot] !== NONE || schedule.pinTurn[other] !== NONE) return false;
  const otherOption = space.optionOn(otherStep, problem.optionMachine[schedule.option[lot]]);
  if (otherOption === NONE) return false;
  const within = (of: number, position: number) =>
    Math.max(space.firstPositionOf(of), Math.min(space.lastPositionOf(of), position));
  change.move(lot, option, schedule.parts[lot], within(step, schedule.position[other]));
  change.move(other, otherOption, schedule.parts[other], within(otherStep, schedule.position[lot]));
  return true;
};
