import type { Preferences } from '#shared/api/preferences.ts';
import type { Database } from './database.ts';

export function readPreferences(db: Database): Preferences {
  const rows = db.prepare<[], { name: string; value: string }>('SELECT name, value FROM preferences').all();
  return Object.fromEntries(rows.map(({ name, value }) => [name, JSON.parse(value)]));
}

export function writePreferences(db: Database, preferences: Preferences): void {
  const put = db.prepare('INSERT OR REPLACE INTO preferences (name, value) VALUES (?, ?)');
  db.transaction(() => {
    for (const [name, value] of Object.entries(preferences)) put.run(name, JSON.stringify(value));
  })();
}
