import type { Certificate } from '../ceiling/certificate.ts';
import { Prover } from '../ceiling/prover.ts';
import { Random } from '../random.ts';
import { Archive } from '../search/archive.ts';
import { enumerate } from '../search/enumerate.ts';
import { PriceList } from '../search/price-list.ts';
import { Searcher, type Cooling } from '../search/searcher.ts';
import { P } from '../search/tuning.ts';
import type { Candidate, Shop } from '../shop/shop.ts';
import { Budget, type Allowance, type Meter } from './budget.ts';

export type Task = { allowance: Allowance } & (
  | { kind: 'survey'; starts: Int32Array[]; shares: number[] }
  | { kind: 'sweep'; limits: number[] }
  | { kind: 'polish' }
  | { kind: 'prove'; limits: number[] }
  | { kind: 'enumerate' }
);

/** What a thread has found in one task. */
export interface Report {
  plans: Candidate[];
  certificates: Certificate[];
  work: number;
  /** True where the task showed that the archive is the true front. */
  exhausted: boolean;
}

const SWEEP: Cooling = {
  stages: P.st ?? 4,
  harvests: P.hv ?? 1,
  range: P.rg ?? 3,
  setbacks: P.sb ?? 150,
  surcharge: [P.s0 ?? 0.5, P.s1 ?? 2],
};
const POLISH: Cooling = {
  stages: 24,
  harvests: P.phv ?? 12,
  range: P.prg ?? 8,
  setbacks: P.psb ?? 150,
  surcharge: [P.ps0 ?? 0.3, P.ps1 ?? 2],
};

/** Does one thread's tasks, and remembers from one to the next what it has learnt. */
export class Hand {
  readonly archive: Archive;
  readonly searcher: Searcher;
  /** Called between the steps of a task. */
  onStep?: () => void;
  private readonly shop: Shop;
  private readonly meter: Meter;
  private readonly priceList: PriceList;
  private readonly prover: Prover;
  private readonly told = new WeakSet<Candidate>();

  constructor(shop: Shop, single: boolean, meter: Meter, seed: number, thread: number) {
    this.shop = shop;
    this.meter = meter;
    this.archive = new Archive(single);
    this.priceList = new PriceList(shop, meter);
    this.searcher = new Searcher(shop, this.archive, this.priceList, meter, new Random(seed, thread));
    this.prover = new Prover(shop, this.archive, this.priceList);
  }

  learn(plans: Candidate[]): void {
    for (const plan of plans) {
      this.told.add(plan);
      this.archive.offer(plan);
    }
  }

  /** The plans that this thread has found since its last report. */
  untold(): Candidate[] {
    return this.archive.plans.filter((plan) => !this.told.has(plan));
  }

  perform(task: Task): Report {
    const before = this.meter.work;
    const budget = new Budget(this.meter, task.allowance);
    if (task.kind === 'survey') this.survey(task.starts, task.shares, budget);
    if (task.kind === 'sweep') this.sweep(task.limits, budget);
    if (task.kind === 'polish') this.polish(budget);
    if (task.kind === 'prove') this.eachLimit(task.limits, budget, (limit, part) => this.prover.prove(limit, part));
    const exhausted = task.kind === 'enumerate' && enumerate(this.shop, this.archive, budget);
    const plans = this.untold();
    for (const plan of plans) this.told.add(plan);
    const certificates = [...this.priceList.certificates.splice(0), ...this.prover.certificates.splice(0)];
    return { plans, certificates, work: this.meter.work - before, exhausted };
  }

  private eachLimit(limits: number[], budget: Budget, work: (limit: number, part: Budget) => void): void {
    for (let at = 0; at < limits.length && !budget.spent; at++) {
      work(limits[at], budget.part(1 / (limits.length - at)));
      this.onStep?.();
    }
  }

  /** A first front: the given plans, and greedy ones with no limit and at `shares` of that plan's makespan. */
  private survey(starts: Int32Array[], shares: number[], budget: Budget): void {
    const { searcher, shop } = this;
    searcher.build(shop.finishBy, budget);
    for (const options of starts) searcher.adopt(options);
    const longest = this.archive.best?.makespan ?? 0;
    this.eachLimit(longest > 0 ? shares.map((share) => share * longest) : [], budget, (limit) => {
      this.priceList.settle(limit);
      searcher.build(limit, budget);
    });
  }

  private sweep(limits: number[], budget: Budget): void {
    this.searcher.resume(limits[0]);
    this.eachLimit(limits, budget, (limit, part) => {
      if (P.resume) this.searcher.resume(limit);
      this.searcher.visit(limit, part, SWEEP);
    });
    if (P.log)
      console.error(
        this.searcher.temperature,
        this.searcher.pressure,
        this.searcher.annealer.mix.total.map((x) => (x / 1e6) | 0).join(' '),
      );
  }

  /** Anneals the most profitable plan: briefly at first, to find the temperature, and then at length. */
  private polish(budget: Budget): void {
    const { searcher, shop } = this;
    searcher.resume(Infinity);
    for (const share of [0.01, 0.01, 0.01, 0.01, 0.02, 0.02, 0.05, 1]) {
      if (budget.spent) return;
      searcher.visit(shop.finishBy, budget.part(share), POLISH);
      this.onStep?.();
    }
    if (P.log)
      console.error(
        searcher.schedule.profit,
        this.archive.best?.profit,
        this.searcher.temperature,
        this.searcher.pressure,
        this.searcher.annealer.mix.total.map((x) => (x / 1e6) | 0).join(' '),
      );
  }
}
