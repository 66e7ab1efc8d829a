import { indexProblem } from '#shared/planning/indexed-problem.ts';
import type { Problem } from '#shared/planning/problem.ts';
import type { SolveSettings } from '#shared/planning/solve-settings.ts';
import { flowFormulation } from './flow-model.ts';
import type { Formulation } from './milp.ts';
import { positionalFormulation } from './positional-model.ts';

/** Throws `InputError` for a rule or a size that the model cannot take. */
export function formulate(problem: Problem, { model, finishBy }: SolveSettings): Formulation {
  return (model === 'positional' ? positionalFormulation : flowFormulation)(indexProblem(problem), finishBy);
}
