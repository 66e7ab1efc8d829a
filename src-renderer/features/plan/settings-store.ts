import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Moment } from '#shared/book/book.ts';
import { clockOf, timeOf } from '#shared/book/clock.ts';
import type { TimeAxis } from '#shared/planning/problem.ts';
import type { Algorithm, SolveSettings } from '#shared/planning/solve-settings.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';

export type AdvancedSettings = Pick<SolveSettings, 'algorithm' | 'seed' | 'seconds' | 'threads' | 'paper'>;
export const DEFAULT_SETTINGS: AdvancedSettings = { algorithm: 'auto', seed: 1 };

/** What the next run is asked to do. */
export const useRunSettings = defineStore('run-settings', () => {
  const scenario = useScenarioStore();
  const advanced = shallowRef(DEFAULT_SETTINGS);
  const finishBy = ref<Moment>();
  /** A plain book with a start shows its numbers as dates, so its finish is given as a date too. */
  const clock = computed(() => (clockOf(scenario.axis) ? 'calendar' : 'plain'));
  watch([() => scenario.id, clock], () => (finishBy.value = undefined));

  const finishByOn = (axis: TimeAxis) =>
    finishBy.value === undefined ? undefined : timeOf(axis, finishBy.value, 'end');

  /** With no limit on the finish. */
  function settingsFor(algorithm: Algorithm): SolveSettings {
    const { paper, ...common } = advanced.value;
    return { ...common, algorithm, ...(algorithm !== 'auto' && algorithm !== 'exact' && { paper }) };
  }

  return { advanced, clock, finishBy, finishByOn, settingsFor };
});
