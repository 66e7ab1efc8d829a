import type { PaperParameters } from '#shared/planning/solve-settings.ts';
import type { Random } from '../random.ts';

/** §5.2 (a): takes the gene at `from` out, and puts it in at `to`. */
export function shiftGene(list: Int32Array, from: number, to: number): void {
  const gene = list[from];
  if (from < to) list.copyWithin(from, from + 1, to + 1);
  else list.copyWithin(to + 1, to, from);
  list[to] = gene;
}

/** §5.2 (b). */
export function exchangeGenes(list: Int32Array, one: number, other: number): void {
  const gene = list[one];
  list[one] = list[other];
  list[other] = gene;
}

/** §5.2 (c): reverses the genes between two positions, both included. */
export function invertGenes(list: Int32Array, one: number, other: number): void {
  for (let low = Math.min(one, other), high = Math.max(one, other); low < high; low++, high--) {
    exchangeGenes(list, low, high);
  }
}

/** Any position but `taken`. */
export function otherPosition(length: number, taken: number, random: Random): number {
  return (taken + 1 + random.below(length - 1)) % length;
}

function applyAtRandom(operator: typeof shiftGene, list: Int32Array, random: Random): number {
  const one = random.below(list.length);
  const other = otherPosition(list.length, one, random);
  operator(list, one, other);
  return Math.min(one, other);
}

/** Rules 6 to 8. Returns the first position that may have changed. */
export function recombine(list: Int32Array, parameters: PaperParameters, random: Random): number {
  let firstChanged = list.length;
  if (list.length < 2) return firstChanged;
  const shifts = random.next() < parameters.shiftProbability;
  const exchanges = !shifts && random.next() < parameters.exchangeProbability;
  const inverts = (!shifts && !exchanges) || random.next() < parameters.inverseProbability;
  if (shifts) firstChanged = applyAtRandom(shiftGene, list, random);
  if (exchanges) firstChanged = applyAtRandom(exchangeGenes, list, random);
  if (inverts) firstChanged = Math.min(firstChanged, applyAtRandom(invertGenes, list, random));
  return firstChanged;
}
