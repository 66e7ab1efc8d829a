import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { RunSummary } from '#shared/api/runs.ts';
import type { Moment } from '#shared/book/book.ts';
import { clockOf, timeOf } from '#shared/book/clock.ts';
import { withoutAbsent } from '#shared/collections.ts';
import { formatWall, midnightOf } from '#shared/book/zone.ts';
import type { TimeAxis } from '#shared/planning/problem.ts';
import type { Algorithm, SolveSettings } from '#shared/planning/solve-settings.ts';
import { api } from '#renderer/api.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { reportError } from '#renderer/ui/report.ts';

export type AdvancedSettings = Pick<SolveSettings, 'algorithm' | 'seed' | 'seconds' | 'threads' | 'paper'>;
export const DEFAULT_SETTINGS: AdvancedSettings = { algorithm: 'auto', seed: 1 };

/** A run's Finish by as the planner gave it: one at midnight is the day that it ends. */
function finishByOf({ settings: { finishBy }, axis }: RunSummary): Moment | undefined {
  const wall = finishBy === undefined ? undefined : clockOf(axis)?.wallOf(finishBy);
  if (wall === undefined) return finishBy;
  return wall === midnightOf(wall) ? formatWall(midnightOf(wall - 1)).slice(0, 10) : formatWall(wall);
}

/** What the next run is asked to do: at first, what the scenario's last run was. */
export const useRunSettings = defineStore('run-settings', () => {
  const scenario = useScenarioStore();
  const advanced = shallowRef(DEFAULT_SETTINGS);
  const finishBy = ref<Moment>();
  /** A plain book with a start shows its numbers as dates, so its finish is given as a date too. */
  const clock = computed(() => (clockOf(scenario.axis) ? 'calendar' : 'plain'));

  async function recall(): Promise<void> {
    const [scenarioId, untouched] = [scenario.id, advanced.value];
    const runs = scenario.isOpen ? await api.runs.list({ scenarioId }) : [];
    // Improving a plan sets a limit and an algorithm of its own.
    const last = runs.find(({ settings }) => !settings.single);
    if (!last || scenarioId !== scenario.id) return;
    // Not its algorithm: the last run may have been one of a comparison.
    const { seed, seconds, threads, paper } = last.settings;
    if (advanced.value === untouched) advanced.value = withoutAbsent({ ...untouched, seed, seconds, threads, paper });
    const moment = !clockOf(last.axis) === !clockOf(scenario.axis) ? finishByOf(last) : undefined;
    if (moment !== undefined && timeOf(scenario.axis, moment, 'end') > 0) finishBy.value ??= moment;
  }

  watch(
    [() => scenario.id, clock],
    () => {
      finishBy.value = undefined;
      recall().catch(reportError);
    },
    { immediate: true },
  );

  const finishByOn = (axis: TimeAxis) =>
    finishBy.value === undefined ? undefined : timeOf(axis, finishBy.value, 'end');

  /** With no limit on the finish. */
  function settingsFor(algorithm: Algorithm): SolveSettings {
    const { paper, ...common } = advanced.value;
    return { ...common, algorithm, ...(algorithm !== 'auto' && algorithm !== 'exact' && { paper }) };
  }

  return { advanced, clock, finishBy, finishByOn, settingsFor };
});
