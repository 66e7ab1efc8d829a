import { Budget, WORK_PER_SECOND, type Allowance, type Meter } from '../engine/budget.ts';
import { Archive } from '../engine/archive.ts';
import { ceilingWithin, type Certificate } from '../bounds/general/certificate.ts';
import { firstCertificate } from '../bounds/general/first-certificate.ts';
import { provesFront, type Ceiling } from '../engine/ceiling.ts';
import type { SearchState } from '../engine/front-builder.ts';
import type { Rounds as RoundsOf } from '../engine/rounds.ts';
import { evenOffset } from '../engine/spread-limits.ts';
import { isEnumerable } from './enumerate.ts';
import { planEpisodes, SWEEP_COUNT } from './episodes.ts';
import type { Candidate, LotList, Plant } from './plant.ts';
import type { Job, SearchReport, SearchTask } from './search-worker.ts';

export type Rounds = RoundsOf<SearchTask, SearchReport>;

/** Shares of the budget that is left at the time. */
const SHARE = { open: 0.15, enumerate: 0.4, firstBound: 0.02, joinLots: 0.04 };
/** With more than this share of the time for the ceiling, a second thread takes the lower part of the front. */
const MAINLY_PROOF = 0.3;
const LOWER_PART = 0.65;
/** Greedy plans along the first front. */
const FIRST_PLANS = 24;
/** Joining lots may overrun a spent budget by this much, so that a tiny plan is always tidy. */
const LEAST_JOIN_SECONDS = 0.02;

/**
 * Decides what the threads do, round by round, and gathers what they find. Threads share their plans only between
 * rounds, so that counted work gives the same result however they are timed.
 */
export class Coordinator implements SearchState<Candidate> {
  readonly archive: Archive<Candidate>;
  readonly budget: Budget;
  readonly ceiling: Ceiling;
  proven = false;
  private readonly plant: Plant;
  private readonly threads: number;
  private readonly counted: boolean;
  private heat?: number;
  /** By thread: all that it has proven. */
  private readonly proofs: Certificate[][] = [];
  private firstProof?: Certificate;

  constructor(plant: Plant, single: boolean, threads: number, allowance: Allowance, meter: Meter) {
    this.plant = plant;
    this.threads = threads;
    this.counted = allowance.counted;
    this.archive = new Archive(single);
    this.budget = new Budget(meter, allowance);
    this.ceiling = {
      within: (makespan) => ceilingWithin(this.certificates, Math.min(makespan, plant.finishBy)),
    };
  }

  private get certificates(): Certificate[] {
    return this.proofs.length > 0 ? this.proofs.flat() : [(this.firstProof ??= firstCertificate(this.plant.problem))];
  }

  *open(starts: LotList[]): Rounds {
    const { threads } = this;
    const shares = Array.from({ length: this.archive.single ? 0 : FIRST_PLANS }, (_, at) => evenOffset(at));
    const ownOf = <T>(all: T[], thread: number) => all.filter((_, at) => at % threads === thread);
    yield* this.round(SHARE.open, (thread) => ({
      kind: 'open',
      starts: ownOf(starts, thread),
      shares: ownOf(shares, thread),
    }));
  }

  /** Settles a tiny problem, with or without a plan. */
  *enumerate(): Rounds {
    if (!isEnumerable(this.plant)) return;
    if (this.archive.best) yield* this.sweep(0, Math.min(0.1, 0.02 / this.budget.secondsLeft));
    yield* this.round(Math.min(SHARE.enumerate, 2 / this.budget.secondsLeft), (thread) =>
      thread === 0 ? { kind: 'enumerate' } : undefined,
    );
  }

  *findAny(share: number): Rounds {
    // In short rounds, so that one thread's find soon ends the others' search.
    const { budget } = this;
    const until = budget.secondsLeft * (1 - share);
    for (let part = share / 32; !this.archive.best && !this.proven && budget.secondsLeft > until; part *= 2) {
      yield* this.round(Math.min(part, 1 - until / budget.secondsLeft), () => ({ kind: 'find-any' }));
      if (part >= 1) return;
    }
  }

  /** `proofShare` of all threads' time goes to the ceiling: a little at first, and most once the front is nearly final. */
  *improve(proofShare: number, heat?: number): Rounds {
    this.heat = heat;
    const { threads, plant } = this;
    const boundShare = Math.min(Math.max(1 / 2, 2 * proofShare), proofShare * threads);
    const provers = proofShare > MAINLY_PROOF && threads > 1 && !this.archive.single ? 2 : 1;
    const searchShare = 1 - boundShare - SHARE.joinLots;
    const total = this.budget.secondsLeft;
    const shareOfRest = (share: number) => Math.min(1, (share * total) / this.budget.secondsLeft);
    for (let sweep = 0; sweep < SWEEP_COUNT && !this.proven && !this.budget.spent; sweep++) {
      yield* this.sweep(sweep, shareOfRest((searchShare - (proofShare && SHARE.firstBound)) / SWEEP_COUNT));
      if (sweep === 0 && proofShare > 0) yield* this.sweep(1, shareOfRest(SHARE.firstBound), provers);
    }
    const hasParts = plant.slotCount > plant.problem.stepCount;
    if (proofShare > 0 && !this.proven) yield* this.sweep(SWEEP_COUNT, hasParts ? shareOfRest(boundShare) : 1, provers);
    if (!hasParts) return;
    const seconds = Math.max(LEAST_JOIN_SECONDS, Math.min(this.budget.secondsLeft, total * SHARE.joinLots * 2));
    yield* this.roundOf(seconds, (thread) => ({ kind: 'join-lots', first: thread, every: threads }));
  }

  /** The first `provers` threads lower the ceiling, and the others search. */
  private *sweep(sweep: number, share: number, provers = 0): Rounds {
    const { archive, plant } = this;
    const episodes = planEpisodes(plant, archive, {
      number: sweep,
      threads: this.threads - provers,
      seconds: share * this.budget.secondsLeft,
      heat: this.heat,
    });
    const front = archive.plans.map(({ makespan, profit }) => ({ makespan, profit }));
    const split = provers > 1 ? Math.floor(LOWER_PART * front.length) : 0;
    const parts = [front.slice(split), front.slice(0, split)];
    yield* this.round(share, (thread) =>
      thread < provers
        ? { kind: 'bound', front: parts[thread], isTop: thread === 0 }
        : { kind: 'improve', episodes: episodes[thread - provers] },
    );
    this.proven ||= this.proofs.length > 0 && provesFront(this.ceiling, archive, plant.wholeTimes);
  }

  private round(share: number, jobOf: (thread: number) => Job | undefined): Rounds {
    return this.roundOf(share * this.budget.secondsLeft, jobOf);
  }

  private *roundOf(seconds: number, jobOf: (thread: number) => Job | undefined): Rounds {
    const allowance = { seconds, counted: this.counted };
    const jobs = Array.from({ length: this.threads }, (_, thread) => jobOf(thread) ?? []).flat();
    const reports = yield jobs.map((job) => ({ ...job, allowance }));
    for (const [thread, { plans, certificates, proven }] of reports.entries()) {
      for (const plan of plans) this.archive.offer(plan);
      if (certificates) this.proofs[thread] = certificates;
      this.proven ||= proven === true;
    }
    this.budget.meter.work += Math.max(1e-6 * WORK_PER_SECOND, ...reports.map(({ work }) => work));
  }
}
