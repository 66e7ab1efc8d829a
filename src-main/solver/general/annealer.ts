import type { Archive } from '../engine/archive.ts';
import type { Budget } from '../engine/budget.ts';
import { reassign, reverseCriticalArc, shiftInChain, shiftInList, swapLots } from './moves/lot-moves.ts';
import type { Move } from './moves/move.ts';
import { acceptOrder, exchangeOrders, reinsertOrder, rejectOrder } from './moves/order-moves.ts';
import { rebalanceLots, splitLot } from './moves/split-moves.ts';
import type { Cooling } from './cooling.ts';
import type { Candidate } from './plant.ts';
import type { SearchSpace } from './search-space.ts';

/** Counted work between two looks at the clock. */
const STAGE_WORK = 25_000;
/** The search for a shorter plan aims this many typical steps' times below the shortest. */
const LEAD = 0.5;
/** The last part of an annealing is this much colder and stricter, so that it ends in a local optimum within its limit. */
const QUENCH = { from: 0.87, factor: 5 };
const WORK_PER_MOVE = 40;
/** A missed deadline weighs this many times an overrun of the limit. */
const DEADLINE_WEIGHT = 3;

const between = ([from, to]: [number, number], share: number) => (from === to ? from : from * (to / from) ** share);

/** Simulated annealing on the list of lots. Every valid plan that it passes is offered to the archive. */
export class Annealer {
  private readonly onStage: () => void;
  private readonly space: SearchSpace;
  private readonly archive: Archive<Candidate>;
  /** Each move as often as its share. */
  private readonly moves: Move[];

  constructor(space: SearchSpace, archive: Archive<Candidate>, onStage: () => void) {
    const { plant } = space;
    const { problem } = plant;
    this.space = space;
    this.archive = archive;
    this.onStage = onStage;
    const hasChoice = Number(problem.optionTime.length > problem.stepCount);
    const isOptional = Number(plant.openOrders.some((order) => !problem.required[order]));
    const hasParts = Number(plant.slotCount > problem.stepCount);
    const shares: [Move, number][] = [
      [shiftInChain, 4],
      [reverseCriticalArc, isOptional ? 4 : 12],
      [shiftInList, Number(plant.usesCalendar || plant.chainCount > problem.machineCount) * 5],
      [reassign, hasChoice * 10],
      [swapLots, hasChoice * 26],
      [reinsertOrder, 2],
      [acceptOrder, 1 + isOptional * 2],
      [rejectOrder, isOptional * 4],
      [exchangeOrders, isOptional * 50],
      [splitLot, hasParts * 5],
      [rebalanceLots, hasParts * 8],
    ];
    this.moves = shares.flatMap(([move, share]) => new Array<Move>(share).fill(move));
  }

  /** Works on the schedule as it stands. */
  run(cooling: Cooling, budget: Budget, isDone?: () => boolean): void {
    const { schedule, meter, plant } = this.space;
    const { penalties } = schedule;
    penalties.guide = cooling.guide;
    this.record();
    for (let share = 0; share < 1 && !isDone?.(); share = budget.used) {
      penalties.limit =
        cooling.limit === 'shorter' ? this.archive.plans[0].makespan - LEAD * plant.typicalTime : cooling.limit;
      penalties.rentShare = Math.max(0, cooling.rentShare[0] * (1 - share) + cooling.rentShare[1] * share);
      const quench = share > QUENCH.from ? QUENCH.factor : 1;
      penalties.overrunRate = between(cooling.overrunRate, share) * quench;
      penalties.deadlineRate = DEADLINE_WEIGHT * penalties.overrunRate;
      schedule.recount();
      const temperature = between(cooling.temperature, share) / quench;
      for (const until = meter.work + STAGE_WORK * (1 + schedule.length / 100); meter.work < until;)
        this.step(temperature);
      this.onStage();
    }
  }

  private step(temperature: number): void {
    const { space, moves } = this;
    const { random, schedule } = space;
    space.meter.work += WORK_PER_MOVE;
    space.slack.refresh();
    const least = temperature * Math.log(1 - random.next());
    const move = schedule.length > 0 ? moves[random.below(moves.length)] : acceptOrder;
    if (!move(space, least)) space.change.undo();
    else if (space.decoder.keepIfGains(least)) this.record();
  }

  record(): void {
    const { schedule } = this.space;
    const { archive } = this;
    const { makespan, profit } = schedule;
    if (!schedule.isValid) return;
    const equal = archive.equalTo(makespan, profit);
    if (equal ? schedule.clutter < equal.clutter : archive.wants(makespan, profit))
      archive.offer(schedule.toCandidate());
  }
}
