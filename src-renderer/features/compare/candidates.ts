import type { RunSummary } from '#shared/api/runs.ts';
import type { ScenarioSummary } from '#shared/api/scenarios.ts';
import { ALGORITHMS, type Algorithm } from '#shared/planning/solve-settings.ts';
import { ALGORITHM_HELP } from '#renderer/features/plan/algorithms.ts';
import { formatTimestamp } from '#renderer/ui/format.ts';

/** A row of the Compare screen: something that has a front, or can be given one. */
export interface Candidate {
  key: string;
  name: string;
  run?: RunSummary;
  isTickedAtFirst: boolean;
  /** Its money cannot be set beside the open scenario's. */
  hasOtherCurrency?: boolean;
  /** How to give it a fresh run. A past run has none. */
  recipe?: { scenarioId: number; algorithm: Algorithm };
}

const MOST_RUNS = 50;

/** The open and the last changed scenarios are ticked. The oldest comes first, so that a what-if is measured against it. */
export function scenarioCandidates(scenarios: ScenarioSummary[], openId: number, runs: RunSummary[]): Candidate[] {
  const ticked = new Set([openId, ...scenarios.slice(0, 2).map(({ id }) => id)]);
  const openCurrency = scenarios.find(({ id }) => id === openId)?.currency;
  return scenarios
    .toSorted((a, b) => Number(ticked.has(b.id)) - Number(ticked.has(a.id)) || a.id - b.id)
    .map(({ id, name, currency }) => {
      const own = runs.filter(({ scenarioId }) => scenarioId === id);
      return {
        key: `scenario ${id}`,
        name,
        run: own.find(({ settings }) => settings.algorithm === 'auto') ?? own.at(0),
        isTickedAtFirst: ticked.has(id),
        hasOtherCurrency: !!currency && !!openCurrency && currency !== openCurrency,
        recipe: { scenarioId: id, algorithm: 'auto' },
      };
    });
}

/** Only runs on the book as it is now, and with no limit on the finish, compare fairly. */
export function algorithmCandidates(scenarioId: number, runs: RunSummary[]): Candidate[] {
  const fair = runs.filter(({ outOfDate, settings }) => !outOfDate && settings.finishBy === undefined);
  return ALGORITHMS.map((algorithm) => {
    const run = fair.find(({ settings }) => settings.algorithm === algorithm);
    return {
      key: `algorithm ${algorithm}`,
      name: ALGORITHM_HELP[algorithm].name,
      run,
      isTickedAtFirst: algorithm !== 'exact' || !!run,
      recipe: { scenarioId, algorithm },
    };
  });
}

export function runCandidates(runs: RunSummary[]): Candidate[] {
  return runs
    .filter(({ planCount }) => planCount > 0)
    .slice(0, MOST_RUNS)
    .map((run, rank) => ({
      key: `run ${run.id}`,
      name: `${formatTimestamp(run.startedAt)}, ${ALGORITHM_HELP[run.settings.algorithm].name}`,
      run,
      isTickedAtFirst: rank < 2,
    }));
}
