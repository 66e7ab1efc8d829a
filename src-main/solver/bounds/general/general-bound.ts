import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import type { Figures } from '#shared/planning/plan.ts';
import { WORK_PER_SECOND, type Budget } from '../../engine/budget.ts';
import { ceilingWithin, certificateOf, proofsOf, type Certificate } from './certificate.ts';
import { firstCertificate } from './first-certificate.ts';
import { proveAtFlatPrices } from './flat-prices.ts';
import { Limits } from './limits.ts';
import { CLOSED_GAP } from './price-search.ts';
import { PriceWalk } from './price-walk.ts';
import { Relaxation } from './relaxation.ts';
import { overallStation, type Station } from './stations.ts';

/** To set the relaxation up, in units of counted work. */
const WORK_PER_OPTION = 400;
/** Of a budget, the most that goes to prices that are the same at all times. They mostly need far less. */
const FLAT_SHARE = 0.3;

/** Ceilings for problems of any version, from prices on the time of machines, tools and crews. See docs/ceiling.md. */
export class GeneralBound {
  private readonly limits: Limits;
  private readonly finishBy: number;
  private certificate: Certificate;
  private relaxation?: Relaxation;
  private prices?: PriceWalk;

  constructor(problem: IndexedProblem, finishBy: number) {
    this.finishBy = finishBy;
    this.limits = new Limits(problem);
    this.certificate = firstCertificate(problem, this.limits);
  }

  /** Lowers the ceiling along a front. Returns all that is proven so far, so it replaces earlier answers. */
  tighten(front: readonly Figures[], budget: Budget, withOverall = true): Certificate[] {
    const plans = front.filter(({ makespan }) => makespan > 0).sort((a, b) => b.makespan - a.makespan);
    const stations = plans.map(({ makespan, profit }) => ({ finish: makespan, horizon: makespan, profit }));
    const overall = withOverall ? overallStation(this.limits, this.finishBy, plans.at(0)) : [];
    return this.visit([...overall, ...stations], budget);
  }

  /** Lowers the one ceiling that holds for every plan within `finishBy`, given the best plan so far. */
  tightenOverall(best: Figures, budget: Budget): Certificate[] {
    return this.visit(overallStation(this.limits, this.finishBy, best), budget);
  }

  private visit(stations: Station[], budget: Budget): Certificate[] {
    const open = stations.filter(
      ({ finish, profit }) => ceilingWithin([this.certificate], finish) - profit > CLOSED_GAP * (1 + Math.abs(profit)),
    );
    const relaxation = open.length > 0 ? this.relaxationWithin(budget) : undefined;
    if (!relaxation) return [this.certificate];
    const flat = proveAtFlatPrices(relaxation, open, this.certificate, budget.part(FLAT_SHARE));
    const fine = (this.prices ??= new PriceWalk(relaxation)).walk(open, budget);
    this.certificate = certificateOf([...proofsOf(this.certificate), ...flat, ...fine]);
    return [this.certificate];
  }

  /** Undefined where the budget is too small even to begin. */
  private relaxationWithin(budget: Budget): Relaxation | undefined {
    const work = WORK_PER_OPTION * this.limits.problem.optionTime.length;
    if (budget.secondsLeft * WORK_PER_SECOND <= 2 * work) return undefined;
    if (!this.relaxation) budget.meter.work += work;
    return (this.relaxation ??= new Relaxation(this.limits));
  }
}
