import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { groupName, PAPER_GROUPS, type Group } from '#main/study/design.ts';
import type { StudySettings } from '#main/study/run-study.ts';
import { seedNumber, threadCount, wholeNumber } from './flag-values.ts';
import { addReadingFlags } from './generate-command.ts';
import { print, showProgress, stoppable, tell, warn } from './terminal.ts';

function groupsNamed(text: string, earlier: readonly Group[]): Group[] {
  const named = new Set(earlier === PAPER_GROUPS ? [] : earlier);
  for (const name of text.toLowerCase().replaceAll('×', 'x').split(',')) {
    const group = PAPER_GROUPS.find((candidate) => groupName(candidate) === name.trim());
    if (!group)
      throw new InvalidArgumentError(
        `Give some of the paper's sizes, with commas: ${PAPER_GROUPS.map(groupName).join(', ')}.`,
      );
    named.add(group);
  }
  return PAPER_GROUPS.filter((group) => named.has(group));
}

function showInstancesDone(done: number, total: number): void {
  const detail = `${done} of ${total} instances`;
  const tenths = (count: number) => Math.floor((10 * count) / total);
  // A study is long, so a log gets a line now and then too.
  if (process.stderr.isTTY) showProgress(done / total, detail);
  else if (tenths(done) > tenths(done - 1)) tell(detail);
}

async function study(settings: StudySettings): Promise<void> {
  const { runStudy } = await import('#main/study/run-study.ts');
  const results = await stoppable((signal) => runStudy(settings, { signal, onProgress: showInstancesDone }));
  const total = settings.groups.length * settings.instances;
  if (results.length < total)
    warn([`Stopped after ${results.length} of ${total} instances. The same command goes on from there.`]);
  if (results.length === 0) return;
  const { writeReport } = await import('#main/study/write-report.ts');
  print(await writeReport(results, settings));
  tell(`Wrote tables.md, a CSV file for each table, and figure-2.svg to ${settings.out}.`);
}

export function addStudyCommand(program: Command): void {
  const command = program
    .command('study')
    .description("rerun the paper's experiment, and write its tables and figure")
    .option('--instances <n>', 'instances in each group', wholeNumber(1, 10_000), 50)
    .addOption(
      new Option('--groups <sizes...>', 'orders x machines, such as 20x2,100x10')
        .argParser<readonly Group[]>(groupsNamed)
        .default(PAPER_GROUPS, 'all 28'),
    )
    .option('--out <folder>', 'where results go; a study in it is resumed', 'orderfront-study')
    .option('--seed <n>', 'seed of the instances and the algorithms', seedNumber, 1)
    .addOption(
      new Option('--threads <n>', 'instances to run at once')
        .argParser(threadCount)
        .default(availableParallelism(), 'all cores'),
    );
  addReadingFlags(command, { eligibility: 'nested', tardinessCost: 'whole' }).action(study);
}
