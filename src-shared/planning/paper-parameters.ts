import type { PaperParameters } from './solve-settings.ts';

/** The settings of §6.1, apart from those that are given. */
export function paperParameters(orderCount: number, given: Partial<PaperParameters> = {}): PaperParameters {
  return {
    population: given.population ?? (orderCount <= 100 ? 100 : 200),
    generations: given.generations ?? 250,
    shiftProbability: given.shiftProbability ?? 0.8,
    exchangeProbability: given.exchangeProbability ?? 0.8,
    inverseProbability: given.inverseProbability ?? 0.2,
    crossoverProbability: given.crossoverProbability ?? 0.9,
    mutationProbability: given.mutationProbability ?? 1 / Math.max(1, orderCount),
    profitWeight: given.profitWeight ?? 1,
    makespanWeight: given.makespanWeight ?? 2,
  };
}
