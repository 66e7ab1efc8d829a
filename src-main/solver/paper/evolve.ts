import { setImmediate } from 'node:timers/promises';
import type { PaperParameters, SolveSettings } from '#shared/planning/solve-settings.ts';
import type { Breeder, Individual } from './individual.ts';
import { rankByFitness } from './ranking.ts';

/** Options looked at in about a second. */
const WORK_PER_EFFORT = 150_000_000;
/** What breeding and ranking one individual cost, in the same unit. */
const WORK_OF_SELECTION = 200;
const MS_BETWEEN_PAUSES = 25;

interface Run extends Pick<SolveSettings, 'seconds' | 'effort'> {
  signal?: AbortSignal;
  /** Called at each pause. The individuals are overwritten once it returns. */
  onPause: (fraction: number, individuals: readonly Individual[]) => void;
}

export interface Evolution {
  /** The last parents with their children, from the fittest on. */
  individuals: Individual[];
  /** Whole generations bred. */
  generations: number;
}

/** Procedure 1. It pauses now and then, so that a signal to stop can arrive. */
export async function evolve<T extends Individual>(
  breeder: Breeder<T>,
  parameters: PaperParameters,
  run: Run,
): Promise<Evolution> {
  const { population, generations } = parameters;
  const affordable = ((run.effort ?? Infinity) * WORK_PER_EFFORT) / (breeder.work + WORK_OF_SELECTION);
  const mostBirths = Math.min(population * (generations + 1), Math.ceil(affordable));
  const milliseconds = 1000 * (run.seconds ?? Infinity);
  const startedAt = performance.now();
  let pausedAt = startedAt;
  let parents: T[] = [];
  let children: T[] = [];
  let dead: T[] = [];
  let births = 0;
  for (;;) {
    const number = children.length;
    children.push(births++ < population ? breeder.create(number) : breeder.breed(parents, number, dead.pop()));
    const now = performance.now();
    const fraction = Math.max(births / mostBirths, (now - startedAt) / milliseconds);
    if (fraction >= 1 || run.signal?.aborted) break;
    if (children.length === population) {
      parents = rankByFitness([...parents, ...children]);
      dead = parents.splice(population);
      children = [];
    }
    if (now - pausedAt > MS_BETWEEN_PAUSES) {
      run.onPause(fraction, [...parents, ...children]);
      await setImmediate();
      pausedAt = performance.now();
    }
  }
  return {
    individuals: rankByFitness([...parents, ...children]),
    generations: Math.max(0, Math.floor(births / population) - 1),
  };
}
