import { execFileSync } from 'node:child_process';
import { globSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { addScenario } from '../support/small-shop.ts';
import { expect, test } from './support/fixtures.ts';
import { clientThrough } from './support/page-client.ts';

const require = createRequire(import.meta.url);

/** Lays the app out as an installer would, around the Electron at hand. Returns the app's folder in it. */
function packageInto(output, electronVersion) {
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(dirname(require.resolve('electron')), 'dist');
  const settings = [`electronDist=${dist}`, `electronVersion=${electronVersion}`, `directories.output=${output}`];
  const builder = require.resolve('electron-builder/cli.js');
  execFileSync(process.execPath, [builder, '--dir', ...settings.map((setting) => `-c.${setting}`)]);
  return join(output, globSync('**/[Rr]esources/app', { cwd: output })[0]);
}

test('the packaged app finds SQLite, HiGHS and its worker scripts @desktop', async ({ app }) => {
  test.slow();
  const appPath = packageInto(join(app.folder, 'dist'), await app.electron.evaluate(() => process.versions.electron));
  expect(readdirSync(join(appPath, 'node_modules'))).toEqual(['better-sqlite3', 'highs']);
  for (const bundle of ['main', 'renderer'])
    expect(readFileSync(join(appPath, 'out', bundle, 'licenses.md'), 'utf8')).toContain('Apache ECharts\nCopyright');
  const Sqlite = require(join(appPath, 'node_modules/better-sqlite3'));
  expect(new Sqlite(':memory:').prepare('SELECT 6 * 7').pluck().get()).toBe(42);

  const page = await app.restart({ appPath });
  await expect(page.getByRole('button', { name: 'Try the sample plant' })).toBeVisible();
  const { api, plan } = await clientThrough(page);
  const exact = await plan(await addScenario(api), { algorithm: 'exact', effort: undefined });
  expect(exact).toMatchObject({ status: 'done', proven: true, best: { profit: 600 } });
  const auto = await plan((await api.scenarios.createSample()).id, { algorithm: 'auto', effort: 0.2, threads: 2 });
  expect(auto).toMatchObject({ status: 'done', failure: null });
});
