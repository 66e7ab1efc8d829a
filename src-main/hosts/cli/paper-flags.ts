import { Option, type Command } from 'commander';
import {
  LIST_RULES,
  type Algorithm,
  type PaperParameters,
  type SolveSettings,
} from '#shared/planning/solve-settings.ts';
import { probability, weight, wholeNumber } from './flag-values.ts';

export interface PaperFlags extends Partial<PaperParameters>, Pick<SolveSettings, 'algorithm' | 'model'> {
  writeLp?: string;
}

const GENETIC = [...LIST_RULES, 'nsga2'] as const;

const parameter = (
  flags: string,
  description: string,
  parse: (text: string) => number,
  usedBy: readonly Algorithm[],
) => {
  const option = new Option(flags, description).argParser(parse);
  return { option, usedBy, name: option.attributeName() as keyof PaperParameters };
};

const PARAMETERS = [
  parameter('--population <n>', 'N (default: 100, or 200 above 100 orders)', wholeNumber(2, 10_000), GENETIC),
  parameter('--generations <n>', 'Tmax (default: 250)', wholeNumber(0, 1_000_000_000), GENETIC),
  parameter('--shift-probability <p>', 'LS-MPGA (default: 0.8)', probability, LIST_RULES),
  parameter('--exchange-probability <p>', 'LS-MPGA (default: 0.8)', probability, LIST_RULES),
  parameter('--inverse-probability <p>', 'LS-MPGA (default: 0.2)', probability, LIST_RULES),
  parameter('--profit-weight <w>', "IFH's w1 (default: 1)", weight, ['ifh']),
  parameter('--makespan-weight <w>', "IFH's w2 (default: 2)", weight, ['ifh']),
  parameter('--crossover-probability <p>', 'NSGA-II (default: 0.9)', probability, ['nsga2']),
  parameter('--mutation-probability <p>', 'NSGA-II, for each gene (default: 1 / orders)', probability, ['nsga2']),
];

export function addPaperFlags(command: Command): void {
  command.optionsGroup("The paper's algorithms:");
  for (const { option } of PARAMETERS) command.addOption(option);
  command
    .addOption(new Option('--model <name>', 'the MILP of exact (default: flow)').choices(['flow', 'positional']))
    .option('--write-lp <file>', 'write that MILP as an LP file before solving');
}

export function givenParameters(flags: PaperFlags): Partial<PaperParameters> {
  return Object.fromEntries(PARAMETERS.map(({ name }) => [name, flags[name]]));
}

export function unusedFlagWarnings(flags: PaperFlags): string[] {
  const unused = PARAMETERS.filter(
    ({ name, usedBy }) => flags[name] !== undefined && !usedBy.includes(flags.algorithm),
  );
  const names = unused.map(({ option }) => option.long);
  if (flags.model && flags.algorithm !== 'exact' && flags.writeLp === undefined) names.push('--model');
  return names.map((name) => `${name} has no effect on --algorithm ${flags.algorithm}.`);
}
