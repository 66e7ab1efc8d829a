import type { Highs } from 'highs';
import type { Milp } from './milp.ts';

/** Rough prices in units of effort, so that a budget of work lasts about as long as it says. */
const EFFORT_PER_SOLVE = 0.015;
const EFFORT_PER_COLUMN = 1e-5;
const EFFORT_PER_ROW_AND_COLUMN = 3e-8;
/** HiGHS checks in after each round of cuts and each node. */
const EFFORT_PER_ROW_AND_CHECK = 2e-4;

/** On these models presolve, the feasibility jump and the search for symmetry cost more than they save. */
const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  presolve: 'off',
  mip_heuristic_run_feasibility_jump: false,
  mip_detect_symmetry: false,
};

export type Answer =
  { status: 'optimal'; values: Float64Array; profit: number } | { status: 'infeasible' | 'out-of-effort' };

/** Hears what a solve has found so far, because it may be stopped from outside at any moment. */
interface Listener {
  onSolution?: (values: Float64Array) => void;
  onBound?: (bound: number) => void;
}

/** Solves one MILP after another within one budget of work. It never reads the clock, so a run can be repeated. */
export class HighsSolver {
  private readonly highs: Highs;
  private effortLeft: number;

  constructor(highs: Highs, effort = Infinity) {
    this.highs = highs;
    this.effortLeft = effort;
  }

  solve(milp: Milp, { onSolution, onBound }: Listener = {}): Answer {
    const data = milp.toHighs();
    this.effortLeft -= EFFORT_PER_SOLVE + data.numCols * (EFFORT_PER_COLUMN + data.numRows * EFFORT_PER_ROW_AND_COLUMN);
    if (this.effortLeft < 0) return { status: 'out-of-effort' };
    const { callbackType, modelStatus } = this.highs.constants;
    let lowestBound = Infinity;
    return this.highs.withModel(data, (model): Answer => {
      model.options.set(OPTIONS);
      const run = model.run({
        [callbackType.mipImprovingSolution]: ({ data: { mip_solution: values } }) => {
          if (values) onSolution?.(values);
        },
        [callbackType.mipInterrupt]: (event) => {
          const bound = event.data.mip_dual_bound ?? Infinity;
          if (Number.isFinite(bound) && bound < lowestBound) onBound?.(bound);
          lowestBound = Math.min(lowestBound, bound);
          this.effortLeft -= data.numRows * EFFORT_PER_ROW_AND_CHECK;
          if (this.effortLeft < 0) event.interrupt();
        },
      });
      if (run.modelStatus === modelStatus.infeasible) return { status: 'infeasible' };
      if (run.modelStatus === modelStatus.interrupted) return { status: 'out-of-effort' };
      if (run.modelStatus !== modelStatus.optimal) throw new Error(`HiGHS ended with status ${run.modelStatus}.`);
      return { status: 'optimal', values: model.getSolution().colValue, profit: model.getObjectiveValue() };
    });
  }
}
