import type { Guide } from './guide.ts';
import type { Plant } from './plant.ts';
import type { Episode } from './search.ts';

/** Temperature and overrun rate move geometrically from their first value to their second. */
export interface Cooling {
  limit: Episode['limit'];
  temperature: [number, number];
  overrunRate: [number, number];
  guide: Guide;
  /** The share of the guide's rents that is charged. It moves evenly, and is never below 0. */
  rentShare: [number, number];
}

/** What an annealing is for. `strictness` multiplies what limits and deadlines weigh. */
export interface Purpose {
  strictness: number;
  rentShare: Cooling['rentShare'];
}

export const PURPOSES = {
  /** In the last part machine time is free again, and gaps fill up. */
  wholePlan: { strictness: 1, rentShare: [0.55, -0.06] },
  /**
   * Deadlines stand for the window's edges, and weigh more than a limit does; this makes them weigh about the same.
   * Some rent stays to the end, since other windows can use the time that this one leaves.
   */
  window: { strictness: 0.7, rentShare: [0.65, 0.25] },
  /** A last window that overruns its limit gives up any optional order that is in the way. */
  shortening: { strictness: 8, rentShare: [0.65, 0.25] },
  /** Until some plan keeps the required orders, their deadlines matter far more than profit. */
  firstPlan: { strictness: 20, rentShare: [0, 0] },
} satisfies Record<string, Purpose>;

/** Temperatures as shares of what a typical move changes. An annealing cools to a tenth, but never below `COLD`. */
const HOT = 0.5;
const COLD = 0.045;
const COOLED = 0.1;
/** Overrun rates as multiples of what a typical move changes in a typical time. Lower ones leave plans past their limit. */
const OVERRUN = [1.3, 20];

export function coolingFor(
  { typicalChange, typicalTime }: Plant,
  guide: Guide,
  { limit, heat }: Episode,
  { strictness, rentShare }: Purpose,
): Cooling {
  const rate = (strictness * typicalChange) / typicalTime;
  return {
    limit,
    guide,
    rentShare,
    temperature: [typicalChange * Math.max(COLD, HOT * heat), typicalChange * Math.max(COLD, COOLED * HOT * heat)],
    overrunRate: [rate * OVERRUN[0], rate * OVERRUN[1]],
  };
}
