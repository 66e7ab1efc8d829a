import type { Figures } from '#shared/planning/plan.ts';
import type { Limits } from './limits.ts';

/** A finish to find prices for, with a profit that is known to be within reach. Time is priced up to `horizon`. */
export interface Station {
  finish: number;
  horizon: number;
  profit: number;
}

/** A ceiling for all plans prices time this far, as a multiple of the longest plan's makespan. */
const REACH = 1.3;
/** So many finishes between two searches get a proof from their prices. */
const MOST_BETWEEN = 6;

/** The station for every plan within `finishBy`. None where no time needs a price. */
export function overallStation(limits: Limits, finishBy: number, longest: Figures | undefined): Station[] {
  const { problem } = limits;
  let [soonest, latest] = [0, 0];
  for (let order = 0; order < problem.orderCount; order++) {
    if (limits.mostProfit(order) <= 0 && !problem.required[order]) continue;
    soonest = Math.max(soonest, limits.earliestEnd(order));
    latest = Math.max(latest, limits.latestEnd(order));
  }
  const horizon = Math.min(finishBy, latest, REACH * (longest?.makespan || soonest));
  return horizon > 0 && horizon < Infinity ? [{ finish: finishBy, horizon, profit: longest?.profit ?? 0 }] : [];
}

/** About `count` of the stations, which fall by finish. They lie closer where finishes are short or plans are many. */
export function spreadOut(stations: Station[], count: number): Station[] {
  if (stations.length <= count) return stations;
  const top = stations[0].horizon;
  const place = (at: number) => (0.3 * at) / stations.length + 1 - Math.sqrt(stations[at].horizon / top);
  const stretch = (at: number) => Math.floor((count * place(at)) / place(stations.length - 1));
  return stations.filter((_, at) => at === 0 || stretch(at) > stretch(at - 1));
}

/** A few of those after `longer` and before `shorter` or the end, in equal steps that leave room at both ends. */
export function spreadBetween(all: Station[], longer: Station, shorter: Station | undefined): Station[] {
  const skipped = all.slice(all.indexOf(longer) + 1, shorter && all.indexOf(shorter));
  if (skipped.length <= MOST_BETWEEN) return skipped;
  return Array.from(
    { length: MOST_BETWEEN },
    (_, at) => skipped[Math.floor(((at + 1) * skipped.length) / (MOST_BETWEEN + 1))],
  );
}
