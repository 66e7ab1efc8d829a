import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import type { FileContents } from '#shared/api/schemas.ts';
import { version } from '../../package.json' with { type: 'json' };
import type { Context, Handlers } from './context.ts';

export function addLaunchFiles({ launchFiles, emit }: Context, files: FileContents[]): void {
  launchFiles.push(...files.map(({ name, bytes }) => ({ name: basename(name), bytes })));
  if (files.length > 0) emit('launchFilesWaiting', null);
}

export function appHandlers(context: Context): Handlers<'app'> {
  const { dataFolder, store, log } = context;
  return {
    info: () => ({
      version,
      dataFolder,
      logFile: log.file,
      cores: availableParallelism(),
      damagedDatabase: store.damagedDatabase,
    }),
    addLaunchFiles: (files) => addLaunchFiles(context, files),
    takeLaunchFiles: () => context.launchFiles.splice(0),
    async showLog(_, { desktop, saveFile }) {
      if (desktop) await desktop.openFile(log.file);
      else await saveFile({ name: basename(log.file), bytes: await readFile(log.file) });
    },
    logFault: ({ message }) => log.write(`Window: ${message}`),
  };
}
