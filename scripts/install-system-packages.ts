// Installs what the tests need on Linux where it is run as root, and otherwise says what is missing.
import { spawnSync } from 'node:child_process';
import { findChromium, findOnPath } from './programs.ts';

const hasLibrary = (name: string) => spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }).stdout?.includes(name);

/** Each Debian package, and how to tell that it is there. */
const PACKAGES: [name: string, isThere: () => unknown][] = [
  ['chromium', findChromium],
  ['xvfb', () => findOnPath('xvfb-run')],
  ['xauth', () => findOnPath('xauth')],
  ['libgtk-3-0', () => hasLibrary('libgtk-3.so.0')],
  ['libnss3', () => hasLibrary('libnss3.so')],
  ['libasound2', () => hasLibrary('libasound.so.2')],
  ['libgbm1', () => hasLibrary('libgbm.so.1')],
];

const missingPackages = () => PACKAGES.filter(([, isThere]) => !isThere()).map(([name]) => name);

if (process.platform === 'linux' && missingPackages().length > 0) {
  if (process.getuid?.() === 0 && findOnPath('apt-get')) {
    const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
    spawnSync('apt-get', ['update', '-qq'], options);
    spawnSync('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...missingPackages()], options);
  }
  const missing = missingPackages().join(' ');
  if (missing) console.error(`Some tests need packages that are missing. On Debian: sudo apt-get install ${missing}`);
}
