import { join } from 'node:path';
import { writeFileSafely } from '#main/export/write-file-safely.ts';
import { groupName, paperName, STUDIED } from './design.ts';
import { plotFronts, type Panel } from './fronts-plot.ts';
import published from './published-tables.json' with { type: 'json' };
import type { InstanceResult } from './run-instance.ts';
import type { StudySettings } from './run-study.ts';
import { summaryAsMarkdown, tableAsCsv, tableAsMarkdown } from './table-text.ts';
import { tablesOf } from './tables.ts';

const FIGURE_2_GROUPS = ['100x10', '200x10'];

/** The first instance of the paper's two sizes, or of the largest sizes that were run in their place. */
function figure2(results: readonly InstanceResult[]): Panel[] {
  const size = ({ instance }: InstanceResult) => instance.orders * instance.machines;
  const preference = (result: InstanceResult) => (FIGURE_2_GROUPS.includes(groupName(result.instance)) ? 1 : 0);
  const firstNumber = Math.min(...new Set(results.map(({ instance }) => instance.number)));
  return results
    .filter(({ instance }) => instance.number === firstNumber)
    .sort((a, b) => preference(b) - preference(a) || size(b) - size(a))
    .slice(0, FIGURE_2_GROUPS.length)
    .sort((a, b) => size(a) - size(b))
    .map(({ instance, runs }) => ({
      title: `${instance.orders} orders on ${instance.machines} machines`,
      fronts: runs.map(({ front }, at) => ({ name: paperName(STUDIED[at]), plans: front })),
    }));
}

/** Writes the tables and the figure into the study's folder, and returns the summary. */
export async function writeReport(results: readonly InstanceResult[], settings: StudySettings): Promise<string> {
  const { out, seed, eligibility, tardinessCost } = settings;
  const tables = tablesOf(results);
  const summary = summaryAsMarkdown(tables);
  const page = [
    "# The paper's experiment, run again",
    `Instances: ${results.length}. Seed: ${seed}. Eligibility: ${eligibility}. Tardiness cost: ${tardinessCost}.`,
    `Figures in brackets are from ${published.source}`,
    summary,
    ...Object.values(tables).map(tableAsMarkdown),
    '## Figure 2\n\n![The fronts of the five algorithms](figure-2.svg)',
  ];
  await writeFileSafely(join(out, 'tables.md'), `${page.join('\n\n')}\n`);
  for (const table of Object.values(tables)) await writeFileSafely(join(out, table.file), tableAsCsv(table));
  await writeFileSafely(join(out, 'figure-2.svg'), plotFronts(figure2(results)));
  return summary;
}
