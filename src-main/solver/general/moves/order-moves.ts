import { LINKS, NONE } from '../schedule.ts';
import type { SearchSpace } from '../search-space.ts';
import type { Move } from './move.ts';

/** Estimates count a push more than once, so an insertion is given up only when it looks this much too dear. */
const DOUBT = 0.7;
/** An order's steps take up to this many times their least time, when its end is guessed. */
const MOST_STRETCH = 1.5;
/** An early step may score worse than its order can afford by the haste of this many typical times: haste costs nothing. */
const HASTE_ALLOWANCE = 2;
/** How often an exchange takes out a second order, and how often its rival holds a tool or crew instead of a machine. */
const SECOND_RIVAL = 0.07;
const LANE_RIVAL = 0.3;
const MOST_PICKS = 30;

/** Puts a rejected order in, step by step, each at the place that looks best. */
function insertOrder(space: SearchSpace, order: number, least: number): boolean {
  const { schedule, change, finder, random, plant } = space;
  const { problem } = plant;
  const firstStep = problem.stepStart[order];
  const endStep = problem.stepStart[order + 1];
  change.toggle(order);
  finder.firstPosition = 0;
  finder.lastPosition = schedule.length;
  finder.hasLaterSteps = false;
  finder.barredOption = NONE;
  finder.stretch = 1 + (MOST_STRETCH - 1) * random.next();
  const haste = (problem.tardinessCost[order] || schedule.penalties.overrunRate) * random.next() ** 2;
  let ready = problem.release[order];
  let pushed = 0;
  for (let step = firstStep; step < endStep; step++) {
    finder.ready = Math.max(ready, problem.stepRelease[step]);
    finder.haste = step + 1 < endStep ? haste : 0;
    const spare = (change.gain + change.hope - least - plant.leastCostAfter[step]) / DOUBT - pushed;
    if (!finder.find(step, problem.stepParts[step], spare + finder.haste * HASTE_ALLOWANCE * plant.typicalTime))
      return false;
    const lot = plant.slotStart[step];
    change.putIn(lot, finder.option, problem.stepParts[step], finder.position);
    pushed += finder.loss - change.priceOf(lot);
    const penalty = schedule.penalties.of(order, finder.end + plant.tail[step]);
    if (change.gain + change.hope - plant.leastCostAfter[step] - DOUBT * (pushed + penalty) < least) return false;
    ready = finder.end + problem.stepWait[step];
    finder.firstPosition = finder.position;
  }
  return true;
}

function isPinned({ schedule, plant }: SearchSpace, order: number): boolean {
  if (!plant.hasPins) return false;
  const { stepStart } = plant.problem;
  for (let lot = plant.slotStart[stepStart[order]]; lot < plant.slotStart[stepStart[order + 1]]; lot++) {
    if (schedule.pinTurn[lot] !== NONE) return true;
  }
  return false;
}

const orderOf = ({ plant }: SearchSpace, lot: number) => plant.problem.stepOrder[plant.slotStep[lot]];

/** A rejected order, most often one that the guide thinks well of, or `NONE`. */
function pickRejected({ schedule, random }: SearchSpace): number {
  const { orders, acceptedCount, penalties } = schedule;
  for (let tries = 0; tries < MOST_PICKS && acceptedCount < orders.length; tries++) {
    const order = orders[random.between(acceptedCount, orders.length - 1)];
    if (random.next() < penalties.guide.appeal[order]) return order;
  }
  return NONE;
}

/** An accepted order that has a lot on one of this order's machines, at a time when it could run there. */
function pickRival(space: SearchSpace, order: number): number {
  const { schedule, random, slack, plant } = space;
  const { problem } = plant;
  const option = random.between(problem.optionStart[order], problem.optionStart[order + 1] - 1);
  const { lanes } = plant.demands[problem.optionNeeds[option]];
  const lane = lanes.length > 0 && random.next() < LANE_RIVAL ? lanes[random.below(lanes.length)] : undefined;
  const chain = lane ? random.between(lane.first, lane.end - 1) : problem.optionMachine[option];
  const until = Math.min(
    schedule.makespan,
    plant.latestEnd[order],
    Math.max(problem.due[order], plant.earliestEnd[order]) + plant.typicalTime,
  );
  const time = problem.release[order] + random.next() * (until - problem.release[order]);
  let link = slack.first[chain];
  if (link === NONE) return NONE;
  while (slack.next[link] !== NONE && schedule.heldUntil[link] < time) link = slack.next[link];
  return orderOf(space, (link / LINKS) | 0);
}

const mayReject = ({ plant, schedule }: SearchSpace, order: number) =>
  order !== NONE && !plant.problem.required[order] && schedule.isAccepted[order] === 1;

export const acceptOrder: Move = (space, least) => {
  const order = pickRejected(space);
  return order !== NONE && insertOrder(space, order, least);
};

export const rejectOrder: Move = (space) => {
  const order = orderOf(space, space.pickLot(0.8));
  if (!mayReject(space, order)) return false;
  space.change.reject(order);
  return true;
};

/** A rejected order takes the room of one or two accepted ones. */
export const exchangeOrders: Move = (space, least) => {
  const order = pickRejected(space);
  if (order === NONE) return false;
  const rival = pickRival(space, order);
  if (!mayReject(space, rival)) return false;
  space.change.reject(rival);
  if (space.random.next() < SECOND_RIVAL) {
    const second = pickRival(space, order);
    if (mayReject(space, second)) space.change.reject(second);
  }
  return insertOrder(space, order, least);
};

/** Takes an order out and puts it in again. */
export const reinsertOrder: Move = (space, least) => {
  const order = orderOf(space, space.pickLot(0.5));
  if (isPinned(space, order)) return false;
  space.change.reject(order);
  return insertOrder(space, order, least);
};
