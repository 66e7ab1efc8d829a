import { P } from './tuning.ts';

/** How one visit to a limit cools. */
export interface Cooling {
  stages: number;
  /** How many of the last stages end with a harvest. */
  harvests: number;
  /** The first temperature over the last. */
  range: number;
  /** Accepted losses aimed at for a million units of work. The temperature follows, so no problem needs its own scale. */
  setbacks: number;
  /** What overload costs beyond a machine's price, in typical prices, at the start and at the end. */
  surcharge: [first: number, last: number];
  /** The share of the stages that should see a plan within the limit. The surcharge follows, down to `leastPressure` of it. */
  fitting: number;
  leastPressure: number;
}

/** One of many short visits along the front. */
export const SWEEP: Cooling = {
  stages: P.st ?? 4,
  harvests: P.hv ?? 1,
  range: P.rg ?? 3,
  setbacks: P.sb ?? 70,
  surcharge: [P.s0 ?? 0.5, P.s1 ?? 2],
  fitting: P.fit ?? 0.3,
  leastPressure: P.lp ?? 1,
};

/** A long visit to one limit. */
export const POLISH: Cooling = {
  stages: 24,
  harvests: P.phv ?? 12,
  range: P.prg ?? 8,
  setbacks: P.psb ?? 150,
  surcharge: [P.ps0 ?? 0.3, P.ps1 ?? 2],
  fitting: P.pfit ?? 0.5,
  leastPressure: P.plp ?? 0.1,
};

/** After a beam: cool enough to keep the shape that it found. */
export const TOUCH_UP: Cooling = { ...POLISH, stages: 8, harvests: 4, range: 4, setbacks: P.tsb ?? 8 };
