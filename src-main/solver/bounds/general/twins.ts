import { groupBy } from '#shared/collections.ts';
import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';

/** The groups of machines that make the same steps in the same times and at the same costs. */
export function twinMachines(problem: IndexedProblem): number[][] {
  const { optionMachine, optionStep, optionTime, optionCost, stepOptionStart } = problem;
  const marks = problem.machineIds.map((): number[] => []);
  optionMachine.forEach((machine, option) => {
    const step = optionStep[option];
    // Work that has begun has lost its other options, and does not make its machine a different one.
    if (stepOptionStart[step + 1] - stepOptionStart[step] > 1)
      marks[machine].push(step, optionTime[option], optionCost[option]);
  });
  const used = [...marks.keys()].filter((machine) => marks[machine].length > 0);
  return [...groupBy(used, (machine) => marks[machine].join()).values()].filter((group) => group.length > 1);
}
