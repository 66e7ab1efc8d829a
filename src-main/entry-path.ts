import { join } from 'node:path';

/** The built file of `NAME.entry.ts`, to start as a worker thread or a process. Tests on the source use the last build. */
export function entryPath(name: string): string {
  const runsFromSource = import.meta.filename.endsWith('.ts');
  return join(import.meta.dirname, runsFromSource ? '../out/main' : '.', `${name}.cjs`);
}
