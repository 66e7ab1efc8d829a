import type { Algorithm, PaperParameters } from '#shared/planning/solve-settings.ts';
import { formatNumber } from '#renderer/ui/format.ts';
import { readNumber } from '#renderer/ui/number-text.ts';

/** Reads a number within limits. */
export function numberReader(least: number, most: number, kind: 'whole number' | 'number' = 'number') {
  return (text: string): number => {
    const value = readNumber(text);
    if (value >= least && value <= most && (kind === 'number' || Number.isInteger(value))) return value;
    throw new Error(`Give a ${kind} from ${formatNumber(least)} to ${formatNumber(most)}.`);
  };
}

const probability = numberReader(0, 1);
const weight = numberReader(0, 1000);

export function paperFields(algorithm: Algorithm) {
  const field = (name: keyof PaperParameters, label: string, read = probability) => ({ name, label, read });
  if (algorithm === 'auto' || algorithm === 'exact') return [];
  return [
    field('population', 'Population', numberReader(2, 10_000, 'whole number')),
    field('generations', 'Generations', numberReader(0, 1_000_000, 'whole number')),
    ...(algorithm === 'nsga2'
      ? [field('crossoverProbability', 'Crossover probability'), field('mutationProbability', 'Mutation probability')]
      : [
          field('shiftProbability', 'Shift probability'),
          field('exchangeProbability', 'Exchange probability'),
          field('inverseProbability', 'Inverse probability'),
        ]),
    ...(algorithm === 'ifh'
      ? [field('profitWeight', 'Weight of profit', weight), field('makespanWeight', 'Weight of finish', weight)]
      : []),
  ];
}
