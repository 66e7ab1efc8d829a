import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

function applicationData(): string {
  if (process.platform === 'win32') return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** The same in both hosts, so that a planner who falls back to the browser finds the same scenarios. */
export function dataFolderOf(chosen: string | undefined): string {
  return resolve(chosen ?? join(applicationData(), 'Orderfront'));
}
