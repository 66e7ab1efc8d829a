import type { LaneClaim } from './lanes.ts';
import { LINKS, NONE, type Schedule } from './schedule.ts';

/** How far every machine and lane is filled, at the position of the list that is being timed. */
export class ChainEnds {
  /** By chain: from when it is free, and its last lot. By machine: its family. */
  readonly free: Float64Array;
  readonly last: Int32Array;
  readonly family: Int32Array;
  private readonly schedule: Schedule;

  constructor(schedule: Schedule) {
    const { problem, chainCount } = schedule.plant;
    this.schedule = schedule;
    this.free = new Float64Array(chainCount);
    this.last = new Int32Array(chainCount);
    this.family = new Int32Array(problem.machineCount);
  }

  /** As they are before a position of the list. */
  rewindTo(position: number): void {
    const { schedule, free, last, family } = this;
    const { list, chain, heldUntil } = schedule;
    const { problem, chainCount } = schedule.plant;
    for (let at = 0; at < chainCount; at++) {
      last[at] = NONE;
      free[at] = 0;
    }
    for (let at = 0; at < position; at++) last[chain[LINKS * list[at]]] = list[at];
    for (let at = 0; at < position && chainCount > problem.machineCount; at++) {
      const lot = list[at];
      for (let link = LINKS * lot + 1; link < LINKS * (lot + 1) && chain[link] !== NONE; link++) {
        last[chain[link]] = lot;
        free[chain[link]] = heldUntil[link];
      }
    }
    for (let machine = 0; machine < problem.machineCount; machine++) {
      const lot = last[machine];
      free[machine] = lot === NONE ? problem.availableFrom[machine] : schedule.end[lot];
      family[machine] = lot === NONE ? problem.initialFamily[machine] : schedule.familyAfter[lot];
    }
  }

  soonestLane({ first, end }: LaneClaim): number {
    const { free } = this;
    let soonest = first;
    for (let lane = first + 1; lane < end; lane++) if (free[lane] < free[soonest]) soonest = lane;
    return soonest;
  }

  /** The lane that came free last before `start` leaves the others for lots that could start earlier. */
  laneFor({ first, end }: LaneClaim, start: number): number {
    const { free } = this;
    let best = first;
    for (let lane = first + 1; lane < end; lane++) {
      if (free[best] > start ? free[lane] < free[best] : free[lane] <= start && free[lane] > free[best]) best = lane;
    }
    return best;
  }

  /** Whether the lot may be next on the machine, as far as pins go. */
  isInTurn(lot: number, machine: number): boolean {
    const { pinTurn, plant } = this.schedule;
    const before = this.last[machine];
    const turn = before === NONE ? 0 : pinTurn[before] === NONE ? Infinity : pinTurn[before] + 1;
    return pinTurn[lot] === (turn < plant.problem.pins[machine].length ? turn : NONE);
  }
}
