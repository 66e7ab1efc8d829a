import { LIST_RULES } from '#shared/planning/solve-settings.ts';
import type { PaperAlgorithm } from '#main/solver/paper/solve-by-paper.ts';

/** In the order of the paper's tables. */
export const STUDIED: readonly PaperAlgorithm[] = [...LIST_RULES, 'nsga2'];

export const paperName = (algorithm: PaperAlgorithm) =>
  algorithm === 'nsga2' ? 'NSGA-II' : `${algorithm.toUpperCase()}-MPGA`;

export interface Group {
  orders: number;
  machines: number;
}

export const groupName = ({ orders, machines }: Group) => `${orders}x${machines}`;

const FEW_MACHINES = [2, 4, 6, 8, 10];
const groupsOf = (orders: number, machineCounts: number[]) => machineCounts.map((machines) => ({ orders, machines }));

/** The 28 problem sizes of §6.1. */
export const PAPER_GROUPS: readonly Group[] = [
  ...[20, 50, 100].flatMap((orders) => groupsOf(orders, FEW_MACHINES)),
  ...groupsOf(150, [...FEW_MACHINES, 15]),
  ...groupsOf(200, [...FEW_MACHINES, 15, 20]),
];
