import Sqlite from 'better-sqlite3';
import { InputError } from '#shared/errors.ts';
import { sqliteCode } from './database.ts';

/** Long enough for a program that is just closing. */
const WAIT_MS = 1000;

export class FolderInUseError extends InputError {
  constructor(folder: string) {
    super(`Orderfront is already running with the data in ${folder}. Use that one, or close it and start again.`);
  }
}

/** Keeps a second program off the data. The system drops the lock when we die, so none is ever left behind. */
export function lockFolder(folder: string, lockFile: string): () => void {
  const lock = new Sqlite(lockFile, { timeout: WAIT_MS });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return () => lock.close();
  } catch (error) {
    lock.close();
    throw sqliteCode(error) === 'SQLITE_BUSY' ? new FolderInUseError(folder) : error;
  }
}
