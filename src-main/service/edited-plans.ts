import { deleteEditedPlan, listEditedPlans, nextEditedPlanId, putEditedPlan } from '#main/store/edited-plans.ts';
import { readRun } from '#main/store/runs.ts';
import type { EditedPlan } from '#shared/api/runs.ts';
import { InputError } from '#shared/errors.ts';
import type { Context, Handlers } from './context.ts';

type EditedPlanHandlers = Pick<Handlers<'runs'>, 'saveEditedPlan' | 'deleteEditedPlan'>;

export function editedPlanHandlers({ store, editor, emit }: Context): EditedPlanHandlers {
  function find(runId: number, planId: number): EditedPlan {
    const plan = listEditedPlans(store.db, runId).find(({ id }) => id === planId);
    if (!plan) throw new InputError('This edited plan has been deleted. Choose another plan.');
    return plan;
  }

  function freeName(runId: number): string {
    const taken = new Set(listEditedPlans(store.db, runId).map(({ name }) => name));
    let name = 'Edited plan';
    for (let number = 2; taken.has(name); number++) name = `Edited plan ${number}`;
    return name;
  }

  function change(runId: number, planId: number, label: string, from: EditedPlan | null, to: EditedPlan | null) {
    const save = (plan: EditedPlan | null) => () => {
      if (plan) putEditedPlan(store.db, runId, plan);
      else deleteEditedPlan(store.db, planId);
      emit('editedPlansChanged', { runId, planId, editedPlans: listEditedPlans(store.db, runId) });
    };
    editor.perform(readRun(store.db, runId).scenarioId, { label, runId, apply: save(to), revert: save(from) });
  }

  return {
    saveEditedPlan({ runId, planId, name, sequences, label }) {
      const before = planId === undefined ? null : find(runId, planId);
      const plan = {
        id: planId ?? nextEditedPlanId(store.db),
        name: name ?? before?.name ?? freeName(runId),
        sequences,
      };
      change(runId, plan.id, label, before, plan);
      return plan;
    },
    deleteEditedPlan({ runId, planId }) {
      const plan = find(runId, planId);
      change(runId, planId, `Delete ${plan.name}`, plan, null);
    },
  };
}
