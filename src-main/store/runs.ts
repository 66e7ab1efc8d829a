import type { PlanPick, RunFailure, RunStatus, RunSummary } from '#shared/api/runs.ts';
import type { Book } from '#shared/book/book.ts';
import type { TimeAxis } from '#shared/planning/problem.ts';
import type { SolveSettings } from '#shared/planning/solve-settings.ts';
import type { Database } from './database.ts';
import { missingRun } from './missing.ts';
import { hashOfBook, writeRunBook } from './run-books.ts';

/** A run without its book and its front. */
export interface RunRecord extends Omit<RunSummary, 'outOfDate'> {
  bookHash: string;
  notes: string[];
  pick: PlanPick | null;
}

export interface NewRun {
  scenarioId: number;
  book: Book;
  axis: TimeAxis;
  settings: SolveSettings;
  startedAt: number;
}

export interface RunEnding {
  status: RunStatus;
  failure: RunFailure | null;
  notes: string[];
  proven: boolean;
  endedAt: number | null;
}

const RECORDS = `
  SELECT json_object(
    'id', id, 'scenarioId', scenario_id, 'bookHash', book_hash, 'orderCount', order_count, 'axis', json(axis),
    'settings', json(settings), 'status', status, 'failure', json(failure), 'notes', json(notes),
    'proven', json(iif(proven, 'true', 'false')), 'planCount', plan_count, 'best', json(best), 'pick', json(pick),
    'startedAt', started_at, 'endedAt', ended_at
  ) FROM runs`;

function findRecords(db: Database, condition: string, id: number): RunRecord[] {
  const records = db.prepare<[number], string>(`${RECORDS} WHERE ${condition} ORDER BY id DESC`).pluck().all(id);
  return records.map((record) => JSON.parse(record));
}

export const listRuns = (db: Database, scenarioId: number) => findRecords(db, 'scenario_id = ?', scenarioId);

export function readRun(db: Database, runId: number): RunRecord {
  const [record] = findRecords(db, 'id = ?', runId);
  if (!record) throw missingRun();
  return record;
}

export function insertRun(db: Database, { scenarioId, book, axis, settings, startedAt }: NewRun): number {
  return db.transaction(() => {
    const { lastInsertRowid } = db
      .prepare(
        `INSERT INTO runs (scenario_id, book_hash, order_count, axis, settings, status, started_at)
         VALUES (?, ?, ?, ?, ?, 'running', ?)`,
      )
      .run(scenarioId, hashOfBook(book), book.orders.length, JSON.stringify(axis), JSON.stringify(settings), startedAt);
    writeRunBook(db, Number(lastInsertRowid), book);
    return Number(lastInsertRowid);
  })();
}

export function endRun(db: Database, runId: number, { status, failure, notes, proven, endedAt }: RunEnding): void {
  db.prepare('UPDATE runs SET status = ?, failure = ?, notes = ?, proven = ?, ended_at = ? WHERE id = ?').run(
    status,
    failure && JSON.stringify(failure),
    JSON.stringify(notes),
    Number(proven),
    endedAt,
    runId,
  );
}

/** For the start: a run that is still marked as running was cut off with the app. */
export function markInterruptedRuns(db: Database): void {
  db.exec(`UPDATE runs SET status = 'interrupted' WHERE status = 'running'`);
}

export function writePick(db: Database, runId: number, pick: PlanPick): void {
  db.prepare('UPDATE runs SET pick = ? WHERE id = ?').run(JSON.stringify(pick), runId);
}

export function deleteRuns(db: Database, runIds: number[]): void {
  db.prepare('DELETE FROM runs WHERE id IN (SELECT value FROM json_each(?))').run(JSON.stringify(runIds));
}
