import type { Figures } from '#shared/planning/plan.ts';
import { solveByPaper } from '#main/solver/paper/solve-by-paper.ts';
import { Random } from '#main/solver/random.ts';
import { STUDIED, type Group } from './design.ts';
import { generateProblem, type Reading } from './generate-problem.ts';
import { boundPoint } from './metrics.ts';

/** All that decides one instance and what the algorithms find on it. */
export interface Instance extends Group, Reading {
  studySeed: number;
  /** Within its group, from 1. */
  number: number;
}

export interface AlgorithmRun {
  cpuSeconds: number;
  front: (Figures & { bound: Figures })[];
}

export interface InstanceResult {
  instance: Instance;
  /** In the order of `STUDIED`. */
  runs: AlgorithmRun[];
}

/** Each instance has a seed of its own, so that groups share no orders, and a longer study extends a shorter one. */
function seedOf({ studySeed, number, orders, machines }: Instance): number {
  const groupSeed = new Random(studySeed, 1000 * orders + machines).below(2 ** 30);
  return groupSeed + number;
}

export async function runInstance(instance: Instance): Promise<InstanceResult> {
  const seed = seedOf(instance);
  const problem = generateProblem({ ...instance, seed });
  const runs: AlgorithmRun[] = [];
  for (const algorithm of STUDIED) {
    const before = process.cpuUsage();
    const { front } = await solveByPaper(problem, algorithm, { algorithm, seed });
    const { user, system } = process.cpuUsage(before);
    runs.push({
      cpuSeconds: (user + system) / 1e6,
      front: front.map(({ makespan, profit, sequences }) => ({
        makespan,
        profit,
        bound: boundPoint(problem, sequences),
      })),
    });
  }
  return { instance, runs };
}
