import type { Figures, Plan } from '#shared/planning/plan.ts';
import { SECONDS_PER, type TimeAxis } from '#shared/planning/problem.ts';
import { formatNumber, formatPercent } from '#renderer/ui/format.ts';
import { roundStep } from '#renderer/ui/ticks.ts';

/** A plan of a front, without its sequences. */
export type FrontPoint = Omit<Plan, 'sequences'>;

export const HALF_A_CENT = 0.005;

const noise = (value: number) => 1e-9 + 1e-12 * Math.abs(value);

/** The index of the most profitable plan that ends by `finish`, or -1. */
export function indexWithin(front: readonly Figures[], finish: number): number {
  return front.findLastIndex(({ makespan }) => makespan - noise(makespan) <= finish);
}

/** The most that a plan with this makespan can earn. A later plan's ceiling holds for it too, an earlier one's not. */
export function ceilingAt(front: readonly FrontPoint[], makespan: number): number | null {
  return front.find((plan) => plan.makespan + noise(makespan) >= makespan)?.ceiling ?? null;
}

/** What is left of the gap is only rounding. */
export const isProvenBest = (profit: number, ceiling: number) =>
  ceiling - profit <= 1e-9 + Math.min(HALF_A_CENT, 1e-6 * Math.abs(ceiling));

/** The gap is rounded up, so that the claim stays true. A share of a loss means nothing, so there it is money. */
export function describeGap(profit: number, ceiling: number, money: (amount: number) => string): string {
  if (isProvenBest(profit, ceiling)) return 'proven best';
  const gap =
    profit > 0
      ? formatPercent(Math.max(1, Math.ceil(((ceiling - profit) / ceiling) * 1000 - 1e-9)) / 1000)
      : money(Math.ceil(ceiling - profit));
  return `within ${gap} of the best possible`;
}

/** The wait whose worth is shown: a day, or something shorter where all plans end within a day or have no unit. */
export function waitingStep(front: readonly Figures[], { timeUnit }: TimeAxis) {
  const longest = front.at(-1)?.makespan || (timeUnit ? Infinity : 1);
  for (const unit of ['day', 'hour', 'minute', 'second'] as const) {
    const length = timeUnit ? SECONDS_PER[unit] / SECONDS_PER[timeUnit] : Infinity;
    if (length <= longest) return { length, unit, question: `One more ${unit} earns` };
  }
  const length = roundStep(longest / 25);
  return { length, question: `Finishing ${formatNumber(length, 6)} later earns` };
}
