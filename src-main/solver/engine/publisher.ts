import { evaluate } from '#shared/planning/evaluate.ts';
import { DEADLINE_TOLERANCE, nameSequences } from '#shared/planning/indexed-problem.ts';
import type { Front, Plan } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';
import { listFront } from '../finish-front.ts';
import { profitNoise } from '../search/archive.ts';
import type { Candidate, Shop } from '../shop/shop.ts';
import type { Campaign } from './campaign.ts';
import { thin } from './ladder.ts';

/** Turns the engine's candidates into a front: figures from `evaluate()`, and a ceiling for each plan. */
export class Publisher {
  private readonly problem: Problem;
  private readonly shop: Shop;
  private readonly campaign: Campaign;
  private readonly evaluated = new WeakMap<Candidate, Plan[]>();

  constructor(problem: Problem, shop: Shop, campaign: Campaign) {
    this.problem = problem;
    this.shop = shop;
    this.campaign = campaign;
  }

  /** The candidate as a plan, or nothing where rounding has let it slip past a deadline. */
  private toPlans(candidate: Candidate): Plan[] {
    const known = this.evaluated.get(candidate);
    if (known) return known;
    const sequences = nameSequences(this.shop.problem, this.shop.sequencesOf(candidate));
    const { makespan, profit, violations } = evaluate(this.problem, sequences);
    const valid = violations.length === 0 && makespan <= this.shop.finishBy + 2 * DEADLINE_TOLERANCE;
    const plans = valid ? [{ makespan, profit, ceiling: null, sequences }] : [];
    this.evaluated.set(candidate, plans);
    return plans;
  }

  private ceilingOf({ makespan, profit }: Plan): number {
    const { proven, ceiling, archive } = this.campaign;
    if (proven) return profit;
    const most = ceiling.within(archive.single ? Infinity : makespan);
    // Raising such a ceiling to the plan would hide the fault and claim the plan to be the best.
    if (most < profit - 1e3 * profitNoise(profit))
      throw new Error(`The ceiling ${most} lies below a plan of ${profit}.`);
    return most < profit + profitNoise(profit) ? profit : most;
  }

  /** For a plan that is not the engine's own. */
  ceilingWithin(makespan: number): number {
    const { proven, ceiling, archive } = this.campaign;
    const within = archive.single ? Infinity : makespan + DEADLINE_TOLERANCE;
    const best = proven ? archive.plans.findLast((plan) => plan.makespan <= within) : undefined;
    return best?.profit ?? ceiling.within(within);
  }

  front(candidates: readonly Candidate[], mostPlans: number): Front {
    const startsEmpty = candidates.at(0)?.options.length === 0 && this.shop.problem.pinned.flat().length === 0;
    const plans = thin(candidates, mostPlans + Number(startsEmpty)).flatMap((candidate) => this.toPlans(candidate));
    const front = listFront(plans, { single: this.campaign.archive.single });
    return front.map((plan) => ({ ...plan, ceiling: this.ceilingOf(plan) }));
  }
}
