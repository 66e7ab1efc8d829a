import { setImmediate } from 'node:timers/promises';
import { evaluate } from '#shared/planning/evaluate.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import type { Layout } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';
import type { Explainer } from './explain-plan.ts';
import { ORDER_HEAT, searchWith } from './search-with.ts';
import { isTiny, WitnessFinder, witnessOf } from './witness.ts';

/** In a larger problem, a search that is short enough to wait for finds little more than the inserter does. */
const MOST_STEPS = 900;
/**
 * By the problem's version. Effort is counted work; 1 is about a second. A share of it looks for a better plan that
 * all other searches can start from. With steps a search gets less far, and gains from a second round.
 */
const TUNING = {
  1: { effort: 5.5, sharedShare: 0.1, rounds: 1 },
  2: { effort: 8, sharedShare: 0.35, rounds: 2 },
};
const SHARED_HEAT = 0.9;
/** A problem with fewer steps gets less effort. */
const STEPS_FOR_FULL_EFFORT = 80;
const MOST_ORDER_EFFORT = 0.5;
/** With more, setting each search up would take longer than the search. */
const MOST_ORDERS = 120;

/** Lowers an explanation's prices by searching with each rejected order required. Every plan found counts for all that it holds. */
class PriceRefiner {
  private readonly explainer: Explainer;
  private best: { layout: Layout; profitChange: number };
  private insertedInto: Layout;

  constructor(explainer: Explainer) {
    this.explainer = explainer;
    this.best = { layout: explainer.layout, profitChange: 0 };
    this.insertedInto = explainer.layout;
  }

  /** It pauses after each search. */
  *searches(totalEffort: number): Generator<void> {
    const { problem, plan, known } = this.explainer;
    const { sharedShare, rounds } = TUNING[problem.version];
    const finishBy = plan.makespan;
    const roundEffort = ((1 - sharedShare) * totalEffort) / rounds;
    const effort = Math.min(MOST_ORDER_EFFORT, roundEffort / Math.min(known.size, MOST_ORDERS));
    const shortfall = (order: number) => -(known.get(order)?.profitChange ?? -Number.MAX_VALUE);
    for (let seed = 1; seed <= rounds; seed++) {
      const shared = { effort: (sharedShare * totalEffort) / rounds, heat: SHARED_HEAT };
      this.offer(searchWith(problem, -1, { finishBy, startFrom: [this.best.layout], seed, ...shared }));
      this.insertIntoBest();
      yield;
      const nearestFirst = [...known.keys()].sort((a, b) => shortfall(a) - shortfall(b));
      for (const order of nearestFirst.slice(0, MOST_ORDERS)) {
        const own = known.get(order);
        const startFrom = own ? [own.layout(), this.best.layout] : [this.best.layout];
        this.offer(searchWith(problem, order, { finishBy, startFrom, effort, seed, heat: ORDER_HEAT }));
        yield;
      }
    }
    this.insertIntoBest();
  }

  private offer(layout: Layout | null | undefined): void {
    const { explainer } = this;
    const { problem, plan, known } = explainer;
    const witness = layout && witnessOf(problem, layout, plan, plan.makespan);
    if (!witness) return;
    for (const row of witness.after.orders) {
      const order = indexProblem(problem).orderNumbers.get(row.order) ?? -1;
      if (known.has(order)) explainer.learn(order, witness);
    }
    if (witness.profitChange > this.best.profitChange) this.best = { layout, profitChange: witness.profitChange };
  }

  private insertIntoBest(): void {
    const { problem, plan, known } = this.explainer;
    const { layout } = this.best;
    if (layout === this.insertedInto) return;
    this.insertedInto = layout;
    const evaluation = evaluate(problem, layout);
    const finder = new WitnessFinder(problem, layout, evaluation, plan.makespan);
    const accepted = new Set(evaluation.orders.map((row) => row.order));
    for (const order of known.keys()) {
      if (!accepted.has(problem.orders[order].id)) this.offer(finder.insert(order)?.layout());
    }
  }
}

const usualEffort = (problem: Problem) =>
  TUNING[problem.version].effort * Math.min(1, indexProblem(problem).stepCount / STEPS_FOR_FULL_EFFORT);

/** A tiny problem's quick prices are exact already. */
export function canRefine({ problem, known }: Explainer): boolean {
  return known.size > 0 && !isTiny(problem) && indexProblem(problem).stepCount <= MOST_STEPS;
}

/** Takes some seconds, and gives the same prices each time unless it is stopped. */
export async function refinePrices(
  explainer: Explainer,
  { signal, effort = usualEffort(explainer.problem) }: { signal?: AbortSignal; effort?: number } = {},
): Promise<void> {
  if (!canRefine(explainer)) return;
  const searches = new PriceRefiner(explainer).searches(effort);
  // A stop can only arrive while the thread rests.
  while (!signal?.aborted && !searches.next().done) await setImmediate();
}
