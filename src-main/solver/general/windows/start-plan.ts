import type { Archive } from '../../engine/archive.ts';
import { listOf, type Candidate, type LotList, type Plant } from '../plant.ts';

/** The front's slope is taken over this share of a limit to either side. */
const SLOPE_REACH = 0.15;
/** A plan that is cut or extended loses about this share of the profit that is taken away or added. */
const REFIT_LOSS = 0.2;

/** The plan that promises most once it is cut or extended to `limit`: a near one that stands out from the front. */
export function mostPromising(archive: Archive<Candidate>, limit: number): Candidate {
  const { plans } = archive;
  if (limit === Infinity) return plans[plans.length - 1];
  const [low, high] = [1 - SLOPE_REACH, 1 + SLOPE_REACH].map((share) => archive.bestWithin(share * limit) ?? plans[0]);
  const slope = (high.profit - low.profit) / (high.makespan - low.makespan) || 0;
  if (slope === 0) return archive.bestWithin(limit) ?? plans[0];
  const promise = ({ makespan, profit }: Candidate) =>
    profit + slope * (limit - makespan - REFIT_LOSS * Math.abs(limit - makespan));
  return plans.reduce((best, plan) => (promise(plan) > promise(best) ? plan : best));
}

/** The plan without the optional orders that begin so late that they are unlikely to end by `limit`. */
export function cutAt(
  { problem, tail }: Plant,
  { options, parts, starts, makespan }: Candidate,
  limit: number,
): LotList {
  if (makespan <= limit) return { options, parts };
  const isCut = new Uint8Array(problem.orderCount);
  options.forEach((option, at) => {
    const step = problem.optionStep[option];
    const end = starts[at] + (problem.optionTime[option] * parts[at]) / problem.stepParts[step] + tail[step];
    if (end > limit && !problem.required[problem.stepOrder[step]]) isCut[problem.stepOrder[step]] = 1;
  });
  const lots = Array.from(options, (option, at) => ({ option, parts: parts[at] }));
  return listOf(lots.filter(({ option }) => !isCut[problem.optionOrder[option]]));
}
