import type { Individual } from './individual.ts';

type Ranked = Pick<Individual, 'makespan' | 'profit' | 'missing' | 'rank' | 'crowding'>;

/** For an `earlier` that sorts before `later`. A list that misses more required orders loses, whatever its figures. */
function beats(earlier: Ranked, later: Ranked): boolean {
  if (earlier.missing !== later.missing) return true;
  return earlier.profit > later.profit || (earlier.profit === later.profit && earlier.makespan < later.makespan);
}

/** With two objectives one sort is enough: only a layer's latest member can beat the next individual. */
function sortIntoLayers<T extends Ranked>(individuals: readonly T[]): T[][] {
  const layers: T[][] = [];
  const sorted = individuals.toSorted(
    (a, b) => a.missing - b.missing || a.makespan - b.makespan || b.profit - a.profit,
  );
  for (const individual of sorted) {
    let rank = 0;
    while (rank < layers.length && beats(layers[rank][layers[rank].length - 1], individual)) rank++;
    individual.rank = rank;
    (layers[rank] ??= []).push(individual);
  }
  return layers;
}

function measureCrowding(layer: Ranked[]): void {
  const last = layer.length - 1;
  const makespanRange = layer[last].makespan - layer[0].makespan || 1;
  const profitRange = layer[last].profit - layer[0].profit || 1;
  layer[0].crowding = layer[last].crowding = Infinity;
  for (let at = 1; at < last; at++) {
    const before = layer[at - 1];
    const after = layer[at + 1];
    layer[at].crowding =
      (after.makespan - before.makespan) / makespanRange + (after.profit - before.profit) / profitRange;
  }
}

/** NSGA-II's crowded comparison: negative where `a` is the fitter. */
export function compareFitness(a: Ranked, b: Ranked): number {
  return a.rank - b.rank || (a.crowding === b.crowding ? 0 : b.crowding - a.crowding);
}

/** NSGA-II's ranking (§5.3): sets each rank and crowding distance, and returns the individuals from the fittest on. */
export function rankByFitness<T extends Ranked>(individuals: readonly T[]): T[] {
  const ranked: T[] = [];
  for (const layer of sortIntoLayers(individuals)) {
    measureCrowding(layer);
    for (const individual of layer.sort(compareFitness)) ranked.push(individual);
  }
  return ranked;
}
