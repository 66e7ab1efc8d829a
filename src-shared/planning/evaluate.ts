import { changeoverEntry, NO_FAMILY } from './changeovers.ts';
import { DEADLINE_TOLERANCE, indexProblem, type IndexedProblem } from './indexed-problem.ts';
import { sequenceOf, type Figures, type Sequences } from './plan.ts';
import type { Problem } from './problem.ts';
import { finishOfWork, nextWorkingTime } from './working-time.ts';

/** An accepted order in its place. Starts are the moments at which work really begins, never inside a downtime. */
export interface ScheduledOrder {
  order: string;
  machine: string;
  /** Equal to `start` where there is no changeover. */
  changeoverStart: number;
  start: number;
  end: number;
  changeoverTime: number;
  processingTime: number;
  /** Time units after the due date, or 0. */
  late: number;
  revenue: number;
  optionCost: number;
  changeoverCost: number;
  lateCost: number;
  profit: number;
}

export interface Violation {
  rule: 'unknown' | 'ineligible' | 'repeated' | 'deadline' | 'required' | 'pinned';
  order: string;
  machine?: string;
}

export interface Evaluation extends Figures {
  /** By machine, in the problem's order of machines, then by start. */
  schedule: ScheduledOrder[];
  /** Empty for a valid plan. Unknown, ineligible and repeated orders are left out of the figures. */
  violations: Violation[];
}

function runMachine(indexed: IndexedProblem, machine: number, ids: string[], accepted: Uint8Array, into: Evaluation) {
  const { changeovers } = indexed;
  const machineId = indexed.machineIds[machine];
  const downtime = indexed.downtime[machine];
  let free = indexed.availableFrom[machine];
  let family = indexed.initialFamily[machine];
  for (const id of ids) {
    const order = indexed.orderNumbers.get(id) ?? -1;
    const option = order < 0 ? -1 : indexed.optionAt[order * indexed.machineCount + machine];
    if (option < 0 || accepted[order]) {
      const rule = order < 0 ? 'unknown' : option < 0 ? 'ineligible' : 'repeated';
      into.violations.push({ rule, order: id, machine: machineId });
      continue;
    }
    accepted[order] = 1;
    const entry = changeoverEntry(changeovers, machine, family, indexed.family[order]);
    const changeoverTime = changeovers.time[entry];
    const changeoverCost = changeovers.cost[entry];
    const processingTime = indexed.optionTime[option];
    const ready = Math.max(free, indexed.release[order]);
    const end = finishOfWork(downtime, ready, changeoverTime + processingTime);
    const changeoverStart = Math.min(end, nextWorkingTime(downtime, ready));
    const start = Math.min(end, nextWorkingTime(downtime, finishOfWork(downtime, changeoverStart, changeoverTime)));
    const late = Math.max(0, end - indexed.due[order]);
    const lateCost = late * indexed.tardinessCost[order];
    const revenue = indexed.revenue[order];
    const optionCost = indexed.optionCost[option];
    const profit = revenue - optionCost - changeoverCost - lateCost;
    into.schedule.push({
      order: id,
      machine: machineId,
      changeoverStart,
      start,
      end,
      changeoverTime,
      processingTime,
      late,
      revenue,
      optionCost,
      changeoverCost,
      lateCost,
      profit,
    });
    if (end > indexed.deadline[order] + DEADLINE_TOLERANCE) {
      into.violations.push({ rule: 'deadline', order: id, machine: machineId });
    }
    into.profit += profit;
    into.makespan = Math.max(into.makespan, end);
    free = end;
    if (indexed.family[order] !== NO_FAMILY) family = indexed.family[order];
  }
}

/** The one definition of a plan's times, profit and makespan, and of the rules that it must keep. */
export function evaluate(problem: Problem, sequences: Sequences): Evaluation {
  const indexed = indexProblem(problem);
  const evaluation: Evaluation = { profit: 0, makespan: 0, schedule: [], violations: [] };
  const { violations } = evaluation;
  const accepted = new Uint8Array(indexed.orderCount);
  for (const [machine, ids] of Object.entries(sequences)) {
    if (indexed.machineNumbers.has(machine)) continue;
    for (const order of ids) violations.push({ rule: 'unknown', order, machine });
  }
  problem.machines.forEach(({ id: machine, pinned }, number) => {
    const ids = sequenceOf(sequences, machine);
    runMachine(indexed, number, ids, accepted, evaluation);
    pinned?.forEach((order, position) => {
      if (ids[position] !== order) violations.push({ rule: 'pinned', order, machine });
    });
  });
  problem.orders.forEach(({ id, required }, number) => {
    if (required && !accepted[number]) violations.push({ rule: 'required', order: id });
  });
  return evaluation;
}
