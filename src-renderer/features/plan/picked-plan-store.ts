import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { PlanPick } from '#shared/api/runs.ts';
import { evaluate } from '#shared/planning/evaluate.ts';
import { balancedIndex } from '#shared/planning/front.ts';
import type { Sequences } from '#shared/planning/plan.ts';
import { api, onEvent } from '#renderer/api.ts';
import { onAxis } from '#renderer/features/compare/overlay.ts';
import { ceilingAt, indexWithin } from '#renderer/features/front/front-reading.ts';
import { reportError } from '#renderer/ui/report.ts';
import { planName } from './plan-names.ts';
import { useRunStore } from './run-store.ts';

const NO_SEQUENCES: Sequences = {};
/** Arrow keys pass many plans a second; only the one that they rest on is stored. */
const REST_MILLISECONDS = 300;

/** The plan on screen: one of the run's front, or an edited one. */
export const usePickedPlan = defineStore('picked-plan', () => {
  const run = useRunStore();
  /** A finish rather than an index, so that the pick means the same while the front grows. Undefined: Balanced. */
  const wantedFinish = ref<number>();
  const editedId = ref<number>();
  /** An edit on its way to the database. */
  const unsaved = shallowRef<Sequences>();
  let saving: Promise<unknown> = Promise.resolve();

  const index = computed(() =>
    wantedFinish.value === undefined
      ? balancedIndex(run.front)
      : Math.max(0, indexWithin(run.front, wantedFinish.value)),
  );
  const edited = computed(() => run.editedPlans.find(({ id }) => id === editedId.value));
  const pick = computed<PlanPick>(() => (edited.value ? { planId: edited.value.id } : { index: index.value }));
  const name = computed(() => edited.value?.name ?? planName(run.front, index.value));
  const sequences = computed(
    () => unsaved.value ?? (edited.value ?? run.front.at(index.value))?.sequences ?? NO_SEQUENCES,
  );
  const evaluation = computed(() => evaluate(run.problem, sequences.value));
  const ceiling = computed(() => ceilingAt(run.front, evaluation.value.makespan));

  /** The best plan that ends by then, or with no finish the balanced one. */
  function pickWithin(finish: number | undefined): void {
    wantedFinish.value = finish;
    editedId.value = undefined;
  }

  function choose(chosen: PlanPick): void {
    if ('planId' in chosen) editedId.value = chosen.planId;
    else pickWithin(chosen.index >= run.front.length - 1 ? Infinity : run.front[chosen.index].makespan);
  }

  /** Changes the edited plan on screen, or makes one from the front's. `label` names the step for Undo. */
  async function saveEdit(next: Sequences, label: string): Promise<void> {
    const runId = run.summary?.id;
    if (runId === undefined) return;
    unsaved.value = next;
    // One at a time, because the first edit makes the plan that the second one changes.
    const saved = saving.then(() =>
      api.runs.saveEditedPlan({ runId, planId: edited.value?.id, sequences: next, label }),
    );
    saving = saved.catch(reportError);
    await saving;
    if (unsaved.value === next) unsaved.value = undefined;
  }

  async function deleteEdited(): Promise<void> {
    if (run.summary && edited.value)
      await api.runs.deleteEditedPlan({ runId: run.summary.id, planId: edited.value.id });
  }

  // A replan moves the start, and the finish that was picked stays the same date.
  watch(
    () => run.summary?.axis,
    (to, from) => {
      const makespan = wantedFinish.value;
      if (!to || !from || to.start === from.start || makespan === undefined || makespan === Infinity) return;
      wantedFinish.value = onAxis([{ makespan, profit: 0 }], from, to)?.[0].makespan;
    },
    { flush: 'sync' },
  );
  watch(
    () => run.opened,
    (opened) => {
      pickWithin(undefined);
      if (opened?.pick) choose(opened.pick);
    },
    { immediate: true, flush: 'sync' },
  );
  watch([pick, () => run.isRunning], (_, __, onCleanup) => {
    if (!run.summary || run.isRunning || run.front.length === 0) return;
    const remembered = { runId: run.summary.id, pick: pick.value };
    // A pick is not worth a message where its run was deleted meanwhile.
    const timer = setTimeout(() => api.runs.pick(remembered).catch(() => {}), edited.value ? 0 : REST_MILLISECONDS);
    onCleanup(() => clearTimeout(timer));
  });
  onEvent('editedPlansChanged', ({ runId, planId }) => {
    if (runId === run.summary?.id) editedId.value = planId;
  });

  return { index, edited, pick, name, sequences, evaluation, ceiling, pickWithin, choose, saveEdit, deleteEdited };
});
