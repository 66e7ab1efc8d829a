import type { BookOrder } from '#shared/book/book.ts';
import { evaluate, type Evaluation, type Violation } from '#shared/planning/evaluate.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { moveOrder, type Place } from '#shared/planning/move.ts';
import { sequenceOf, type Sequences } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';
import { formatDue } from '#renderer/ui/due-format.ts';

/** A plan is evaluated on its run's problem, but keeps the decisions that the planner has made since as well. */
export interface MoveRules {
  problem: Problem;
  /** As the book has them now, by id. */
  orders: ReadonlyMap<string, BookOrder>;
  pinned: ReadonlySet<string>;
}

export interface Trial {
  sequences: Sequences;
  /** Absent where the order cannot even be drawn in that place. */
  evaluation?: Evaluation;
  /** Why the move is not allowed. */
  refusal?: string;
}

const SINCE_CHANGED = 'when these plans were made. Plan again first.';

export function eligibleMachines(problem: Problem, order: string): Set<string> {
  const number = indexProblem(problem).orderNumbers.get(order);
  return new Set(number === undefined ? [] : problem.orders[number].options.map(({ machine }) => machine));
}

function whyRequired({ orders }: MoveRules, id: string): string | undefined {
  const { decision, promised, required } = orders.get(id) ?? {};
  if (decision === 'force') return `${id} is forced into every plan. Stop forcing it first.`;
  if (decision === 'forbid') return undefined;
  if (promised) return `${id} is promised to its customer.`;
  return required ? `${id} is a required order.` : undefined;
}

function whyPinned({ orders, pinned }: MoveRules, id: string, machine: string): string {
  if (orders.get(id)?.running) return `${id} is already running on ${machine}.`;
  return pinned.has(id) ? `${id} is pinned to its place on ${machine}.` : `${id} was pinned ${SINCE_CHANGED}`;
}

function describeViolation(rules: MoveRules, { rule, order, machine = '' }: Violation): string {
  if (rule === 'pinned') return whyPinned(rules, order, machine);
  if (rule === 'required') return whyRequired(rules, order) ?? `${order} was required ${SINCE_CHANGED}`;
  const { problem } = rules;
  const { deadline = Infinity } = problem.orders.find(({ id }) => id === order) ?? {};
  const { horizon = Infinity } = problem;
  return deadline <= horizon
    ? `${order} would miss its deadline, ${formatDue(deadline, problem)}.`
    : `${order} would end after ${formatDue(horizon, problem)}, where the plan must stop.`;
}

function displacedPin(rules: MoveRules, before: Sequences, after: Sequences): string | undefined {
  for (const [machine, ids] of Object.entries(before)) {
    const next = sequenceOf(after, machine);
    const displaced = next !== ids && ids.find((id, position) => rules.pinned.has(id) && next[position] !== id);
    if (typeof displaced === 'string') return whyPinned(rules, displaced, machine);
  }
  return undefined;
}

function whyIneligible(rules: MoveRules, order: string, machine: string): string | undefined {
  if (rules.orders.get(order)?.decision === 'forbid') return `${order} is forbidden. Allow it first.`;
  const eligible = eligibleMachines(rules.problem, order);
  if (eligible.size === 0) return `${order} had no machine ${SINCE_CHANGED}`;
  return eligible.has(machine) ? undefined : `${machine} cannot make ${order}.`;
}

/** The plan with `order` in `place`, or rejected where that is null, and the rule that this breaks, if any. */
export function tryMove(rules: MoveRules, before: Sequences, order: string, place: Place | null): Trial {
  const sequences = moveOrder(before, order, place);
  const impossible = place ? whyIneligible(rules, order, place.machine) : whyRequired(rules, order);
  if (impossible) return { sequences, refusal: impossible };
  const evaluation = evaluate(rules.problem, sequences);
  const violation = evaluation.violations.find((each) => each.order === order) ?? evaluation.violations.at(0);
  const refusal = displacedPin(rules, before, sequences) ?? (violation && describeViolation(rules, violation));
  return { sequences, evaluation: place || !refusal ? evaluation : undefined, refusal };
}
