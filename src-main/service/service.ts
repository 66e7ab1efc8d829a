import { openStore } from '#main/store/store.ts';
import { TaskPool } from '#main/tasks/task-pool.ts';
import type { FileContents } from '#shared/api/schemas.ts';
import type { Channel } from '#shared/api/transport/channel.ts';
import { version } from '../../package.json' with { type: 'json' };
import { ActiveRuns } from './active-runs.ts';
import { addLaunchFiles } from './app.ts';
import { startDailyBackups } from './backups.ts';
import { serveWindow } from './connection.ts';
import type { Context, Emit } from './context.ts';
import { Editor } from './editor.ts';
import { createHandlers } from './handlers.ts';
import type { DesktopWindow, Host } from './host.ts';
import { toUserError } from './user-error.ts';

export { FolderInUseError } from '#main/store/folder-lock.ts';

/** All that the app does, apart from showing it. Both hosts run this. */
export interface Service {
  connect(channel: Channel, desktop?: DesktopWindow): void;
  emit: Emit;
  addLaunchFiles(files: FileContents[]): void;
  close(): Promise<void>;
}

/** Fails with an `InputError` where the data folder cannot be used. */
export async function startService({ dataFolder, log, spawnTaskProcess }: Host): Promise<Service> {
  const { node, electron } = process.versions;
  log.write(`Orderfront ${version} on ${process.platform}, Node ${node}${electron ? `, Electron ${electron}` : ''}`);
  const store = await openStore(dataFolder).catch((error) => {
    log.write('The data could not be opened', error);
    throw toUserError(error, dataFolder);
  });
  if (store.damagedDatabase) log.write(`The database was damaged, and was moved to ${store.damagedDatabase}`);

  const windows = new Set<Emit>();
  const emit: Emit = (name, payload) => windows.forEach((send) => send(name, payload));
  const parts = {
    dataFolder,
    store,
    log,
    emit,
    editor: new Editor(store, emit),
    tasks: new TaskPool(spawnTaskProcess),
  };
  const context: Context = { ...parts, activeRuns: new ActiveRuns(parts), launchFiles: [] };
  const handlers = createHandlers(context);
  const stopBackups = startDailyBackups(context);

  return {
    emit,
    connect(channel, desktop) {
      const send = serveWindow(context, handlers, channel, desktop);
      windows.add(send);
      channel.onClose(() => windows.delete(send));
    },
    addLaunchFiles: (files) => addLaunchFiles(context, files),
    async close() {
      context.activeRuns.close();
      context.tasks.close();
      await stopBackups();
      store.close();
    },
  };
}
