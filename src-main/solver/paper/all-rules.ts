import { indexProblem } from '#shared/planning/indexed-problem.ts';
import type { Front } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';
import { LIST_RULES, type Outcome, type SolveSettings } from '#shared/planning/solve-settings.ts';
import type { SolveControl } from '../control.ts';
import { listFront } from '../finish-front.ts';
import { profitBound } from './bounds.ts';
import { solveByPaper } from './solve-by-paper.ts';

/** LS-MPGA with each of the four rules in turns, merged into one front under the ceiling of Theorem 4. */
export async function solveByAllRules(
  problem: Problem,
  settings: SolveSettings,
  control: SolveControl,
): Promise<Outcome> {
  const ceiling = profitBound(indexProblem(problem));
  const { effort, seconds = effort === undefined ? 10 : undefined } = settings;
  const share = { ...settings, seconds, effort: effort === undefined ? undefined : effort / LIST_RULES.length };
  const fronts: Front[] = LIST_RULES.map(() => []);
  const fractions = LIST_RULES.map(() => 0);
  const merged = () => listFront(fronts.flat(), settings).map((plan) => ({ ...plan, ceiling }));
  const runs = await Promise.allSettled(
    LIST_RULES.map(async (rule, number) => {
      const outcome = await solveByPaper(problem, rule, share, {
        signal: control.signal,
        onProgress: ({ fraction, front }) => {
          fractions[number] = fraction;
          fronts[number] = front ?? fronts[number];
          control.onProgress?.({ fraction: Math.min(...fractions), front: front && merged() });
        },
      });
      fronts[number] = outcome.front;
    }),
  );
  const front = merged();
  if (front.length === 0 && runs[0].status === 'rejected') throw runs[0].reason;
  return { front, proven: false, notes: [] };
}
