import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import { finishOfWork } from '#shared/planning/working-time.ts';
import type { PartialPlan } from '../paper/partial-plan.ts';
import { firstState, step, type Arc, type MachineState } from './arc.ts';
import { Heap } from './heap.ts';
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

/** Every arc leads to a later state, so a state is expanded only when all arcs into it are known. */
const precedes = (a: State, b: State) => a.tick < b.tick || (a.tick === b.tick && a.instant < b.instant);

/** One arc for each order at each state that can occur, in running order: a time-indexed model with no idle times. */
export function orderArcs(plan: PartialPlan, machine: number, options: number[], mostArcs: number): Arc[] {
  const bits = options.map((_option, at) => 1n << BigInt(at));
  const first = firstState(plan, machine);
  const latest = latestFinish(plan.indexed, machine, options, first.free);
  const queue = new Heap(precedes);
  queue.push({ ...first, number: 0, tick: tickOf(first.free), instant: 0n, done: 0n });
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
      queue.push(state);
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
