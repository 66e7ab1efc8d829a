import { defineStore } from 'pinia';
import { ref, shallowReactive } from 'vue';
import type { RunSummary } from '#shared/api/runs.ts';
import type { SolveSettings } from '#shared/planning/solve-settings.ts';
import { api, onEvent } from '#renderer/api.ts';
import { useRunStore } from '#renderer/features/plan/run-store.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { useNavigation } from '#renderer/ui/navigation.ts';

export type Subject = 'scenarios' | 'algorithms' | 'runs';

export interface WantedRun {
  scenarioId: number;
  settings: SolveSettings;
  fromRunId?: number;
}

/** What the Compare screen overlays, and the runs that it makes for that. They go on when the planner looks away. */
export const useComparison = defineStore('comparison', () => {
  const scenario = useScenarioStore();
  const subject = ref<Subject>('scenarios');
  /** By row key, where the planner has ticked or unticked it. */
  const ticks = shallowReactive(new Map<string, boolean>());
  const isPlanning = ref(false);
  let current: RunSummary | undefined;
  let queue: WantedRun[] = [];

  function show(shown: Subject): void {
    subject.value = shown;
    useNavigation().show('compare');
  }

  async function runToEnd(wanted: WantedRun): Promise<void> {
    const started = (current = await api.runs.start(wanted));
    await new Promise<void>((resolve) => {
      const listeners = [
        onEvent('runChanged', ({ id, status }) => id === started.id && status !== 'running' && end()),
        onEvent('runsDeleted', ({ runIds }) => runIds.includes(started.id) && end()),
        onEvent('scenariosChanged', (all) => !all.some(({ id }) => id === wanted.scenarioId) && end()),
      ];
      function end(): void {
        for (const stopListening of listeners) stopListening();
        resolve();
      }
    });
  }

  /**
   * One after the other, so that each has the whole computer and their times compare. Scenarios start from the plans of
   * one run, or the luck of the search could make an added shift look like a loss.
   */
  async function plan(wanted: WantedRun[], baseRunId?: number): Promise<void> {
    const sharesPlans = subject.value === 'scenarios';
    queue = [...wanted];
    isPlanning.value = true;
    try {
      await scenario.whenSaved();
      for (let next = queue.shift(); next; next = queue.shift()) {
        await runToEnd({ ...next, fromRunId: sharesPlans ? baseRunId : undefined });
        baseRunId ??= current?.id;
      }
    } finally {
      current = undefined;
      isPlanning.value = false;
    }
    await useRunStore().catchUp();
  }

  async function stop(): Promise<void> {
    queue = [];
    if (current) await api.runs.stop({ runId: current.id });
  }

  return { subject, ticks, isPlanning, show, plan, stop };
});
