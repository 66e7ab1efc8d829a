import { Option, type Command } from 'commander';
import { ALGORITHMS, type Algorithm, type PaperParameters } from '#shared/planning/solve-settings.ts';
import { positiveNumber, probability, seedNumber, threadCount, weight, wholeNumber } from './flag-values.ts';

export interface SolveFlags extends Partial<PaperParameters> {
  algorithm: Algorithm;
  seed: number;
  time?: number;
  effort?: number;
  threads?: number;
  finishBy?: string;
  single?: boolean;
  json?: boolean;
}

function addSearchFlags(command: Command): void {
  command
    .optionsGroup('Search:')
    .addOption(
      new Option('--algorithm <name>', "Orderfront's engine, LS-MPGA with a list rule, NSGA-II, or the MILP")
        .choices(ALGORITHMS)
        .default('auto'),
    )
    .option('--time <seconds>', 'wall time for the search (auto takes 10)', positiveNumber)
    .addOption(
      new Option('--effort <n>', 'a repeatable work budget instead of a time; 1 is about a second')
        .argParser(positiveNumber)
        .conflicts('time'),
    )
    .option('--seed <n>', 'seed of the random numbers', seedNumber, 1)
    .option('--threads <n>', 'threads for auto (default: all cores)', threadCount)
    .option('--finish-by <time>', 'only plans that end by this number of time units, or by this date')
    .option('--single', 'look for the one most profitable plan');
}

function addPaperFlags(command: Command): void {
  command
    .optionsGroup("The paper's parameters:")
    .option('--population <n>', 'N (default: 100, or 200 above 100 orders)', wholeNumber(2, 10_000))
    .option('--generations <n>', 'Tmax (default: 250)', wholeNumber(0, 1_000_000_000))
    .option('--shift-probability <p>', 'LS-MPGA (default: 0.8)', probability)
    .option('--exchange-probability <p>', 'LS-MPGA (default: 0.8)', probability)
    .option('--inverse-probability <p>', 'LS-MPGA (default: 0.2)', probability)
    .option('--profit-weight <w>', "IFH's w1 (default: 1)", weight)
    .option('--makespan-weight <w>', "IFH's w2 (default: 2)", weight)
    .option('--crossover-probability <p>', 'NSGA-II (default: 0.9)', probability)
    .option('--mutation-probability <p>', 'NSGA-II, for each gene (default: 1 / orders)', probability);
}

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('print the front: the most profitable plan for each finishing time')
    .argument('<file...>', 'a problem file, or workbooks and delimited text files')
    .option('--json', 'print the result file instead of a table')
    .action(async (files: string[], flags: SolveFlags) => {
      const { runSolve } = await import('./run-solve.ts');
      await runSolve(files, flags);
    });
  addSearchFlags(command);
  addPaperFlags(command);
}
