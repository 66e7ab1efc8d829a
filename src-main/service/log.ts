import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MAX_FILE_BYTES = 2 ** 20;
const MAX_ENTRY_LENGTH = 10_000;

export interface Log {
  file: string;
  write(message: string, error?: unknown): void;
}

/** Writes at once, so that the last line before a crash is there. A full log becomes the one older file. */
export function createLog(dataFolder: string): Log {
  const file = join(dataFolder, 'logs', 'orderfront.log');
  return {
    file,
    write(message, error) {
      const cause = error === undefined ? '' : `: ${error instanceof Error ? error.stack : error}`;
      try {
        mkdirSync(dirname(file), { recursive: true });
        const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
        if (size > MAX_FILE_BYTES) renameSync(file, file.replace(/\.log$/, '.old.log'));
        appendFileSync(file, `${new Date().toISOString()} ${(message + cause).trim().slice(0, MAX_ENTRY_LENGTH)}\n`);
      } catch {
        // A full disk must not turn the report of one failure into another.
      }
    },
  };
}
