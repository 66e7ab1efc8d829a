import { areaShare, convergence, diagonal, referenceFront, spread } from './metrics.ts';
import type { InstanceResult } from './run-instance.ts';

/** How one algorithm did on one instance. */
export interface Score {
  /** Υ, in percent. */
  convergence: number;
  /** Δ. */
  spread: number;
  /** Of the most profitable plan. */
  profit: number;
  makespan: number;
  cpuSeconds: number;
  /** In percent of that of all the algorithms' plans together. */
  hypervolume: number;
}

/** In the order of the runs. */
export function scoresOf({ runs }: InstanceResult): Score[] {
  const plans = runs.flatMap(({ front }) => front);
  const reference = referenceFront(plans);
  const scale = diagonal([...plans, ...reference]) || 1;
  return runs.map(({ front, cpuSeconds }) => ({
    convergence: (100 * convergence(front, reference)) / scale,
    spread: spread(front, reference),
    profit: front[front.length - 1].profit,
    makespan: front[front.length - 1].makespan,
    cpuSeconds,
    hypervolume: areaShare(front, plans),
  }));
}
