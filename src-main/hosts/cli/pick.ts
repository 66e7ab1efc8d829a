import { InvalidArgumentError } from 'commander';
import { InputError } from '#shared/errors.ts';
import { balancedIndex } from '#shared/planning/front.ts';
import type { Front } from '#shared/planning/plan.ts';

/** A number counts from 1. */
export type PlanPick = 'balanced' | 'profit' | number;

export function parsePick(text: string): PlanPick {
  if (text === 'balanced' || text === 'profit') return text;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give balanced, profit, or a plan's number from 1.");
}

export function pickedIndex(front: Front, pick: PlanPick): number {
  if (pick === 'balanced') return balancedIndex(front);
  return pick === 'profit' ? front.length - 1 : pick - 1;
}

export function noSuchPlan(pick: PlanPick, planCount: number): InputError {
  return new InputError(`--pick ${pick}: the front has no such plan. Its last is number ${planCount}.`);
}
