import { availableParallelism } from 'node:os';
import { NoPlanError } from '#shared/errors.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import type { Problem } from '#shared/planning/problem.ts';
import type { Outcome, SolveSettings } from '#shared/planning/solve-settings.ts';
import type { SolveControl } from '../control.ts';
import { Shop, type Candidate } from '../shop/shop.ts';
import { Meter } from './budget.ts';
import { Campaign, mostPlans, type Rounds } from './campaign.ts';
import { findConflict } from './conflict.ts';
import { Crew } from './crew.ts';
import { Preview } from './preview.ts';
import { Publisher } from './publisher.ts';
import { optionsOfPlan } from './starts.ts';

export const DEFAULT_SECONDS = 10;
const PROOF_SHARE = { front: 0.2, single: 0.12 };
/** Every thread holds its own copy of the options; unless told otherwise, all together hold no more than this. */
const MOST_OPTIONS_IN_THREADS = 4_000_000;
const MOST_CONFLICT_EFFORT = 2;

const defaultThreads = (optionCount: number) =>
  Math.min(availableParallelism(), Math.max(2, Math.floor(MOST_OPTIONS_IN_THREADS / optionCount)));

/** The algorithm `auto`. */
export async function solveByEngine(
  problem: Problem,
  settings: SolveSettings,
  control: SolveControl,
): Promise<Outcome> {
  const { finishBy = Infinity, single = false, seed, effort } = settings;
  const { signal, onProgress, startFrom = [] } = control;
  const indexed = indexProblem(problem);
  const threads = settings.threads ?? defaultThreads(indexed.optionTime.length);
  const allowance = { seconds: effort ?? settings.seconds ?? DEFAULT_SECONDS, counted: effort !== undefined };
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const stop = () => Atomics.store(stopFlag, 0, 1);
  const shop = new Shop(indexed, finishBy);
  const conflict = (proven: boolean) =>
    findConflict(problem, shop, proven, Math.min(allowance.seconds / 5, MOST_CONFLICT_EFFORT));
  if (shop.impossibleOrders.length > 0) throw conflict(true);

  const campaign = new Campaign(shop, single, threads, allowance, new Meter(stopFlag));
  const publisher = new Publisher(problem, shop, campaign);
  const preview = onProgress && new Preview(shop, single, publisher, onProgress);
  const show = (plans: Candidate[]) => campaign.certificates.length > 0 && preview?.show(plans, campaign.budget.used);
  const setup = { problem: indexed, finishBy, single, seed, stopFlag, sendsNews: preview !== undefined };
  const crew = new Crew(threads, setup, show);
  const run = async (rounds: Rounds) => {
    for (let next = rounds.next(); !next.done; show(campaign.archive.plans)) {
      next = rounds.next(await crew.perform(next.value, campaign.archive.plans));
    }
  };

  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    await run(campaign.open(startFrom.map((sequences) => optionsOfPlan(shop, sequences))));
    control.onCeiling?.((makespan) => publisher.ceilingWithin(makespan));
    await run(campaign.findAny(0.15));
    if (!campaign.archive.best) {
      const error = conflict(campaign.proven);
      if (!error.proven) await run(campaign.findAny(1));
      if (!campaign.archive.best) throw error;
    }
    await run(campaign.improve(single ? PROOF_SHARE.single : PROOF_SHARE.front));
  } finally {
    signal?.removeEventListener('abort', stop);
    await crew.dismiss();
  }
  const front = publisher.front(campaign.archive.plans, mostPlans(shop));
  if (front.length === 0)
    throw new NoPlanError(
      indexed.orderIds.filter((_, order) => indexed.required[order]),
      false,
    );
  return { front, proven: campaign.proven, notes: [] };
}
