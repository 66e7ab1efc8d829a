import type { Certificate } from '../bounds/parallel/certificate.ts';
import { CertifiedCeiling } from '../bounds/parallel/certified-ceiling.ts';
import { Archive } from '../engine/archive.ts';
import { planNegotiations, suitsNegotiation } from './negotiations.ts';
import { ALWAYS_ENUMERABLE, MOST_ENUMERABLE, openOrders } from './search/enumerate.ts';
import { keepsDenseFront } from './search/local-search.ts';
import type { Candidate, Shop } from '../shop/shop.ts';
import { Budget, Meter, WORK_PER_SECOND, type Allowance } from '../engine/budget.ts';
import type { SearchReport, SearchTask } from './search-worker.ts';
import { provesFront } from '../engine/ceiling.ts';
import type { SearchState } from '../engine/front-builder.ts';
import type { Rounds as RoundsOf } from '../engine/rounds.ts';
import { evenOffset, spreadLimits } from '../engine/spread-limits.ts';
import { thin } from '../engine/thin.ts';
import { hasFreeChangeovers } from './search/regrouping.ts';
import { ANNEALING_ALONE, NEGOTIATION_SHARE, WITH_NEGOTIATION, type Stage, type SweepKind } from './stages.ts';

/** The survey mostly ends long before this; the cap is for very large problems. */
const SURVEY_SHARE = 0.5;
/** The search before an enumeration. Below `leastOrders` the enumeration is quicker than any search. */
const WARM_UP = { leastOrders: 7, secondsAnOrder: 0.002, mostShare: 0.15 };
/** An enumeration that runs out of time leaves nothing, so one that may fail gets little. */
const ENUMERATION_SHARE = { sure: 0.9, hopeful: 0.3 };
/** Most first plans come at once, so the rounds that look for one start short and grow. */
const FIRST_PLAN = { seconds: 0.02, growth: 1.5 };
/** Makespans proven in a round. A proof serves those just below it too, so a few good ones beat many rough ones. */
const PROOFS = { least: 10, aThreadSecond: 8, most: 100 };
/** Plans that are compared to find a stretch's loosest ceiling. Each costs a pass over all certificates. */
const PLANS_A_STRETCH = 8;
/** As a factor on its makespan, how much later the most profitable plan may yet end. */
const LATER_FINISH = 1.1;
/** A visit's work grows with the orders up to `mostOrders`; beyond that, more limits are worth more than longer visits. */
const VISIT = { workAnOrder: 3000, mostOrders: 500, overhead: 20 };
/** Limits for each thread in a sweep, however short the budget. */
const LEAST_VISITS = 4;

/** The tasks of one round, by thread; threads beyond them rest. The round's reports come back in the same order. */
export type Rounds = RoundsOf<SearchTask, SearchReport>;

/** Makespans with a greedy plan in the first front: enough to show its shape. */
const SURVEY_LIMITS = 16;
/** Of a round on the whole front, what goes to its most profitable plan. */
const TOP_SHARE = 0.05;
/** What goes to its shortest plan, where orders are required. */
const SQUEEZE_SHARE = 0.12;
/** Beside the rest of the budget, what is kept for taking needless changeovers out of the final plans. */
const REGROUP_SHARE = 0.04;
/** A first sweep that only has to show where the front lies, and what its plans spend on changeovers. */
const TRIAL_SHARE = 0.065;

/** The least work for which a visit to one more limit pays. */
const visitWork = ({ orderCount }: Shop) =>
  VISIT.workAnOrder * (Math.min(orderCount, VISIT.mostOrders) + VISIT.overhead);

export const mostPlans = (shop: Shop) => (keepsDenseFront(shop) ? 1000 : 200);

/**
 * Decides what the threads do, round by round, and gathers what they find. Threads share their plans only between
 * rounds, so that counted work gives the same result however they are timed.
 */
export class Coordinator implements SearchState<Candidate> {
  readonly archive: Archive<Candidate>;
  readonly certificates: Certificate[] = [];
  readonly ceiling: CertifiedCeiling;
  readonly budget: Budget;
  /** True once no better plan can exist. With an empty archive: no plan at all. */
  proven = false;
  private readonly shop: Shop;
  private readonly threads: number;
  private readonly allowance: Allowance;
  private sweeps = 0;
  private negotiations = 0;
  private listedLimits?: number[];

  constructor(shop: Shop, single: boolean, threads: number, allowance: Allowance, meter = new Meter()) {
    this.shop = shop;
    this.threads = threads;
    this.allowance = allowance;
    this.archive = new Archive<Candidate>(single);
    this.ceiling = new CertifiedCeiling(shop, this.certificates);
    this.budget = new Budget(meter, allowance);
  }

