import type { Random } from '../random.ts';
import { PlanBuilder } from './plan-builder.ts';
import { completeLots, type LotList } from './plant.ts';
import type { SearchSpace } from './search-space.ts';

/** How a greedy plan is built. Weights run from 0 to 1. */
export interface Recipe {
  limit: number;
  /** The share of the optional orders, the best for their work first, that get the first pick. */
  firstPick: number;
  /** Among those: by due date at 1, by profit for their work at 0. */
  urgency: number;
  /** What a machine's time is worth, as a share of what a typical order earns with it. */
  timePrice: number;
  noise: number;
}

const WORK_PER_ORDER = 250;

export const PLAIN_RECIPE = { firstPick: 0.5, urgency: 0.7, timePrice: 0.5, noise: 0 };

export const randomRecipe = (random: Random) => ({
  firstPick: random.next(),
  urgency: random.next(),
  timePrice: 3 * random.next() ** 2,
  noise: random.next(),
});

function sequenceOrders({ plant, random }: SearchSpace, { limit, firstPick, urgency, noise }: Recipe): number[] {
  const { problem, mostProfit, leastWork, latestEnd, earliestEnd } = plant;
  const rankBy = (orders: number[], key: (order: number) => number) => {
    const keys = new Map(orders.map((order) => [order, key(order)]));
    const sorted = orders.toSorted((a, b) => (keys.get(a) ?? 0) - (keys.get(b) ?? 0) || 0);
    return new Map(sorted.map((order, rank) => [order, rank / orders.length]));
  };
  const open = plant.openOrders.filter((order) => problem.required[order] || earliestEnd[order] <= limit);
  const density = rankBy(
    open,
    (order) => (-mostProfit[order] / (leastWork[order] || 1e-9)) * (1 + noise * random.next()),
  );
  const isFirst = (order: number) => problem.required[order] === 1 || (density.get(order) ?? 1) < firstPick;
  const first = open.filter(isFirst);
  // An order with no date has to begin in time for the makespan, so the longest go first.
  const urgent = rankBy(
    first,
    (order) => Math.min(problem.due[order], latestEnd[order], limit, 1e12) - leastWork[order],
  );
  const isBound = (order: number) => problem.required[order] === 1 && latestEnd[order] < 4 * earliestEnd[order];
  const turn = rankBy(
    first,
    (order) =>
      (problem.required[order] && Math.min(latestEnd[order], limit) < Infinity ? -1 : 0) -
      Number(isBound(order)) +
      urgency * (urgent.get(order) ?? 0) +
      (1 - urgency) * (density.get(order) ?? 0) +
      0.2 * noise * random.next(),
  );
  return [...turn.keys(), ...[...density.keys()].filter((order) => !isFirst(order))];
}

/** Loads a greedy plan into the schedule: the pins, what fits of `keep`, and then more orders. False where none comes of it. */
export function construct(space: SearchSpace, recipe: Recipe, keep?: LotList): boolean {
  const { plant, meter, random } = space;
  const builder = new PlanBuilder(plant, meter);
  builder.timePrice = recipe.timePrice * plant.typicalRent;
  meter.work += WORK_PER_ORDER * (1 + plant.openOrders.length);
  if (!builder.begin(keep, recipe.noise > 0 ? random : undefined)) return false;
  const begun = new Set(builder.timeline.placements.map(({ order }) => order));
  for (const order of new Set([...begun, ...sequenceOrders(space, recipe)])) builder.add(order, recipe.limit);
  return space.load(completeLots(builder.timeline));
}
