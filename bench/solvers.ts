import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { InputError } from '#shared/errors.ts';
import { exitStatusOf } from '#main/hosts/cli/exit-status.ts';
import { positiveNumber, wholeNumber } from '#main/hosts/cli/flag-values.ts';
import { loadInput } from '#main/hosts/cli/load-input.ts';
import { print, tell } from '#main/hosts/cli/terminal.ts';
import { paperName, STUDIED } from '#main/study/design.ts';
import { plotFronts } from '#main/study/fronts-plot.ts';
import { timeFirstFront } from './solvers/first-front.ts';
import { instancesIn, makeInstances, type Instance } from './solvers/instances.ts';
import { measure } from './solvers/measure.ts';
import { comparisonTable, type Comparison } from './solvers/table.ts';

interface Flags {
  seeds: number;
  time: number;
  single?: boolean;
  out: string;
}

const ONE_THREAD = 'auto, 1 thread';
const SOLVERS = [
  { name: 'auto', flags: [], seeded: true },
  { name: ONE_THREAD, flags: ['--threads', '1'], seeded: true },
  ...STUDIED.map((algorithm) => ({ name: paperName(algorithm), flags: ['--algorithm', algorithm], seeded: true })),
  { name: 'HiGHS', flags: ['--algorithm', 'exact'], seeded: false },
];

async function compare({ name, file }: Instance, { seeds, time, single }: Flags): Promise<Comparison> {
  const { problem } = await loadInput([file], {});
  const budget = ['--time', String(time), ...(single ? ['--single'] : [])];
  const solvers = SOLVERS.map((solver) => {
    tell(`${name}: ${solver.name}`);
    const run = (seed: number) => measure(file, problem, [...solver.flags, ...budget, '--seed', String(seed)]);
    return { name: solver.name, runs: Array.from({ length: solver.seeded ? seeds : 1 }, (_, at) => run(at + 1)) };
  });
  const planned = solvers[0].runs.every(({ failure }) => !failure);
  return { name, solvers, firstFrontSeconds: planned ? await timeFirstFront(problem, seeds) : NaN };
}

const method = ({ seeds, time, single }: Flags) =>
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}. Each run is one process with ` +
  `\`--time ${time}${single ? ' --single' : ''}\`; figures are means of seeds 1 to ${seeds} and memory is the peak. ` +
  'HiGHS runs once, and out of time its front also holds a few quick HPF plans. ' +
  'Area is the hypervolume in percent of that of all runs together. ' +
  'The proven gap is how far the sum of profits lies below the sum of ceilings.';

/** With the first seed's fronts. */
const panelOf = ({ name, solvers }: Comparison) => ({
  title: name,
  fronts: solvers
    .filter((solver) => solver.name !== ONE_THREAD)
    .map(({ name, runs }) => ({ name, plans: runs[0].front })),
});

async function benchmark(folder: string | undefined, flags: Flags): Promise<void> {
  if (folder !== undefined && !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${folder} is not a folder.`);
  mkdirSync(flags.out, { recursive: true });
  const instances = folder === undefined ? makeInstances(flags.out) : instancesIn(folder);
  const comparisons: Comparison[] = [];
  const page = [method(flags)];
  print(page[0]);
  for (const instance of instances) {
    const comparison = await compare(instance, flags);
    const table = comparisonTable(comparison);
    print(`\n${table}`);
    comparisons.push(comparison);
    page.push(table);
    writeFileSync(join(flags.out, 'solvers.md'), `${page.join('\n\n')}\n`);
    writeFileSync(join(flags.out, 'fronts.svg'), plotFronts(comparisons.map(panelOf)));
  }
  tell(`Wrote solvers.md and fronts.svg to ${flags.out}.`);
}

await new Command('npm run bench --')
  .description("Runs auto, the paper's algorithms and the HiGHS model side by side.")
  .argument('[folder]', 'a folder of problem files (default: five problems that it makes)')
  .option('--seeds <n>', 'runs of each solver on each problem', wholeNumber(1, 100), 3)
  .option('--time <seconds>', "each run's budget", positiveNumber, 4)
  .option('--single', 'look only for the most profitable plan')
  .option('--out <folder>', 'where the table and the plot go', 'bench-results')
  .exitOverride()
  .action(benchmark)
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitStatusOf(error)));
