import type { Figures } from '#shared/planning/plan.ts';
import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import type { Certificate } from '../bounds/general/certificate.ts';
import { GeneralBound } from '../bounds/general/general-bound.ts';
import { Budget, type Allowance, type Meter } from '../engine/budget.ts';
import type { ThreadContext } from '../engine/serve-tasks.ts';
import { ThreadArchive } from '../engine/thread-archive.ts';
import type { Report, ThreadSearch } from '../engine/thread-messages.ts';
import { Random } from '../random.ts';
import { enumerate } from './enumerate.ts';
import { AnnealingSearch } from './annealing-search.ts';
import type { Timing } from './fields.ts';
import type { Episode, Search } from './search.ts';
import { TimelineSearch } from './timeline-search.ts';
import { Plant, type Candidate, type LotList } from './plant.ts';

export interface SearchSetup {
  problem: IndexedProblem;
  timing: Timing;
  finishBy: number;
  single: boolean;
  seed: number;
}

export type Job =
  | { kind: 'open'; starts: LotList[]; shares: number[] }
  | { kind: 'enumerate' }
  | { kind: 'find-any' }
  | { kind: 'improve'; episodes: Episode[] }
  /** `isTop`: the front's last plan is among these, so a ceiling for any finish is wanted too. */
  | { kind: 'bound'; front: Figures[]; isTop: boolean }
  /** Joins needless lots in every `every`th plan of the archive, from the `first` on. */
  | { kind: 'join-lots'; first: number; every: number };

export type SearchTask = Job & { allowance: Allowance };

export interface SearchReport extends Report<Candidate> {
  certificates?: Certificate[];
  /** The archive holds the true front. */
  proven?: boolean;
}

/** What one thread does. */
export class SearchWorker implements ThreadSearch<SearchTask, SearchReport> {
  readonly archive: ThreadArchive<Candidate>;
  private readonly search: Search;
  private readonly plant: Plant;
  private readonly meter: Meter;
  private bound?: GeneralBound;

  constructor(
    plant: Plant,
    { single, seed }: Pick<SearchSetup, 'single' | 'seed'>,
    { meter, thread, sendNews }: ThreadContext,
  ) {
    this.plant = plant;
    this.meter = meter;
    this.archive = new ThreadArchive(single);
    const random = new Random(seed, thread);
    this.search =
      plant.timing === 'timeline'
        ? new TimelineSearch(plant, this.archive, random)
        : new AnnealingSearch(plant, this.archive, random, meter, sendNews);
  }

  perform(task: SearchTask): SearchReport {
    const before = this.meter.work;
    const findings = this.work(task, new Budget(this.meter, task.allowance));
    return { ...findings, plans: this.archive.report(), work: this.meter.work - before };
  }

  private work(job: Job, budget: Budget): Partial<SearchReport> {
    const { search, plant, archive } = this;
    if (job.kind === 'enumerate') return { proven: enumerate(plant, archive, budget) };
    if (job.kind === 'bound') {
      const bound = (this.bound ??= new GeneralBound(plant.problem, plant.finishBy));
      const best = job.front.at(-1);
      return {
        certificates:
          archive.single && best ? bound.tightenOverall(best, budget) : bound.tighten(job.front, budget, job.isTop),
      };
    }
    if (job.kind === 'open') search.open(job.starts, job.shares, budget);
    else if (job.kind === 'find-any') search.findAny(budget);
    else if (job.kind === 'improve') search.improve(job.episodes, budget);
    else
      search.joinLots?.(
        archive.plans.toReversed().filter((_, at) => at % job.every === job.first),
        budget,
      );
    return {};
  }
}
