import { readFileSync } from 'node:fs';
import type { Problem } from '#shared/planning/problem.ts';
import { solve } from '#main/solver/solve.ts';
import type { SolveFlags } from './solve-command.ts';
import { print, showProgress, stoppable, warn } from './terminal.ts';

export async function runSolve(files: string[], flags: SolveFlags): Promise<void> {
  const problem: Problem = JSON.parse(readFileSync(files[0], 'utf8'));
  const { algorithm, seed, time: seconds, effort, threads, single } = flags;
  const finishBy = flags.finishBy === undefined ? undefined : Number(flags.finishBy);
  const settings = { algorithm, seed, seconds, effort, threads, single, finishBy, paper: flags };
  const { front, notes } = await stoppable((signal) =>
    solve(problem, settings, { signal, onProgress: ({ fraction }) => showProgress(fraction, 'Planning') }),
  );
  warn(notes);
  const { timeUnit, start, timeZone } = problem;
  const result = { format: 'orderfront-result', version: 1, algorithm, seed, timeUnit, start, timeZone, front };
  print(flags.json ? JSON.stringify(result) : front.map((plan) => `${plan.makespan}\t${plan.profit}`).join('\n'));
}
