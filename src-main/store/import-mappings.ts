import type { RememberedMapping } from '#shared/import/choices.ts';
import type { Database } from './database.ts';

export function readMappings(db: Database): RememberedMapping[] {
  const mappings = db.prepare<[], string>('SELECT mapping FROM import_mappings').pluck().all();
  return mappings.map((mapping) => JSON.parse(mapping));
}

export function writeMappings(db: Database, mappings: RememberedMapping[]): void {
  const put = db.prepare('INSERT OR REPLACE INTO import_mappings (signature, mapping) VALUES (?, ?)');
  db.transaction(() => {
    for (const mapping of mappings) put.run(mapping.signature, JSON.stringify(mapping));
  })();
}
