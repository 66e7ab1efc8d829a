import type { Order, Problem } from '#shared/planning/problem.ts';
import { Random } from '#main/solver/random.ts';

/** How to read what §6.1 leaves open. */
export interface Reading {
  /** An order runs on k machines, k being drawn from 1..m: any k of them, or machines 1..k. */
  eligibility: 'random' | 'nested';
  /** "DU[0.5, 1.5]": 0.5 to 1.5 in tenths, or with its ends cut to the whole numbers 0 and 1. */
  tardinessCost: 'tenths' | 'whole';
}

/** With no reading given, eligibility is random and tardiness costs are in tenths. */
export interface GeneratorSettings extends Partial<Reading> {
  orders: number;
  machines: number;
  seed: number;
  /** Halves the range of due dates. */
  busy?: boolean;
}

const EARLIEST_DUE = 50;

function drawOrder(id: string, machineIds: string[], settings: GeneratorSettings, random: Random): Order {
  // The paper's 50 n / (m − 1) has no value for one machine, and may fall below the earliest due date.
  const dueRange = ((settings.busy ? 25 : 50) * settings.orders) / Math.max(1, settings.machines - 1);
  const longestTime = random.between(1, 99);
  const machines = [...machineIds.keys()];
  if (settings.eligibility !== 'nested') random.shuffle(machines);
  const eligible = machines.slice(0, random.between(1, machines.length)).sort((a, b) => a - b);
  return {
    id,
    revenue: random.between(50, 550),
    due: random.between(EARLIEST_DUE, Math.max(EARLIEST_DUE, Math.floor(dueRange))),
    tardinessCost: settings.tardinessCost === 'whole' ? random.between(0, 1) : random.between(5, 15) / 10,
    options: eligible.map((machine) => ({
      machine: machineIds[machine],
      time: random.between(Math.ceil(longestTime / 2), longestTime),
      cost: random.between(50, 100),
    })),
  };
}

/** A test instance as in Wang and Wang (2018), §6.1. */
export function generateProblem(settings: GeneratorSettings): Problem {
  const random = new Random(settings.seed);
  const machineIds = Array.from({ length: settings.machines }, (_, number) => `M${number + 1}`);
  return {
    format: 'orderfront-problem',
    version: 1,
    machines: machineIds.map((id) => ({ id })),
    orders: Array.from({ length: settings.orders }, (_, number) =>
      drawOrder(`O${number + 1}`, machineIds, settings, random),
    ),
  };
}
