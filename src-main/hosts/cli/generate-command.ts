import { Option, type Command } from 'commander';
import { LIMITS } from '#shared/limits.ts';
import { megabytes } from '#main/import/file-size.ts';
import { generateProblem, type GeneratorSettings, type Reading } from '#main/study/generate-problem.ts';
import { seedNumber, wholeNumber } from './flag-values.ts';
import { print, warn } from './terminal.ts';

/** The flags that settle what the paper leaves open about its generator. */
export function addReadingFlags(command: Command, defaults: Reading): Command {
  return command
    .addOption(
      new Option('--eligibility <reading>', 'an order runs on k machines: any k, or machines 1 to k')
        .choices(['random', 'nested'])
        .default(defaults.eligibility),
    )
    .addOption(
      new Option('--tardiness-cost <reading>', '0.5 to 1.5 in tenths, or the whole numbers 0 and 1')
        .choices(['tenths', 'whole'])
        .default(defaults.tardinessCost),
    );
}

function generate(settings: GeneratorSettings): void {
  const text = JSON.stringify(generateProblem(settings));
  print(text);
  if (text.length >= LIMITS.fileBytes)
    warn([
      `This problem takes ${megabytes(text.length)}, and Orderfront reads at most ${megabytes(LIMITS.fileBytes)}.`,
    ]);
}

export function addGenerateCommand(program: Command): void {
  const command = program
    .command('generate')
    .description("print a problem file from the paper's generator")
    .requiredOption('--orders <n>', 'number of orders', wholeNumber(1, LIMITS.orders))
    .requiredOption('--machines <m>', 'number of machines', wholeNumber(1, LIMITS.machines))
    .option('--seed <n>', 'seed of the random numbers', seedNumber, 1);
  addReadingFlags(command, { eligibility: 'random', tardinessCost: 'tenths' })
    .option('--busy', 'halve the range of due dates')
    .action(generate);
}
