import type { Archive } from '../engine/archive.ts';
import { WORK_PER_SECOND } from '../engine/budget.ts';
import { evenOffset, spreadLimits } from '../engine/spread-limits.ts';
import type { Candidate, Plant } from './plant.ts';
import { isLarge } from './windows/window-search.ts';
import type { Episode } from './search.ts';

export const SWEEP_COUNT = 6;
/**
 * Heat in the first sweep, and the share of it that is left in the last. One plan alone has time for more, and the
 * richest gets a multiple of the front's.
 */
const HEAT = { front: 0.6, onePlan: 1.5, richest: 1.4, fading: 0.18 };
/**
 * Counted work of one annealing along the front, for each lot, in the first sweep, and the share of it that is left in
 * the last. With time for more than `usualCount` of them they grow longer too, since few long ones beat many short ones.
 */
const LENGTH = { perLot: 46_000, fading: 0.06, usualCount: 10 };
/** A large plan is handed on from limit to limit, and loses less where they lie close. */
const LENGTH_IF_LARGE = { ...LENGTH, perLot: 28_000, fading: 0.2 };
/** Counted work for each pair of lots, past which one annealing gains less than two would. */
const FULL_LENGTH = 7000;
const COUNT = { least: 4, most: 200 };
/** What the ends of the front get, as shares of a thread's other annealings. The planner sees the richest plan first. */
const ENDS = { shortest: 0.05, richest: 0.45 };

export interface Sweep {
  /** From 0. */
  number: number;
  threads: number;
  seconds: number;
  /** For one plan alone, in place of the usual. */
  heat?: number;
}

const faded = (share: number, { number }: Sweep) => share ** (number / SWEEP_COUNT);

function forOnePlan(plant: Plant, single: boolean, size: number, sweep: Sweep, thread: number): Episode[] {
  const heat = (sweep.heat ?? HEAT.onePlan) * faded(HEAT.fading, sweep);
  const count = Math.round((sweep.seconds * WORK_PER_SECOND) / (FULL_LENGTH * size ** 2));
  return Array.from({ length: Math.max(1, Math.min(COUNT.most, count)) }, (_, at) => {
    const shortens = plant.isMoneyless || (!single && (at + thread + sweep.number) % 2 === 1);
    return { limit: shortens ? 'shorter' : plant.finishBy, heat, weight: 1 };
  });
}

/** Each thread climbs or descends its own stretch of the front. */
function alongFront(plant: Plant, plans: Candidate[], size: number, sweep: Sweep, thread: number): Episode[] {
  const { number, threads, seconds } = sweep;
  const heat = HEAT.front * faded(HEAT.fading, sweep);
  const { perLot, fading, usualCount } = isLarge(plant, size) ? LENGTH_IF_LARGE : LENGTH;
  const affordable = (seconds * WORK_PER_SECOND) / (perLot * size);
  const wanted = Math.min(affordable, Math.sqrt(affordable * usualCount)) / faded(fading, sweep);
  const count = Math.max(COUNT.least, Math.min(COUNT.most, Math.round(wanted)));
  const limits = spreadLimits(plans, count * threads, evenOffset(number), plant.wholeTimes);
  const stretch = (thread + (number >> 1)) % threads;
  const edge = (at: number) => Math.floor((at * limits.length) / threads);
  const episodes = limits.slice(edge(stretch), edge(stretch + 1)).map((limit): Episode => ({ limit, heat }));
  if (stretch === 0 && plans[0].makespan > 0)
    episodes.unshift({ limit: 'shorter', heat, weight: Math.ceil(count * ENDS.shortest) });
  if (stretch === threads - 1)
    episodes.push({ limit: plant.finishBy, heat: HEAT.richest * heat, weight: count * ENDS.richest });
  return number % 2 === 0 ? episodes.reverse() : episodes;
}

/** For each thread, the annealings of one sweep. Early sweeps have few hot ones, and later many cool ones. */
export function planEpisodes(plant: Plant, { plans, single }: Archive<Candidate>, sweep: Sweep): Episode[][] {
  const size = Math.max(10, plans[plans.length - 1].options.length);
  const hasOnePlan = single || plant.isMoneyless || plans.length < 2;
  return Array.from({ length: sweep.threads }, (_, thread) =>
    hasOnePlan ? forOnePlan(plant, single, size, sweep, thread) : alongFront(plant, plans, size, sweep, thread),
  );
}
