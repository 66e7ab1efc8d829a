import { groupBy } from '#shared/collections.ts';
import { groupName, STUDIED, type Group } from './design.ts';
import published from './published-tables.json' with { type: 'json' };
import type { InstanceResult } from './run-instance.ts';
import { scoresOf, type Score } from './scores.ts';
import { mean, standardDeviation } from './statistics.ts';

/** One figure of a table's cell, from an algorithm's scores in a group. */
interface Measure {
  name: string;
  digits: number;
  of: (scores: Score[]) => number;
}

interface Layout {
  title: string;
  file: string;
  measures: Measure[];
  /** Between a cell's figures. */
  separator: string;
  published: Partial<Record<string, number[]>>;
}

/** By measure. `paper` is absent where the paper has no such cell. */
export interface Cell {
  ours: number[];
  paper?: number[];
}

export interface Table extends Omit<Layout, 'published'> {
  /** Cells are in the order of `STUDIED`. */
  rows: { group: Group; instances: number; cells: Cell[] }[];
}

const meanOf = (key: keyof Score, digits: number, name = 'mean'): Measure => ({
  name,
  digits,
  of: (scores) => mean(scores.map((score) => score[key])),
});

const meanAndDeviationOf = (key: keyof Score, digits: number): Measure[] => [
  meanOf(key, digits),
  { name: 'deviation', digits, of: (scores) => standardDeviation(scores.map((score) => score[key])) },
];

const LAYOUTS = {
  convergence: {
    title: 'Table 1: convergence Υ in percent, mean ± standard deviation',
    file: 'table-1.csv',
    measures: meanAndDeviationOf('convergence', 2),
    separator: ' ± ',
    published: published.convergence,
  },
  spread: {
    title: 'Table 2: spread Δ, mean ± standard deviation',
    file: 'table-2.csv',
    measures: meanAndDeviationOf('spread', 3),
    separator: ' ± ',
    published: published.spread,
  },
  boundary: {
    title: 'Table 3: the most profitable plan, mean profit / mean makespan',
    file: 'table-3.csv',
    measures: [meanOf('profit', 0, 'profit'), meanOf('makespan', 0, 'makespan')],
    separator: ' / ',
    published: published.boundary,
  },
  seconds: {
    title: 'Table 4: CPU seconds',
    file: 'table-4.csv',
    measures: [meanOf('cpuSeconds', 2, 'seconds')],
    separator: '',
    published: published.seconds,
  },
  hypervolume: {
    title: "Hypervolume, in percent of that of all five algorithms' plans together",
    file: 'hypervolume.csv',
    measures: [meanOf('hypervolume', 1)],
    separator: '',
    published: {},
  },
} satisfies Record<string, Layout>;

export type Tables = Record<keyof typeof LAYOUTS, Table>;

export function tablesOf(results: readonly InstanceResult[]): Tables {
  const groups = [...groupBy(results, ({ instance }) => groupName(instance)).values()]
    .map((members) => ({ group: members[0].instance, scores: members.map(scoresOf) }))
    .sort((a, b) => a.group.orders - b.group.orders || a.group.machines - b.group.machines);
  const fill = ({ published, ...layout }: Layout): Table => ({
    ...layout,
    rows: groups.map(({ group, scores }) => ({
      group,
      instances: scores.length,
      cells: STUDIED.map((_algorithm, at) => ({
        ours: layout.measures.map((measure) => measure.of(scores.map((byAlgorithm) => byAlgorithm[at]))),
        paper: published[groupName(group)]?.slice(at * layout.measures.length, (at + 1) * layout.measures.length),
      })),
    })),
  });
  return {
    convergence: fill(LAYOUTS.convergence),
    spread: fill(LAYOUTS.spread),
    boundary: fill(LAYOUTS.boundary),
    seconds: fill(LAYOUTS.seconds),
    hypervolume: fill(LAYOUTS.hypervolume),
  };
}
