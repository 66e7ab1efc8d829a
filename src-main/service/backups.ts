import { listScenarios } from '#main/store/scenarios.ts';
import type { Context, Handlers } from './context.ts';

const CHECK_EVERY_MS = 10 * 60_000;

const isToday = (time: number) => new Date(time).toDateString() === new Date().toDateString();

async function backUpIfDue({ store, log }: Context): Promise<void> {
  try {
    if (store.backups().some(({ reason, madeAt }) => reason === 'daily' && isToday(madeAt))) return;
    // Copies of an empty database would push out the backups that can still save a lost one.
    if (listScenarios(store.db).length === 0) return;
    log.write(`Made the backup ${(await store.backUp('daily')).name}`);
  } catch (error) {
    log.write('The daily backup failed', error);
  }
}

/** Backs up at the first start of a day, or when the day turns. Returns the function that ends this. */
export function startDailyBackups(context: Context): () => Promise<void> {
  let latest = backUpIfDue(context);
  const timer = setInterval(() => (latest = backUpIfDue(context)), CHECK_EVERY_MS);
  return () => {
    clearInterval(timer);
    return latest;
  };
}

export function backupHandlers({ store, editor, activeRuns, emit, log }: Context): Handlers<'backups'> {
  return {
    list: () => store.backups(),
    create: () => store.backUp('manual'),
    async restore({ name }) {
      await activeRuns.stopWhere(() => true);
      await store.restore(name);
      activeRuns.abandonWhere(() => true);
      editor.forgetAll();
      log.write(`Restored the backup ${name}`);
      emit('dataReplaced', null);
    },
  };
}
