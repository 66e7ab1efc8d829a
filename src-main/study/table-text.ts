import { paperName, STUDIED } from './design.ts';
import { markdownTable } from './markdown-table.ts';
import { mean } from './statistics.ts';
import type { Cell, Table, Tables } from './tables.ts';

/** A single instance has no deviation. */
const figuresText = ({ measures }: Table, values: number[]) =>
  measures.map(({ digits }, at) => (Number.isFinite(values[at]) ? values[at].toFixed(digits) : ''));

function cellText(table: Table, { ours, paper }: Cell): string {
  const joined = (values: number[]) => figuresText(table, values).filter(Boolean).join(table.separator);
  return paper ? `${joined(ours)} (${joined(paper)})` : joined(ours);
}

export function tableAsMarkdown(table: Table): string {
  const rows = table.rows.map(({ group, instances, cells }) => [
    `${group.orders} × ${group.machines}`,
    String(instances),
    ...cells.map((cell) => cellText(table, cell)),
  ]);
  return `## ${table.title}\n\n${markdownTable([['Size', 'Instances', ...STUDIED.map(paperName)], ...rows])}`;
}

export function tableAsCsv(table: Table): string {
  const names = table.measures.map(({ name }) => name);
  const header = ['orders', 'machines', 'instances', 'algorithm', ...names, ...names.map((name) => `paper_${name}`)];
  const rows = table.rows.flatMap(({ group, instances, cells }) =>
    cells.map(({ ours, paper = [] }, at) => [
      ...[group.orders, group.machines, instances, paperName(STUDIED[at])],
      ...figuresText(table, ours),
      ...figuresText(table, paper),
    ]),
  );
  return [header, ...rows].map((row) => `${row.join(',')}\n`).join('');
}

/** Means over the groups, the paper's over the same groups. */
export function summaryAsMarkdown({ convergence, spread, boundary, hypervolume }: Tables): string {
  const row = (label: string, table: Table, text: (cells: Cell[]) => string) => [
    label,
    ...STUDIED.map((_algorithm, at) => text(table.rows.map(({ cells }) => cells[at]))),
  ];
  const average = (label: string, table: Table, measure = 0) =>
    row(label, table, (cells) => {
      const ours = mean(cells.map((cell) => cell.ours[measure]));
      const paper = mean(cells.flatMap((cell) => cell.paper?.[measure] ?? []));
      const { digits } = table.measures[measure];
      return Number.isNaN(paper) ? ours.toFixed(digits) : `${ours.toFixed(digits)} (${paper.toFixed(digits)})`;
    });
  const offBy = (label: string, measure: number) =>
    row(label, boundary, (cells) => {
      const shares = cells.flatMap(({ ours, paper }) => (paper ? Math.abs(ours[measure] / paper[measure] - 1) : []));
      return `${(100 * mean(shares)).toFixed(1)}%`;
    });
  return markdownTable([
    ['Mean of the groups (paper)', ...STUDIED.map(paperName)],
    average('Convergence Υ, %', convergence),
    average('Spread Δ', spread),
    average('Most profit', boundary, 0),
    average('Its makespan', boundary, 1),
    offBy('Profit off Table 3 by', 0),
    offBy('Makespan off Table 3 by', 1),
    average('Hypervolume, %', hypervolume),
  ]);
}
