// Runs before `npm start` and `npm test`, perhaps on a fresh clone: so plain JavaScript for Node 20, with no packages.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const BUILD_INPUTS = ['src-main', 'src-renderer', 'src-shared', 'resources', 'package.json', 'electron.vite.config.ts'];
const LAST_BUILT = 'out/renderer/index.html';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** Every version in package.json is exact. */
function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
    const manifest = join('node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  });
}

function lastChange(path) {
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

const isBuilt = () => existsSync(LAST_BUILT) && BUILD_INPUTS.every((path) => lastChange(path) < lastChange(LAST_BUILT));

if (!isInstalled()) {
  console.error('Installing packages…');
  // No install scripts: npm would start a compiler for better-sqlite3, which ships ready-built.
  const install = existsSync('node_modules') ? 'install --no-save' : 'ci';
  npm(`${install} --include=dev --include=optional --ignore-scripts --loglevel=error`);
}
// Its install script puts Node 24 first on the path of every npm script.
if (parseInt(process.versions.node) < 24 && !existsSync('node_modules/.bin/node')) {
  npm('rebuild node --ignore-scripts=false --loglevel=error');
}
if (!isBuilt()) {
  console.error('Building…');
  npm('run --silent build');
}
