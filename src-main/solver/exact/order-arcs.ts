import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import { finishOfWork } from '#shared/planning/working-time.ts';
import type { PartialPlan } from '../paper/partial-plan.ts';
import { firstState, step, type Arc, type MachineState } from './arc.ts';
import { tooLarge } from './milp.ts';

/** Times that differ only by rounding share a state. */
const TICKS_PER_UNIT = 1e9;

interface State extends MachineState {
  number: number;
  tick: number;
  /** A bit for each order that took no time at this very moment. It keeps the network free of cycles. */
  instant: bigint;
  /** A bit for each order that lies on every path to here, and so cannot follow. */
  done: bigint;
}

const tickOf = (time: number) => Math.round(time * TICKS_PER_UNIT);

/** When the machine would end if it ran all its orders after the last release, each with the longest changeover. */
function latestFinish(indexed: IndexedProblem, machine: number, options: number[], free: number): number {
  const { changeovers, downtime, release, optionOrder, optionTime } = indexed;
  const longestChangeover = changeovers.time.reduce((a, b) => Math.max(a, b));
  const ready = options.reduce((latest, option) => Math.max(latest, release[optionOrder[option]]), free);
  const work = options.reduce((total, option) => total + longestChangeover + optionTime[option], 0);
  return finishOfWork(downtime[machine], ready, work + 1e-6);
}

/** Keeps the state to expand next at the end. Every arc leads to a state that comes later in this order. */
function enqueue(queue: State[], state: State): void {
  let low = 0;
  for (let high = queue.length; low < high;) {
    const middle = (low + high) >> 1;
    const { tick, instant } = queue[middle];
    if (tick > state.tick || (tick === state.tick && instant > state.instant)) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, state);
}

/** One arc for each order at each state that can occur, in running order: a time-indexed model with no idle times. */
export function orderArcs(plan: PartialPlan, machine: number, options: number[], mostArcs: number): Arc[] {
  const bits = options.map((_option, at) => 1n << BigInt(at));
  const first = firstState(plan, machine);
  const latest = latestFinish(plan.indexed, machine, options, first.free);
  const queue: State[] = [{ ...first, number: 0, tick: tickOf(first.free), instant: 0n, done: 0n }];
  const states = new Map<string, State>();
  const arcs: Arc[] = [];

  function reach({ free, family }: MachineState, before: State, bit: bigint): State {
    const tick = tickOf(free);
    const instant = tick === before.tick ? before.instant | bit : 0n;
    const key = `${tick} ${family} ${instant}`;
    let state = states.get(key);
    if (!state) {
      state = { free, family, number: states.size + 1, tick, instant, done: before.done | bit };
      states.set(key, state);
      enqueue(queue, state);
    }
    state.done &= before.done | bit;
    return state;
  }

  for (let state = queue.pop(); state; state = queue.pop()) {
    for (const [at, option] of options.entries()) {
      const next = step(plan, state, option);
      if (!next || next.free > latest || state.done & bits[at]) continue;
      const to = reach(next, state, bits[at]).number;
      arcs.push({ orders: [next.order], from: state.number, to, end: next.free, profit: next.profit });
      if (arcs.length > mostArcs) throw tooLarge('variables');
    }
  }
  return arcs;
}
