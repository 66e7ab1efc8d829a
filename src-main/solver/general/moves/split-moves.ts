import { profitNoise } from '../../engine/archive.ts';
import type { Budget } from '../../engine/budget.ts';
import { NONE } from '../schedule.ts';
import type { SearchSpace } from '../search-space.ts';
import { findForStep } from './lot-moves.ts';
import type { Move } from './move.ts';

function hasFixedParts({ schedule, plant }: SearchSpace, lot: number): boolean {
  const turn = schedule.pinTurn[lot];
  return turn !== NONE && plant.problem.pins[plant.problem.optionMachine[schedule.option[lot]]][turn].parts > 0;
}

/** Some of a lot's parts become a lot of their own. */
export const splitLot: Move = (space) => {
  const { schedule, change, finder, random, slack } = space;
  const lot = space.pickLot(0.8);
  const step = space.plant.slotStep[lot];
  const slot = schedule.freeSlot(step);
  if (schedule.parts[lot] < 2 || slot === NONE || hasFixedParts(space, lot)) return false;
  const parts = 1 + random.below(schedule.parts[lot] - 1);
  const barred = random.next() < 0.9 ? schedule.option[lot] : NONE;
  if (!findForStep(space, step, parts, slack.criticality[lot] * random.next(), barred)) return false;
  change.move(lot, schedule.option[lot], schedule.parts[lot] - parts, schedule.position[lot]);
  change.putIn(slot, finder.option, parts, finder.position);
  return true;
};

/** Gives `parts` of one lot to another of its step. With all of them, the two are joined. */
function giveParts(space: SearchSpace, giver: number, taker: number, parts: number): boolean {
  const { schedule, change } = space;
  const left = schedule.parts[giver] - parts;
  if (hasFixedParts(space, giver) || hasFixedParts(space, taker)) return false;
  if (left === 0 && schedule.pinTurn[giver] !== NONE) return false;
  if (left === 0) change.remove(giver);
  else change.move(giver, schedule.option[giver], left, schedule.position[giver]);
  change.move(taker, schedule.option[taker], schedule.parts[taker] + parts, schedule.position[taker]);
  return true;
}

export const rebalanceLots: Move = (space) => {
  const { schedule, random, plant } = space;
  const giver = space.pickLot(0.3);
  const step = plant.slotStep[giver];
  const taker = random.between(plant.slotStart[step], schedule.slotsEnd[step] - 1);
  if (taker === giver || schedule.parts[taker] === 0) return false;
  return giveParts(
    space,
    giver,
    taker,
    random.next() < 0.5 ? schedule.parts[giver] : 1 + random.below(schedule.parts[giver]),
  );
};

/** An overrun rate that no gain outweighs. */
const PROHIBITIVE = 1e12;

/** Joins any two lots of a step where that loses neither profit nor time. */
export function joinNeedlessLots(space: SearchSpace, budget: Budget): void {
  const { schedule, plant, decoder, change, slack } = space;
  const { penalties } = schedule;
  penalties.limit = schedule.makespan;
  penalties.overrunRate = penalties.deadlineRate = PROHIBITIVE;
  penalties.rentShare = 0;
  schedule.recount();
  const joins = (giver: number, taker: number) => {
    if (giver === taker || schedule.parts[giver] === 0 || schedule.parts[taker] === 0) return false;
    slack.refresh();
    if (!giveParts(space, giver, taker, schedule.parts[giver])) return false;
    change.hope = Infinity;
    return decoder.keepIfGains(-profitNoise(schedule.profit) / 10);
  };
  for (let isJoining = true; isJoining;) {
    isJoining = false;
    for (const giver of schedule.list.slice(0, schedule.length)) {
      const step = plant.slotStep[giver];
      for (let taker = plant.slotStart[step]; taker < schedule.slotsEnd[step]; taker++) {
        if (taker !== giver && budget.spent) return;
        isJoining = joins(giver, taker) || isJoining;
      }
    }
  }
}
