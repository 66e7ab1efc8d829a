import { NoPlanError } from '#shared/errors.ts';
import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import { Budget, Meter, type Allowance } from './budget.ts';

/** Naming a conflict comes on top of the run's budget, so it is kept short. It is worth doing well after a short run too. */
const EFFORT = { share: 0.2, least: 0.5, most: 2 };
/** Orders left out whose rivals are looked at, before all required orders are. */
export const MOST_SUSPECTS = 3;

export function conflictBudget({ seconds }: Allowance): Budget {
  const effort = Math.max(EFFORT.least, Math.min(EFFORT.most, seconds * EFFORT.share));
  return new Budget(new Meter(), { seconds: effort, counted: true });
}

/** Names all required orders, and proves nothing. */
export function noPlanFound({ orderIds, required }: IndexedProblem): NoPlanError {
  return new NoPlanError(
    orderIds.filter((_, order) => required[order]),
    false,
  );
}

/** Leaves out ever smaller parts of a proven conflict, as long as the rest is still proven. */
export function narrowConflict(
  conflict: number[],
  cannotKeep: (orders: number[]) => boolean,
  budget: Budget,
): number[] {
  let orders = conflict;
  for (let size = orders.length >> 1; size > 0; size >>= 1) {
    for (let from = 0; from < orders.length && orders.length > 1 && !budget.spent;) {
      const rest = orders.toSpliced(from, size);
      if (rest.length > 0 && cannotKeep(rest)) orders = rest;
      else from += size;
    }
  }
  return orders;
}