  private gather({ plans, certificates }: SearchReport): void {
    for (const plan of plans) this.archive.offer(plan);
    this.certificates.push(...certificates);
  }

  private *round(share: number, tasks: (allowance: Allowance) => SearchTask[]): Rounds {
    const reports = yield tasks({ ...this.allowance, seconds: this.budget.secondsLeft * share });
    for (const report of reports) this.gather(report);
    this.budget.meter.work += Math.max(0, ...reports.map(({ work }) => work));
    this.proven ||= reports.some(({ exhausted }) => exhausted);
  }

  private get over(): boolean {
    return this.proven || this.budget.spent;
  }

  private byThread<T>(make: (thread: number) => T): T[] {
    return Array.from({ length: this.threads }, (_, thread) => make(thread));
  }

  /** A first front, and for a small problem the true one. */
  *open(starts: Int32Array[]): Rounds {
    const own = (thread: number) => (_: unknown, at: number) => at % this.threads === thread;
    const count = this.archive.single ? 0 : SURVEY_LIMITS;
    const shares = Array.from({ length: count }, (_, at) => ((at + 1) / (count + 1)) ** 2);
    yield* this.round(SURVEY_SHARE, (allowance) =>
      this.byThread((thread) => ({
        kind: 'survey',
        allowance,
        starts: starts.filter(own(thread)),
        shares: shares.filter(own(thread)),
      })),
    );
    const orders = openOrders(this.shop).length;
    if (orders > MOST_ENUMERABLE) return;
    // A good front to beat makes enumeration far quicker.
    if (orders >= WARM_UP.leastOrders && !this.over)
      yield* this.search(Math.min(WARM_UP.mostShare, (orders * WARM_UP.secondsAnOrder) / this.budget.secondsLeft));
    const share = orders <= ALWAYS_ENUMERABLE ? ENUMERATION_SHARE.sure : ENUMERATION_SHARE.hopeful;
    yield* this.round(share, (allowance) => [{ kind: 'enumerate', allowance }]);
  }

  /** Looks for any valid plan, with a share of the budget. */
  *findAny(share: number): Rounds {
    const budget = this.budget.part(share);
    for (
      let seconds = FIRST_PLAN.seconds;
      !this.archive.best && !this.over && !budget.spent;
      seconds *= FIRST_PLAN.growth
    ) {
      yield* this.intensify(Math.min(seconds, budget.secondsLeft) / this.budget.secondsLeft);
    }
  }

  /** Spends the rest of the budget on better plans and, with `proofShare` of it, on lower ceilings. */
  *improve(proofShare: number): Rounds {
    const suitsNegotiating = () =>
      suitsNegotiation(this.shop, this.archive, this.budget.secondsLeft * (1 - proofShare) * NEGOTIATION_SHARE);
    // Negotiations start from the prices of a proof. A greedy plan has too many changeovers to judge by alone.
    const mayNegotiate = proofShare > 0 && !this.over && suitsNegotiating();
    if (mayNegotiate) yield* this.search(TRIAL_SHARE);
    const negotiates = mayNegotiate && suitsNegotiating();
    const regroups = hasFreeChangeovers(this.shop);
    let left = regroups ? 1 + REGROUP_SHARE : 1;
    for (const [stage, part] of negotiates ? WITH_NEGOTIATION : ANNEALING_ALONE) {
      const share = part * (stage === 'prove evenly' || stage === 'prove loosest' ? proofShare : 1 - proofShare);
      if (share > 0 && !this.over) yield* this.run(stage, Math.min(1, share / left));
      left -= share;
      this.proven ||= proofShare > 0 && provesFront(this.ceiling, this.archive, this.shop.wholeTimes);
    }
    if (regroups) yield* this.regroup();
  }

  private run(stage: Stage, share: number): Rounds {
    if (stage === 'prove evenly') return this.prove(share, (count) => this.evenLimits(count));
    if (stage === 'prove loosest') return this.prove(share, (count) => this.loosestLimits(count));
    return stage === 'negotiate' ? this.negotiate(share) : this.search(share, stage);
  }

  private *negotiate(share: number): Rounds {
    const { shop, archive, certificates, threads } = this;
    const offset = evenOffset(this.negotiations++);
    yield* this.round(share, (allowance) =>
      planNegotiations(shop, archive, certificates, { threads, seconds: allowance.seconds, offset }).map(
        (negotiations) => ({ kind: 'negotiate', allowance, negotiations }),
      ),
    );
  }

