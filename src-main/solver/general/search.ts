import type { Budget } from '../engine/budget.ts';
import type { Candidate, LotList } from './plant.ts';

/** One annealing. */
export interface Episode {
  /** The makespan to keep within, or `shorter`: less than any plan so far. */
  limit: number | 'shorter';
  /** 1 forgets most of the plan that it starts from. */
  heat: number;
  /** Its length, as a multiple of a usual one's. Absent: 1. */
  weight?: number;
}

/** What a thread's search can be asked. It offers all valid plans that it meets to its archive. */
export interface Search {
  /** Takes plans made elsewhere, and makes greedy ones: for all orders, and at these shares of that plan's makespan. */
  open(starts: LotList[], shares: number[], budget: Budget): void;
  /** Ends with the first plan that keeps the required orders. */
  findAny(budget: Budget): void;
  improve(episodes: Episode[], budget: Budget): void;
  /** Joins lots where that loses nothing. Absent in a search that splits no step. */
  joinLots?(plans: Candidate[], budget: Budget): void;
}

/** Each episode with its part of the budget, as its turn comes. */
export function* withBudgets(episodes: Episode[], budget: Budget): Generator<[Episode, Budget]> {
  let weightLeft = episodes.reduce((sum, { weight = 1 }) => sum + weight, 0);
  for (const episode of episodes) {
    if (budget.spent) return;
    const { weight = 1 } = episode;
    yield [episode, budget.part(Math.min(1, weight / weightLeft))];
    weightLeft -= weight;
  }
}
