import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Backup, BackupReason } from '#shared/api/backups.ts';
import { InputError } from '#shared/errors.ts';
import { fileStamp, listBackups, makeBackup, removeUnfinishedBackups } from './backups.ts';
import { connect, inspect, migrate, versionOf, type Database } from './database.ts';
import { lockFolder } from './folder-lock.ts';
import { MIGRATIONS } from './migrations.ts';
import { markInterruptedRuns } from './runs.ts';

/** A database in WAL mode is up to three files. */
const FILE_ENDINGS = ['-wal', '-shm', ''];

/** The data folder: the database, its backups and the lock on them. */
export interface Store {
  /** Another connection after a restore, so read it at each use. */
  readonly db: Database;
  /** Where a damaged database was moved to at this start, until a backup has been restored. */
  readonly damagedDatabase: string | null;
  backups(): Backup[];
  backUp(reason: BackupReason): Promise<Backup>;
  restore(backupName: string): Promise<void>;
  close(): void;
}

const newerVersion = (file: string) =>
  new InputError(`${file} was made by a newer version of Orderfront, and has been left as it is. Update Orderfront.`);

function setAside(file: string): string {
  const target = file.replace(/\.db$/, `-damaged-${fileStamp(Date.now())}.db`);
  for (const ending of FILE_ENDINGS) if (existsSync(file + ending)) renameSync(file + ending, target + ending);
  return target;
}

function removeDatabase(file: string): void {
  for (const ending of FILE_ENDINGS) rmSync(file + ending, { force: true });
}

/** Copies a backup and brings the copy up to this version, so that putting it in place is one rename. */
function prepareCopy(backupFile: string, copy: string, migrations: readonly string[]): void {
  removeDatabase(copy);
  copyFileSync(backupFile, copy);
  const condition = inspect(copy, migrations.length);
  if (condition === 'newer') throw newerVersion(backupFile);
  if (condition === 'damaged') throw new InputError(`${backupFile} is damaged. Choose another backup.`);
  const db = connect(copy);
  try {
    migrate(db, migrations);
    markInterruptedRuns(db);
  } finally {
    db.close();
  }
}

async function openDatabase(file: string, backupFolder: string, migrations: readonly string[]) {
  const condition = existsSync(file) ? inspect(file, migrations.length) : 'sound';
  if (condition === 'newer') throw newerVersion(file);
  const damagedDatabase = condition === 'damaged' ? setAside(file) : null;
  const db = connect(file);
  try {
    removeUnfinishedBackups(backupFolder);
    if (versionOf(db) > 0 && versionOf(db) < migrations.length) await makeBackup(db, backupFolder, 'before-migration');
    migrate(db, migrations);
    markInterruptedRuns(db);
    return { db, damagedDatabase };
  } catch (error) {
    db.close();
    throw error;
  }
}

export async function openStore(folder: string, migrations = MIGRATIONS): Promise<Store> {
  const file = join(folder, 'orderfront.db');
  const backupFolder = join(folder, 'backups');
  mkdirSync(folder, { recursive: true });
  const unlock = lockFolder(folder, join(folder, 'orderfront.lock'));
  const opened = await openDatabase(file, backupFolder, migrations).catch((error) => {
    unlock();
    throw error;
  });

  const store = {
    ...opened,
    backups: () => listBackups(backupFolder),
    backUp: (reason: BackupReason): Promise<Backup> => makeBackup(store.db, backupFolder, reason),
    async restore(backupName: string) {
      if (!store.backups().some(({ name }) => name === backupName)) {
        throw new InputError(`There is no backup called ${backupName} in ${backupFolder}.`);
      }
      const copy = join(folder, 'restoring.db');
      try {
        prepareCopy(join(backupFolder, backupName), copy, migrations);
        await store.backUp('before-restore');
        store.db.close();
        renameSync(copy, file);
        store.damagedDatabase = null;
      } finally {
        removeDatabase(copy);
        if (!store.db.open) store.db = connect(file);
      }
    },
    close() {
      store.db.close();
      unlock();
    },
  };
  return store;
}
