import { spawn, type ChildProcess } from 'node:child_process';
import { dirname, join, resolve } from 'node:path';
import { entryPath } from '#main/entry-path.ts';
import { readFromDisk } from '#main/import/read-from-disk.ts';
import { dataFolderOf } from '../data-folder.ts';
import { hasDisplay } from '../display.ts';
import { argumentsOf, type Launch } from '../launch.ts';
import type { AppFlags } from './app-command.ts';
import { findElectron, findModernNode } from './runtimes.ts';
import { tell } from './terminal.ts';

const PASSED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Done, and a refusal that the app has itself explained. */
const ORDERLY_STATUSES = [0, 2];
/** A failure this early is Electron's, such as a missing library or a sandbox that the system forbids. */
const START_UP_MS = 15_000;

const packageFolder = join(dirname(entryPath('cli')), '../..');

/** The child's exit status, or 0 where we asked it to end. */
function statusOf(child: ChildProcess): Promise<number> {
  const pass = (signal: NodeJS.Signals) => child.kill(signal);
  for (const signal of PASSED_SIGNALS) process.on(signal, pass);
  return new Promise<number>((done) => {
    child.on('error', () => done(1));
    child.on('exit', (status) => done(child.killed ? 0 : (status ?? 1)));
  }).finally(() => PASSED_SIGNALS.forEach((signal) => process.off(signal, pass)));
}

async function openWindow(launch: Launch): Promise<{ status: number } | { obstacle: string }> {
  if (!hasDisplay()) return { obstacle: 'There is no display' };
  const electron = findElectron(packageFolder, tell);
  if ('obstacle' in electron) return electron;
  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // An editor's terminal may set this, which would make Electron a plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const began = Date.now();
  const args = [packageFolder, ...flags, ...argumentsOf(launch)];
  const status = await statusOf(spawn(electron.path, args, { stdio: 'inherit', env }));
  const neverStarted = !ORDERLY_STATUSES.includes(status) && Date.now() - began < START_UP_MS;
  return neverStarted ? { obstacle: 'Electron could not start on this computer' } : { status };
}

/** Returns the exit status. The app is always a process of its own, since SQLite needs a newer Node than we may be. */
export async function runApp(paths: string[], { browser, dataDir }: AppFlags): Promise<number> {
  // A mistyped file or command is refused here, before any window opens.
  for (const path of paths) await readFromDisk(path);
  const launch = { dataFolder: dataFolderOf(dataDir), files: paths.map((path) => resolve(path)) };
  if (!browser) {
    const opened = await openWindow(launch);
    if ('status' in opened) return opened.status;
    tell(`${opened.obstacle}, so Orderfront runs in your browser instead.`);
  }
  // The channel carries nothing: its closing tells the host that we were killed.
  const args = [entryPath('browser'), ...argumentsOf(launch)];
  return statusOf(spawn(findModernNode(packageFolder), args, { stdio: ['ignore', 'inherit', 'inherit', 'ipc'] }));
}
