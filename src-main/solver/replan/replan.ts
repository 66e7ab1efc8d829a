import type { Front } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';
import type { Outcome, Progress, SolveSettings } from '#shared/planning/solve-settings.ts';
import type { SolveControl } from '../control.ts';
import { spreadPositions } from '../machine-fit.ts';
import { solve } from '../solve.ts';
import { SteadyFront, type Commitment } from './steady-front.ts';

/** Steadying a plan takes a while, so only so many of the engine's are, and fewer in a large problem or after a stop. */
const MOST_PLANS = 24;
const FEWEST_PLANS = 2;
const ORDERS_STEADIED = 10_000;
/** The share of the budget that goes to the search; the rest proves the ceilings. */
const SEARCH_SHARE = 0.7;
const DEFAULT_SECONDS = 10;
/** While the search runs, its best plan is steadied and shown each time it has come this much further. */
const PROGRESS_STEP = 0.2;

/** The engine then changes an order's machine only where that pays. It cannot price turns: `Steadier` sees to those. */
function withMovesPriced(problem: Problem, { sequences, moveThreshold }: Commitment): Problem {
  const homes = new Map(Object.entries(sequences).flatMap(([machine, ids]) => ids.map((id) => [id, machine])));
  const orders = problem.orders.map((order) => {
    const home = homes.get(order.id);
    const options = order.options.map((option) =>
      home === undefined || home === option.machine ? option : { ...option, cost: (option.cost ?? 0) + moveThreshold },
    );
    return { ...order, options };
  });
  return { ...problem, orders };
}

function share(settings: SolveSettings, part: number): SolveSettings {
  if (settings.algorithm !== 'auto') return settings;
  const { effort, seconds = DEFAULT_SECONDS } = settings;
  return effort === undefined ? { ...settings, seconds: seconds * part } : { ...settings, effort: effort * part };
}

/** The search's own ceilings are for the priced problem, and would be false for this one. */
async function withCeilings(problem: Problem, front: Front, settings: SolveSettings, control: SolveControl) {
  const startFrom = front.map((plan) => plan.sequences);
  const best = await solve(problem, { ...settings, single: true }, { ...control, startFrom });
  return front.map((plan) => ({ ...plan, ceiling: best.front[0].ceiling }));
}

/** Like `solve`, but a released order moves only where that gains more than the threshold, or a rule demands it. */
export async function replan(
  problem: Problem,
  commitment: Commitment,
  settings: SolveSettings,
  control: SolveControl = {},
): Promise<Outcome> {
  const { signal, onProgress, startFrom = [] } = control;
  const steady = new SteadyFront(problem, commitment, settings);
  let shownAt = -Infinity;
  const show = ({ fraction, front }: Progress) => {
    const best = fraction >= shownAt + PROGRESS_STEP ? front?.at(-1) : undefined;
    if (best) {
      steady.offer(best.sequences);
      shownAt = fraction;
    }
    onProgress?.({ fraction: fraction * SEARCH_SHARE, front: best && steady.plans() });
  };
  const found = await solve(withMovesPriced(problem, commitment), share(settings, SEARCH_SHARE), {
    signal,
    startFrom: [commitment.sequences, ...startFrom],
    onProgress: onProgress && show,
  });
  const count = Math.max(FEWEST_PLANS, Math.min(MOST_PLANS, Math.floor(ORDERS_STEADIED / problem.orders.length)));
  for (const index of spreadPositions(0, found.front.length - 1, signal?.aborted ? FEWEST_PLANS : count)) {
    steady.offer(found.front[index].sequences);
  }
  let front = steady.plans();
  onProgress?.({ fraction: SEARCH_SHARE, front });
  if (settings.algorithm === 'auto' && !signal?.aborted) {
    front = await withCeilings(problem, front, share(settings, 1 - SEARCH_SHARE), {
      signal,
      onProgress: ({ fraction }) => onProgress?.({ fraction: SEARCH_SHARE + fraction * (1 - SEARCH_SHARE) }),
    });
  }
  return { front, proven: false, notes: [] };
}
