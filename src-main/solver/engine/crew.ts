import { Worker } from 'node:worker_threads';
import { entryPath } from '#main/entry-path.ts';
import type { IndexedProblem } from '#shared/planning/indexed-problem.ts';
import type { Candidate } from '../shop/shop.ts';
import type { Report, Task } from './hand.ts';

export interface ThreadSetup {
  problem: IndexedProblem;
  finishBy: number;
  single: boolean;
  seed: number;
  thread: number;
  stopFlag: Int32Array;
  /** Whether to send plans during a task too. They are for show: the report has them again. */
  sendsNews: boolean;
}

export interface ToThread {
  task: Task;
  /** What other threads have found. */
  plans: Candidate[];
}

export type FromThread = { news: Candidate[] } | { report: Report };

/** One worker thread, with the plans that it already has. */
class Member {
  readonly worker: Worker;
  private readonly knows = new WeakSet<Candidate>();
  private pending?: { resolve: (report: Report) => void; reject: (error: Error) => void };
  private failure?: Error;

  constructor(setup: ThreadSetup, onNews: (plans: Candidate[]) => void) {
    this.worker = new Worker(entryPath('engine-thread'), { workerData: setup });
    this.worker.on('message', (message: FromThread) => {
      if ('news' in message) return onNews(message.news);
      for (const plan of message.report.plans) this.knows.add(plan);
      this.pending?.resolve(message.report);
    });
    this.worker.on('error', (error) => this.fail(error));
    this.worker.on('exit', () => this.fail(new Error('A planning thread ended early.')));
  }

  private fail(error: Error): void {
    this.failure ??= error;
    this.pending?.reject(this.failure);
  }

  perform(task: Task, known: readonly Candidate[]): Promise<Report> {
    const plans = known.filter((plan) => !this.knows.has(plan));
    for (const plan of plans) this.knows.add(plan);
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.pending = { resolve, reject };
      this.worker.postMessage({ task, plans } satisfies ToThread);
    });
  }
}

/** The engine's worker threads. */
export class Crew {
  private readonly members: Member[];

  constructor(threads: number, setup: Omit<ThreadSetup, 'thread'>, onNews: (plans: Candidate[]) => void) {
    this.members = Array.from({ length: threads }, (_, thread) => new Member({ ...setup, thread }, onNews));
  }

  /** Gives each thread its task, and the `known` plans that it lacks. */
  perform(tasks: Task[], known: readonly Candidate[]): Promise<Report[]> {
    return Promise.all(tasks.map((task, thread) => this.members[thread].perform(task, known)));
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.members.map(({ worker }) => worker.terminate()));
  }
}