  /** The most profitable plans go first, since they are the ones most often run. */
  private *regroup(): Rounds {
    const limits = thin(this.archive.plans, mostPlans(this.shop))
      .map(({ makespan }) => makespan)
      .reverse();
    const own = (thread: number) => limits.filter((_, at) => at % this.threads === thread);
    yield* this.round(1, (allowance) =>
      this.byThread((thread) => ({ kind: 'regroup', allowance, limits: own(thread) })),
    );
  }

  private *intensify(share: number): Rounds {
    yield* this.round(share, (allowance) => this.byThread(() => ({ kind: 'intensify', allowance })));
  }

  private *search(share: number, kind: SweepKind = 'sweep'): Rounds {
    if (this.archive.single || !this.archive.best) return yield* this.intensify(share);
    const budget = this.budget.part(share);
    const ofRest = (part: number) => (part * budget.secondsLeft) / this.budget.secondsLeft || 0;
    if (this.archive.plans[0].makespan > this.shop.leastMakespan) {
      yield* this.round(ofRest(SQUEEZE_SHARE), (allowance) => this.byThread(() => ({ kind: 'squeeze', allowance })));
    }
    yield* this.sweep(ofRest(1 - TOP_SHARE), kind);
    if (!this.over) yield* this.intensify(Math.max(ofRest(1), share * TOP_SHARE * 0.5));
  }

  private limitsOf(sweep: number, seconds: number): number[] {
    const { shop, archive } = this;
    const affordable = this.threads * Math.max(LEAST_VISITS, (seconds * WORK_PER_SECOND) / visitWork(shop));
    const count = Math.round(Math.min(affordable, mostPlans(shop)));
    if (keepsDenseFront(shop) || sweep === 0)
      return spreadLimits(archive.plans, count, evenOffset(sweep), shop.wholeTimes);
    // Only the plans at the limits will be listed, so later sweeps improve the same ones.
    return (this.listedLimits ??= spreadLimits(
      archive.plans,
      Math.min(2 * count, mostPlans(shop) - 2),
      0.5,
      shop.wholeTimes,
    ));
  }

  /** Each thread climbs or descends its own stretch of the front. */
  private *sweep(share: number, kind: SweepKind): Rounds {
    const { threads } = this;
    const sweep = this.sweeps++;
    yield* this.round(share, (allowance) => {
      const limits = this.limitsOf(sweep, allowance.seconds);
      return this.byThread((thread): SearchTask => {
        const stretch = limits.slice(
          Math.floor((thread * limits.length) / threads),
          Math.ceil(((thread + 1) * limits.length) / threads),
        );
        return { kind, allowance, limits: sweep % 2 === 0 ? stretch.reverse() : stretch };
      });
    });
  }

  private evenLimits(count: number): number[] {
    return spreadLimits(this.archive.plans, count, 1, this.shop.wholeTimes);
  }

  /** In each of `count` stretches of the front, the makespan whose ceiling lies furthest above its plan. */
  private loosestLimits(count: number): number[] {
    const plans = thin(this.archive.plans, PLANS_A_STRETCH * count).map(({ makespan, profit }) => ({
      makespan,
      gap: this.ceiling.within(makespan) - profit,
    }));
    const size = Math.ceil(plans.length / count);
    return Array.from(
      { length: Math.ceil(plans.length / size) },
      (_, at) => plans.slice(at * size, (at + 1) * size).reduce((a, b) => (b.gap >= a.gap ? b : a)).makespan,
    );
  }

  private *prove(share: number, limitsFor: (count: number) => number[]): Rounds {
    const { shop, archive, threads } = this;
    yield* this.round(share, (allowance) => {
      if (archive.single || !archive.best) {
        return this.byThread((thread): SearchTask =>
          thread === 0 ? { kind: 'prove', allowance, limits: [shop.finishBy] } : { kind: 'intensify', allowance },
        );
      }
      const limits = limitsFor(
        Math.round(Math.min(PROOFS.most, PROOFS.least + PROOFS.aThreadSecond * allowance.seconds * threads)),
      );
      // The most profitable plan may yet end later, and is the one whose ceiling is asked for most.
      const beyond = [Math.min(shop.finishBy, LATER_FINISH * archive.best.makespan), shop.finishBy];
      const own = (list: number[], thread: number) => list.filter((_, at) => at % threads === thread);
      return this.byThread((thread) => ({
        kind: 'prove',
        allowance,
        limits: [...own(limits, thread), ...own(beyond, thread)],
      }));
    });
  }
}
