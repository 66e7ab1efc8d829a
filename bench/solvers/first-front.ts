import type { Problem } from '#shared/planning/problem.ts';
import { solve } from '#main/solver/solve.ts';
import { mean } from '#main/study/statistics.ts';

async function timeOneRun(problem: Problem, seed: number): Promise<number> {
  const stop = new AbortController();
  const startedAt = performance.now();
  let shownAt = NaN;
  await solve(
    problem,
    { algorithm: 'auto', seed },
    {
      signal: stop.signal,
      onProgress({ front }) {
        if (!front || stop.signal.aborted) return;
        shownAt = performance.now();
        stop.abort();
      },
    },
  );
  return (shownAt - startedAt) / 1000;
}

/** Mean seconds from asking `auto` for a front until it shows one, the start of its threads included. */
export async function timeFirstFront(problem: Problem, seeds: number): Promise<number> {
  const times: number[] = [];
  for (let seed = 1; seed <= seeds; seed++) times.push(await timeOneRun(problem, seed));
  return mean(times);
}
