import { packFront, type PackedFront } from '#shared/api/packed-front.ts';
import { compress, compressJson, expand, expandJson } from './stored-values.ts';
import type { Database } from './database.ts';

type Outline = Omit<PackedFront, 'sequences'>;

export function writeFront(db: Database, runId: number, { sequences, ...outline }: PackedFront): void {
  const best = outline.plans.at(-1);
  db.transaction(() => {
    db.prepare('INSERT OR REPLACE INTO fronts (run_id, outline, sequences) VALUES (?, ?, ?)').run(
      runId,
      compressJson(outline),
      compress(sequences),
    );
    db.prepare('UPDATE runs SET plan_count = ?, best = ? WHERE id = ?').run(
      outline.plans.length,
      best ? JSON.stringify(best) : null,
      runId,
    );
  })();
}

/** Empty for a run that has found nothing. */
export function readFront(db: Database, runId: number): PackedFront {
  const row = db
    .prepare<[number], { outline: Buffer; sequences: Buffer }>('SELECT outline, sequences FROM fronts WHERE run_id = ?')
    .get(runId);
  return row ? { ...expandJson<Outline>(row.outline), sequences: expand(row.sequences) } : packFront([]);
}
