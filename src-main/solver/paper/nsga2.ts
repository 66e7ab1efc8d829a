import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import type { PaperParameters } from '#shared/planning/solve-settings.ts';
import type { Random } from '../random.ts';
import { decode, firstList, newIndividual, ordersToList, type Breeder, type Individual } from './individual.ts';
import { exchangeGenes, otherPosition } from './operators.ts';
import { REJECT, type PartialPlan } from './partial-plan.ts';
import { compareFitness } from './ranking.ts';

/** The 2n genes of §6.1: the list is a1..an. */
interface TwoPartIndividual extends Individual {
  /** b1..bn, by order: its option, or `REJECT` for the paper's machine m + 1. */
  assignment: Int32Array;
}

/** Rejection is one value in m + 1, as in the paper; the others are shared among the eligible machines. */
function drawAssignment(indexed: IndexedProblem, order: number, random: Random): number {
  const { optionStart, machineCount, required } = indexed;
  const optionCount = optionStart[order + 1] - optionStart[order];
  if (optionCount === 0 || (!required[order] && random.below(machineCount + 1) === machineCount)) return REJECT;
  return optionStart[order] + random.below(optionCount);
}

/** One-point crossover of lists: the mother's genes up to `cut`, then the rest as the father has them. */
function crossLists(child: Int32Array, mother: Int32Array, father: Int32Array, cut: number, taken: Uint8Array): void {
  taken.fill(0);
  child.set(mother);
  for (let position = 0; position < cut; position++) taken[mother[position]] = 1;
  for (let from = 0, to = cut; to < child.length; from++) if (!taken[father[from]]) child[to++] = father[from];
}

function tournament<T extends Individual>(parents: readonly T[], random: Random): T {
  const one = parents[random.below(parents.length)];
  const other = parents[random.below(parents.length)];
  return compareFitness(one, other) <= 0 ? one : other;
}

/** The paper's benchmark: NSGA-II, with acceptance and machine in the genes instead of a list rule. */
export function nsga2(plan: PartialPlan, parameters: PaperParameters, random: Random): Breeder<TwoPartIndividual> {
  const { indexed } = plan;
  const orders = ordersToList(indexed);
  const taken = new Uint8Array(indexed.orderCount);
  const withList = (list: Int32Array) =>
    Object.assign(newIndividual(list), { assignment: new Int32Array(indexed.orderCount).fill(REJECT) });

  function cross(child: TwoPartIndividual, mother: TwoPartIndividual, father: TwoPartIndividual): void {
    const crosses = random.next() < parameters.crossoverProbability;
    const cutAt = (length: number) => (crosses ? random.below(length) : length);
    crossLists(child.list, mother.list, father.list, cutAt(orders.length), taken);
    const cut = cutAt(indexed.orderCount);
    child.assignment.set(mother.assignment);
    child.assignment.set(father.assignment.subarray(cut), cut);
  }

  function mutate({ list, assignment }: TwoPartIndividual): void {
    const { mutationProbability } = parameters;
    for (let position = 0; position < list.length; position++) {
      const order = orders[position];
      if (random.next() < mutationProbability) assignment[order] = drawAssignment(indexed, order, random);
      if (random.next() < mutationProbability)
        exchangeGenes(list, position, otherPosition(list.length, position, random));
    }
  }

  function decoded(individual: TwoPartIndividual): TwoPartIndividual {
    decode(individual, plan, (order) => {
      const option = individual.assignment[order];
      return option !== REJECT && plan.endOf(order, option) <= plan.latestEnd[order] ? option : REJECT;
    });
    return individual;
  }

  return {
    work: (8 + 3 * plan.workPerOption) * orders.length,
    create(number) {
      const individual = withList(firstList(plan, orders, number, random));
      for (const order of orders) individual.assignment[order] = drawAssignment(indexed, order, random);
      return decoded(individual);
    },
    breed(parents, _number, child = withList(orders.slice())) {
      cross(child, tournament(parents, random), tournament(parents, random));
      mutate(child);
      return decoded(child);
    },
  };
}
