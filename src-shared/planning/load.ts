import type { Evaluation } from './evaluate.ts';
import { indexProblem } from './indexed-problem.ts';
import type { Problem } from './problem.ts';
import { workingTimeBetween } from './working-time.ts';

/** Machines whose loads are nearer than this count as equally full. */
const EQUAL_LOAD = 0.03;

/** By machine number: the share of its working time, up to the plan's finish, that goes on orders and changeovers. */
export function machineLoads(problem: Problem, { schedule, makespan }: Evaluation): number[] {
  const { machineIds, downtime, availableFrom } = indexProblem(problem);
  const busy = new Map<string, number>();
  for (const { machine, changeoverTime, processingTime } of schedule) {
    busy.set(machine, (busy.get(machine) ?? 0) + changeoverTime + processingTime);
  }
  return machineIds.map((id, machine) => {
    const working = workingTimeBetween(downtime[machine], availableFrom[machine], makespan);
    return working > 0 ? Math.min(1, (busy.get(id) ?? 0) / working) : 0;
  });
}

/** By machine number: the margin of rejected and the late cost of late orders, shared among the machines they can use. */
function forgoneProfit(problem: Problem, { schedule }: Evaluation): Float64Array {
  const indexed = indexProblem(problem);
  const lateCosts = new Map(schedule.map(({ order, lateCost }) => [order, lateCost]));
  const forgone = new Float64Array(indexed.machineCount);
  indexed.orderIds.forEach((id, order) => {
    const first = indexed.optionStart[order];
    const end = indexed.optionStart[order + 1];
    const lateCost = lateCosts.get(id);
    for (let option = first; option < end; option++) {
      const lost = lateCost ?? Math.max(0, indexed.revenue[order] - indexed.optionCost[option]);
      forgone[indexed.optionMachine[option]] += lost / (end - first);
    }
  });
  return forgone;
}

/**
 * The number of the machine that holds the plan back, or -1 where all are idle. A good plan fills several machines to
 * the brim, so among the fullest it is the one on which most profit is forgone.
 */
export function bottleneckOf(problem: Problem, evaluation: Evaluation): number {
  const loads = machineLoads(problem, evaluation);
  const highest = Math.max(0, ...loads);
  const forgone = forgoneProfit(problem, evaluation);
  const fullest = [...loads.keys()].filter((machine) => loads[machine] > Math.max(0, highest - EQUAL_LOAD));
  return fullest.sort((a, b) => forgone[b] - forgone[a] || loads[b] - loads[a])[0] ?? -1;
}
