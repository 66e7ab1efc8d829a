import type { Certificate } from '../ceiling/certificate.ts';
import { Prover } from '../ceiling/prover.ts';
import { Random } from '../random.ts';
import { Archive } from '../search/archive.ts';
import { SQUEEZE, SWEEP } from '../search/cooling.ts';
import { enumerate } from '../search/enumerate.ts';
import { Polisher } from '../search/polish.ts';
import { PriceList } from '../search/price-list.ts';
import { Rescuer } from '../search/rescue.ts';
import { Searcher } from '../search/searcher.ts';
import type { Candidate, Shop } from '../shop/shop.ts';
import { Budget, type Allowance, type Meter } from './budget.ts';

export type Task = { allowance: Allowance } & (
  | { kind: 'survey'; starts: Int32Array[]; shares: number[] }
  | { kind: 'sweep'; limits: number[] }
  | { kind: 'squeeze' }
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

/** A larger schedule cannot keep up with the limits of a sweep, so each visit starts from the best known plan. */
const MOST_ORDERS_TO_CARRY = 600;
/** Of a polish with no valid plan yet, what goes to a search with soft deadlines. */
const RESCUE_SHARE = 0.7;
const SQUEEZES = 12;
/** Shares of the way from the shortest plan down to the least makespan. */
const STRIDE = { least: 0.02, most: 1 };

function eachLimit(limits: number[], budget: Budget, work: (limit: number, part: Budget) => void): void {
  for (let at = 0; at < limits.length && !budget.spent; at++) work(limits[at], budget.part(1 / (limits.length - at)));
}

/** Does one thread's tasks, and remembers from one to the next what it has learnt. */
export class Hand {
  readonly searcher: Searcher;
  private readonly shop: Shop;
  private readonly meter: Meter;
  private readonly archive: Archive;
  private readonly priceList: PriceList;
  private readonly polisher: Polisher;
  private readonly prover: Prover;
  private readonly random: Random;
  private rescuer?: Rescuer;
  private readonly told = new WeakSet<Candidate>();

  constructor(shop: Shop, single: boolean, meter: Meter, seed: number, thread: number) {
    const random = new Random(seed, thread);
    this.random = random;
    this.shop = shop;
    this.meter = meter;
    this.archive = new Archive(single);
    this.priceList = new PriceList(shop, meter);
    this.searcher = new Searcher(shop, this.archive, this.priceList, meter, random);
    this.polisher = new Polisher(this.searcher, this.archive, random);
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
    if (task.kind === 'squeeze') this.squeeze(budget);
    if (task.kind === 'polish') this.polish(budget);
    if (task.kind === 'prove') eachLimit(task.limits, budget, (limit, part) => this.prover.prove(limit, part));
    const exhausted = task.kind === 'enumerate' && enumerate(this.shop, this.archive, budget);
    const plans = this.untold();
    for (const plan of plans) this.told.add(plan);
    const certificates = [...this.priceList.certificates.splice(0), ...this.prover.certificates.splice(0)];
    return { plans, certificates, work: this.meter.work - before, exhausted };
  }

  /** A first front: the given plans, and greedy ones with no limit and at `shares` of that plan's makespan. */
  private survey(starts: Int32Array[], shares: number[], budget: Budget): void {
    const { searcher, shop } = this;
    searcher.build(shop.finishBy, budget);
    for (const options of starts) searcher.adopt(options);
    const longest = this.archive.best?.makespan ?? 0;
    eachLimit(longest > 0 ? shares.map((share) => share * longest) : [], budget, (limit) => {
      this.priceList.settle(limit);
      searcher.build(limit, budget);
    });
  }

  private polish(budget: Budget): void {
    const { shop, archive } = this;
    if (!archive.best && shop.hasDeadlines) {
      this.rescuer ??= new Rescuer(shop, this.meter, this.random);
      this.searcher.adopt(this.rescuer.search(budget.part(RESCUE_SHARE)));
    }
    this.polisher.polish(budget);
  }

  /** Looks for plans that end before the first one, in strides that grow with success and shrink with failure. */
  private squeeze(budget: Budget): void {
    const { searcher, archive, shop } = this;
    let stride = STRIDE.most / 2;
    for (let left = SQUEEZES; left > 0 && !budget.spent; left--) {
      const shortest = archive.plans[0].makespan;
      const limit = shortest - stride * (shortest - shop.leastMakespan);
      searcher.resume(shortest);
      searcher.visit(shop.wholeTimes ? Math.floor(limit) : limit, budget.part(1 / left), SQUEEZE);
      const succeeded = archive.plans[0].makespan <= (limit + shortest) / 2;
      stride = succeeded ? Math.min(STRIDE.most, 2 * stride) : Math.max(STRIDE.least, stride / 2);
    }
  }

  private sweep(limits: number[], budget: Budget): void {
    eachLimit(limits, budget, (limit, part) => {
      if (limit === limits[0] || this.shop.orderCount > MOST_ORDERS_TO_CARRY) this.searcher.resume(limit);
      this.searcher.visit(limit, part, SWEEP);
    });
  }
}
