import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { InputError } from '#shared/errors.ts';

/** On an older Node, loading better-sqlite3 crashes the process. */
const MODERN_NODE = 22;
const DOWNLOAD_TIME_MS = 10 * 60_000;

function folderOfPackage(name: string, from: string): string | null {
  try {
    return dirname(createRequire(join(from, 'package.json')).resolve(`${name}/package.json`));
  } catch {
    return null;
  }
}

/** This Node where it will do, else the one in the optional `node` package. */
export function findModernNode(packageFolder: string): string {
  if (parseInt(process.versions.node) >= MODERN_NODE) return process.execPath;
  const folder = folderOfPackage('node', packageFolder);
  const path = folder && join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (path && existsSync(path)) return path;
  throw new InputError(
    `The app needs Node ${MODERN_NODE} or later, and this is ${process.versions.node}. Update Node, or install ` +
      'Orderfront again and let npm run the install script of its optional package "node".',
  );
}

function downloadedElectron(folder: string): string | null {
  const pathFile = join(folder, 'path.txt');
  const path = existsSync(pathFile) && join(folder, 'dist', readFileSync(pathFile, 'utf8').trim());
  return path && existsSync(path) ? path : null;
}

/** Downloads the binary where only the `electron` package is there. */
export function findElectron(
  packageFolder: string,
  tell: (text: string) => void,
): { path: string } | { obstacle: string } {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) return { path: join(override, 'electron') };
  const folder = folderOfPackage('electron', packageFolder);
  if (!folder) return { obstacle: 'Electron is not installed' };
  if (!downloadedElectron(folder)) {
    tell('Downloading Electron…');
    const installer = join(folder, 'install.js');
    spawnSync(findModernNode(packageFolder), [installer], { stdio: 'ignore', timeout: DOWNLOAD_TIME_MS });
  }
  const path = downloadedElectron(folder);
  return path ? { path } : { obstacle: 'Electron could not be downloaded' };
}
