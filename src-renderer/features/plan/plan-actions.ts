import { watch } from 'vue';
import { api } from '#renderer/api.ts';
import { HALF_A_CENT, indexWithin } from '#renderer/features/front/front-reading.ts';
import { useScenarioStore } from '#renderer/features/scenarios/scenario-store.ts';
import { focusBadField } from '#renderer/ui/bad-field.ts';
import { reportDone, reportSaved, reportWarning } from '#renderer/ui/report.ts';
import { useDataCheck } from './data-check-store.ts';
import { usePickedPlan } from './picked-plan-store.ts';
import { useRunStore } from './run-store.ts';
import { useRunSettings } from './settings-store.ts';

/** Plans the scenario as it is now, unless the data check shows that no plan can exist. */
export async function planScenario(): Promise<void> {
  const [run, check, settings] = [useRunStore(), useDataCheck(), useRunSettings()];
  if (run.isRunning || focusBadField(document.querySelector('.finish-by'))) return;
  check.isShown = check.isBlocking;
  if (check.isBlocking) return;
  const finishBy = settings.finishByOn(useScenarioStore().axis);
  if (finishBy !== undefined && finishBy <= 0) {
    return reportWarning('Finish by lies before the start of the plan. Give a later one, or leave it blank.');
  }
  await run.start({ ...settings.settingsFor(settings.advanced.algorithm), finishBy });
  if (finishBy !== undefined) usePickedPlan().pickWithin(finishBy);
}

export async function improvePickedPlan(): Promise<void> {
  const [run, picked] = [useRunStore(), usePickedPlan()];
  const { makespan, profit } = picked.evaluation;
  await run.improve(picked.sequences, useRunSettings().settingsFor('auto'));
  picked.pickWithin(makespan);

  const runId = run.summary?.id;
  await new Promise((resolve) => watch(() => run.isRunning && run.summary?.id === runId, resolve, { once: true }));
  if (run.summary?.id !== runId || run.summary?.failure) return;
  const gain = (run.front[indexWithin(run.front, makespan)]?.profit ?? profit) - profit;
  reportDone(gain >= HALF_A_CENT ? `Improved by ${run.money(gain)}.` : 'No better plan was found for this finish.');
}

export async function exportPickedPlan(format: 'xlsx' | 'csv', semicolons = false): Promise<void> {
  const { summary, front } = useRunStore();
  if (!summary || front.length === 0) return reportWarning('There is no plan to export yet. Press Plan first.');
  reportSaved(await api.exports.plan({ runId: summary.id, sequences: usePickedPlan().sequences, format, semicolons }));
}
