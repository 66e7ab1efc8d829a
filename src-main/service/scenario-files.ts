import { insertBook } from '#main/store/books.ts';
import { listEditedPlans, nextEditedPlanId, putEditedPlan } from '#main/store/edited-plans.ts';
import { readFront, writeFront } from '#main/store/fronts.ts';
import { readRunBook } from '#main/store/run-books.ts';
import { endRun, insertRun, listRuns } from '#main/store/runs.ts';
import { scenarioSummary } from '#main/store/scenarios.ts';
import { SCENARIO_FILE_EXTENSION } from '#shared/api/scenarios.ts';
import type { FileContents } from '#shared/api/schemas.ts';
import { axisOf } from '#shared/book/clock.ts';
import type { Context } from './context.ts';

/** The newest runs that go into a scenario file. */
const MAX_RUNS = 20;

export async function scenarioFileOf({ store, editor, tasks }: Context, scenarioId: number): Promise<FileContents> {
  const { db } = store;
  const { name } = scenarioSummary(db, scenarioId);
  const runs = listRuns(db, scenarioId)
    .slice(0, MAX_RUNS)
    .map(({ id, settings, status, failure, notes, proven, startedAt, endedAt }) => ({
      settings,
      status: status === 'running' ? 'interrupted' : status,
      failure,
      notes,
      proven,
      startedAt,
      endedAt,
      book: readRunBook(db, id),
      front: readFront(db, id),
      editedPlans: listEditedPlans(db, id).map(({ name, sequences }) => ({ name, sequences })),
    }));
  const bytes = await tasks.run('writeScenarioFile', { name, book: editor.current(scenarioId).book, runs });
  return { name: name + SCENARIO_FILE_EXTENSION, bytes };
}

/** Returns the new scenario's id. */
export async function insertScenarioFile({ store, tasks }: Context, file: FileContents): Promise<number> {
  const { name, book, runs } = await tasks.run('readScenarioFile', file);
  const { db } = store;
  return db.transaction(() => {
    const scenarioId = insertBook(db, name, book);
    for (const run of runs.toReversed()) {
      const runId = insertRun(db, { ...run, scenarioId, axis: axisOf(run.book.settings) });
      writeFront(db, runId, run.front);
      endRun(db, runId, run);
      for (const plan of run.editedPlans) putEditedPlan(db, runId, { ...plan, id: nextEditedPlanId(db) });
    }
    return scenarioId;
  })();
}
