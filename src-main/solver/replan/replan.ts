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
/** The share of the budget for the true problem, which gives the ceilings. */
const PROOF_SHARE = 0.4;
const DEFAULT_SECONDS = 10;
/** While the search runs, its best plan is steadied and shown each time it has come this much further. */
const PROGRESS_STEP = 0.3;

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
  const { effort, seconds = DEFAULT_SECONDS } = settings;
  return effort === undefined ? { ...settings, seconds: seconds * part } : { ...settings, effort: effort * part };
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

  /** One search, which takes the run from fraction `from` to `to`. */
  async function search(
    searched: Problem,
    from: number,
    to: number,
    plansKept: number,
    onCeiling?: SolveControl['onCeiling'],
  ) {
    let shownAt = -Infinity;
    const show = ({ fraction, front }: Progress) => {
      const best = fraction >= shownAt + PROGRESS_STEP ? front?.at(-1) : undefined;
      if (best) {
        steady.offer(best.sequences);
        shownAt = fraction;
      }
      onProgress?.({ fraction: from + fraction * (to - from), front: best && steady.plans() });
    };
    const { front } = await solve(searched, to - from < 1 ? share(settings, to - from) : settings, {
      signal,
      startFrom: [commitment.sequences, ...steady.plans().map((plan) => plan.sequences), ...startFrom],
      onProgress: onProgress && show,
      onCeiling,
    });
    for (const index of spreadPositions(0, front.length - 1, signal?.aborted ? FEWEST_PLANS : plansKept)) {
      steady.offer(front[index].sequences);
    }
  }

  // Ceilings of the priced problem would be false for the true one, so that is solved first.
  const proofShare = settings.algorithm === 'auto' ? PROOF_SHARE : 0;
  if (proofShare > 0) await search(problem, 0, proofShare, FEWEST_PLANS, (within) => (steady.ceilingWithin = within));
  const plansKept = Math.max(FEWEST_PLANS, Math.min(MOST_PLANS, Math.floor(ORDERS_STEADIED / problem.orders.length)));
  if (!signal?.aborted || proofShare === 0)
    await search(withMovesPriced(problem, commitment), proofShare, 1, plansKept);
  return { front: steady.plans(), proven: false, notes: [] };
}
