import { NO_FAMILY } from '#shared/planning/changeovers.ts';
import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import type { PartialPlan } from '../paper/partial-plan.ts';

/** "The machine runs these orders next", from one of its states to another. State 0 follows its pinned orders. */
export interface Arc {
  orders: number[];
  from: number;
  to: number;
  end: number;
  profit: number;
}

/** All that the next order's end and profit depend on. */
export interface MachineState {
  free: number;
  family: number;
}

/** The machine's options for orders that are not pinned. */
export function openOptions({ pinned, orderIds, optionAt, machineCount }: IndexedProblem, machine: number): number[] {
  const placed = new Set(pinned.flat());
  return orderIds
    .map((_id, order) => (placed.has(order) ? -1 : optionAt[order * machineCount + machine]))
    .filter((option) => option >= 0);
}

export function firstState(plan: PartialPlan, machine: number): MachineState {
  plan.restart();
  return { free: plan.free[machine], family: plan.family[machine] };
}

/** What comes of running an option next. Null where no plan on the front can do so. */
export function step(plan: PartialPlan, state: MachineState, option: number) {
  const { optionOrder, optionMachine, family, changeovers } = plan.indexed;
  const order = optionOrder[option];
  plan.free[optionMachine[option]] = state.free;
  plan.family[optionMachine[option]] = state.family;
  const end = plan.endOf(order, option);
  const profit = plan.profitOf(order, option, end);
  // Theorem 1 fails with changeovers: an order that loses money may pay as a bridge between two families.
  const lossMayPay = changeovers.time.length > 1;
  if (lossMayPay ? end > plan.latestEnd[order] : !plan.isCandidate(order, end, profit)) return null;
  return { order, profit, free: end, family: family[order] === NO_FAMILY ? state.family : family[order] };
}
