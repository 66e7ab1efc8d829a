import { onScopeDispose, shallowRef } from 'vue';
import type { RunSummary } from '#shared/api/runs.ts';
import { api, onEvent } from '#renderer/api.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';

/** The open scenario's runs, newest first, kept up to date. Undefined until they have arrived. */
export function useRunList() {
  const scenarioId = useScenarioStore().id;
  const runs = shallowRef<RunSummary[]>();

  async function load(): Promise<void> {
    runs.value = await api.runs.list({ scenarioId });
  }

  void useScenarioStore().whenSaved().then(load);
  onScopeDispose(onEvent('runChanged', (run) => run.scenarioId === scenarioId && void load()));
  onScopeDispose(onEvent('bookChanged', (change) => change.scenarioId === scenarioId && void load()));
  onScopeDispose(
    onEvent('runsDeleted', ({ runIds }) => (runs.value = runs.value?.filter(({ id }) => !runIds.includes(id)))),
  );
  return runs;
}
