import type { ScenarioSummary } from '#shared/api/scenarios.ts';
import type { BookSettings } from '#shared/book/book.ts';
import type { Database } from './database.ts';
import { missingScenario } from './missing.ts';

// One scenario's damaged settings must not hide the others.
const SUMMARIES = `
  SELECT id, name, changed_at AS changedAt, iif(json_valid(settings), settings ->> 'currency', NULL) AS currency,
    (SELECT count(*) FROM orders WHERE scenario_id = scenarios.id) AS orderCount,
    (SELECT count(*) FROM machines WHERE scenario_id = scenarios.id) AS machineCount,
    (SELECT count(*) FROM runs WHERE scenario_id = scenarios.id) AS runCount
  FROM scenarios`;

export function listScenarios(db: Database): ScenarioSummary[] {
  return db.prepare<[], ScenarioSummary>(`${SUMMARIES} ORDER BY changed_at DESC, id DESC`).all();
}

export function scenarioSummary(db: Database, scenarioId: number): ScenarioSummary {
  const summary = db.prepare<[number], ScenarioSummary>(`${SUMMARIES} WHERE id = ?`).get(scenarioId);
  if (!summary) throw missingScenario();
  return summary;
}

function freeName(db: Database, wanted: string, ownId = 0): string {
  const taken = db.prepare('SELECT 1 FROM scenarios WHERE name = ? AND id != ?');
  const stem = wanted.replace(/ \(\d+\)$/, '');
  let name = wanted;
  for (let number = 2; taken.get(name, ownId); number++) name = `${stem} (${number})`;
  return name;
}

export function insertScenario(db: Database, name: string, settings: BookSettings): number {
  const insert = db.prepare('INSERT INTO scenarios (name, settings, changed_at) VALUES (?, ?, ?)');
  return Number(insert.run(freeName(db, name), JSON.stringify(settings), Date.now()).lastInsertRowid);
}

export function renameScenario(db: Database, scenarioId: number, name: string): void {
  db.prepare('UPDATE scenarios SET name = ? WHERE id = ?').run(freeName(db, name, scenarioId), scenarioId);
}

export function deleteScenario(db: Database, scenarioId: number): void {
  db.prepare('DELETE FROM scenarios WHERE id = ?').run(scenarioId);
}

export function markOpened(db: Database, scenarioId: number): void {
  if (lastOpenedScenario(db) === scenarioId) return;
  db.prepare('UPDATE scenarios SET opened_at = ? WHERE id = ?').run(Date.now(), scenarioId);
}

export function lastOpenedScenario(db: Database): number | null {
  const query = 'SELECT id FROM scenarios ORDER BY opened_at DESC NULLS LAST, id LIMIT 1';
  return db.prepare<[], number>(query).pluck().get() ?? null;
}
