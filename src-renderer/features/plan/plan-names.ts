import { balancedIndex } from '#shared/planning/front.ts';
import type { Figures } from '#shared/planning/plan.ts';
import { formatNumber } from '#renderer/ui/format.ts';

/** The plans of a front that have a name of their own. */
export function landmarks(front: readonly Figures[]): { index: number; name: string }[] {
  const last = front.length - 1;
  const balanced = balancedIndex(front);
  return [
    ...(balanced < last ? [{ index: balanced, name: 'Balanced' }] : []),
    ...(last >= 0 ? [{ index: last, name: 'Most profit' }] : []),
  ];
}

export function planName(front: readonly Figures[], index: number): string {
  return landmarks(front).find((landmark) => landmark.index === index)?.name ?? `Plan ${formatNumber(index + 1)}`;
}
