import { z } from 'zod';
import { call } from './call.ts';

export const BACKUP_REASONS = ['daily', 'manual', 'before-migration', 'before-restore'] as const;
export type BackupReason = (typeof BACKUP_REASONS)[number];

export interface Backup {
  /** Its file's name in the backups folder. */
  name: string;
  reason: BackupReason;
  /** Milliseconds since 1970. */
  madeAt: number;
  bytes: number;
}

export const backupCalls = {
  /** Newest first. */
  list: call(z.void()).returns<Backup[]>(),
  create: call(z.void()).returns<Backup>(),
  /** Backs up the present data first, and then replaces every scenario and run. */
  restore: call(z.object({ name: z.string() })).returns(),
};

export interface BackupEvents {
  /** A backup was restored. The client reloads the page. */
  dataReplaced: null;
}
