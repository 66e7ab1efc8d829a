import { computed, onScopeDispose, ref, shallowReactive } from 'vue';
import type { TimeAxis } from '#shared/planning/problem.ts';
import { api, onEvent } from '#renderer/api.ts';
import type { FrontPoint } from '#renderer/features/front/front-reading.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { useLatestAnswer } from '#renderer/ui/latest-answer.ts';
import { useTheme } from '#renderer/ui/theme/theme-store.ts';
import { algorithmCandidates, runCandidates, scenarioCandidates, type Candidate } from './candidates.ts';
import { useComparison, type Subject } from './comparison-store.ts';
import { onAxis } from './overlay.ts';

export interface ComparedFront extends Candidate {
  isTicked: boolean;
  /** On the open scenario's axis. Undefined where they cannot be drawn on it. */
  plans?: FrontPoint[];
  colour: string;
  symbol: 'circle' | 'rect' | 'triangle' | 'diamond';
}

const HUES = [236, 28, 150, 325, 192, 48, 275, 0];
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond'] as const;

/** The rows of the Compare screen with their fronts, which follow the runs as they grow. */
export function useComparedFronts() {
  const scenario = useScenarioStore();
  const comparison = useComparison();
  const theme = useTheme();
  const changes = ref(0);
  const growing = shallowReactive(new Map<number, FrontPoint[]>());
  onScopeDispose(onEvent('runChanged', () => changes.value++));
  onScopeDispose(onEvent('runsDeleted', () => changes.value++));
  onScopeDispose(onEvent('runProgress', ({ runId, front }) => front && growing.set(runId, front.plans)));

  async function candidatesOf(subject: Subject): Promise<Candidate[]> {
    await scenario.whenSaved();
    const ids = subject === 'scenarios' ? scenario.scenarios.map(({ id }) => id) : [scenario.id];
    const runs = (await Promise.all(ids.map((scenarioId) => api.runs.list({ scenarioId })))).flat();
    if (subject === 'scenarios') return scenarioCandidates(await api.scenarios.list(), scenario.id, runs);
    return subject === 'algorithms' ? algorithmCandidates(scenario.id, runs) : runCandidates(runs);
  }

  async function withFigures(candidate: Candidate): Promise<Candidate & { axis?: TimeAxis; plans?: FrontPoint[] }> {
    return { ...candidate, ...(candidate.run && (await api.runs.figures({ runId: candidate.run.id }))) };
  }

  const { answer, fault } = useLatestAnswer(
    () => [comparison.subject, changes.value, scenario.scenarios, scenario.book] as const,
    async ([subject]) => Promise.all((await candidatesOf(subject)).map(withFigures)),
  );

  const rows = computed(() =>
    answer.value?.map(({ axis = scenario.axis, plans = [], ...candidate }, rank): ComparedFront => {
      const newest = candidate.run?.status === 'running' && growing.get(candidate.run.id);
      return {
        ...candidate,
        isTicked: comparison.ticks.get(candidate.key) ?? candidate.isTickedAtFirst,
        plans: candidate.hasOtherCurrency ? undefined : onAxis(newest || plans, axis, scenario.axis),
        colour: `hsl(${HUES[rank % HUES.length]} ${theme.isDark ? '75% 68%' : '66% 45%'})`,
        symbol: SYMBOLS[rank % SYMBOLS.length],
      };
    }),
  );

  return { rows, fault };
}
