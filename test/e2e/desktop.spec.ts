import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { addScenario, ENDLESS, smallShop } from '../support/small-shop.ts';
import { electronPath } from './support/desktop-app.ts';
import { expect, test } from './support/fixtures.ts';
import { clientThrough } from './support/page-client.ts';

const onWindow = (app, method, ...args) =>
  app.electron.evaluate(
    ({ BrowserWindow }, [method, args]) => BrowserWindow.getAllWindows()[0][method](...args),
    [method, args],
  );

test('the window has no Node, cannot leave its page, and reaches no network @desktop', async ({ app }) => {
  let connections = 0;
  const outside = createServer((socket) => void (connections++, socket.destroy())).listen(0, '127.0.0.1');
  await once(outside.unref(), 'listening');
  const address = `127.0.0.1:${outside.address().port}`;
  const netLog = join(app.folder, 'net-log.json');
  const page = await app.restart({ flags: [`--log-net-log=${netLog}`] });
  await page.getByRole('button', { name: 'Try the sample plant' }).click();
  const { api, plan } = await clientThrough(page);
  expect((await plan(await addScenario(api))).status).toBe('done');

  expect(
    await page.evaluate(() => ['require', 'process', 'module', 'Buffer'].filter((name) => name in window)),
  ).toEqual([]);
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });

  const outcomes = await page.evaluate(async (address) => {
    const eventOf = (target) =>
      new Promise((resolve) =>
        ['load', 'open', 'error'].forEach((type) => target.addEventListener(type, () => resolve(type))),
      );
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.inlineRan = true' }));
    return {
      fetch: await fetch(`http://${address}/`).catch(() => 'error'),
      image: await eventOf(Object.assign(new Image(), { src: `http://${address}/` })),
      socket: await eventOf(new WebSocket(`ws://${address}/`)),
      popup: window.open(`http://${address}/`),
      inlineRan: 'inlineRan' in window,
    };
  }, address);
  expect(outcomes).toEqual({ fetch: 'error', image: 'error', socket: 'error', popup: null, inlineRan: false });

  const afterLeaving = await app.electron.evaluate(async ({ BrowserWindow }, address) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const attempt = new Promise((resolve) => webContents.once('will-navigate', resolve));
    webContents.executeJavaScript(`location.href = 'http://${address}/'`);
    return { prevented: (await attempt).defaultPrevented, windows: BrowserWindow.getAllWindows().length };
  }, address);
  expect(afterLeaving).toEqual({ prevented: true, windows: 1 });

  // One request of the test's own, with the filter off, shows that the log would have caught any other.
  const control = `http://${address}/control`;
  await app.electron.evaluate(async ({ session: { defaultSession } }, url) => {
    defaultSession.webRequest.onBeforeRequest(null);
    await defaultSession.fetch(url).catch(() => {});
  }, control);
  await app.close();
  const requested = readFileSync(netLog, 'utf8').match(/(?<="url":")[^"]+/g);
  expect(requested).toContain(control);
  expect(requested.filter((url) => !control.startsWith(url))).toEqual([]);
  expect(connections).toBe(0);
});

test('after a restore the page reloads, and the File menu opens the dialog for files @desktop', async ({
  app,
  page,
}) => {
  const { api } = await clientThrough(page);
  const backup = await api.backups.create();
  await addScenario(api);
  await Promise.all([page.waitForEvent('load'), void api.backups.restore(backup).catch(() => {})]);
  // Playwright's calls into the page count as gestures, so it is left alone from the reload until the dialog opens.
  const chooser = page.waitForEvent('filechooser');
  await app.electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    while (!(await webContents.executeJavaScript(`document.querySelector('h1') !== null`)));
  });
  await app.chooseMenuItem('import');
  expect((await chooser).isMultiple()).toBe(true);
});

test('a second start brings the window forward, and its place is remembered @desktop', async ({ app }) => {
  const bounds = { x: 20, y: 30, width: 1000, height: 650 };
  await onWindow(app, 'hide');
  const second = spawn(electronPath(), ['.', '--no-sandbox', `--data-dir=${app.dataFolder}`], { stdio: 'ignore' });
  expect((await once(second, 'exit'))[0]).toBe(0);
  await expect.poll(() => onWindow(app, 'isVisible')).toBe(true);

  await onWindow(app, 'setBounds', bounds);
  await expect.poll(() => onWindow(app, 'getBounds')).toEqual(bounds);
  await app.restart({ contextOptions: { locale: 'en-GB', viewport: null } });
  expect(await onWindow(app, 'getBounds')).toEqual(bounds);
});

test('a killed solver, a conflict and a failed save are explained, and the Help menu shows the log @desktop', async ({
  app,
  page,
}) => {
  const { api, next, ended, plan } = await clientThrough(page);
  const scenarioId = await addScenario(api);
  const firstFront = next('runProgress', ({ front }) => front);
  await api.runs.start({ scenarioId, settings: ENDLESS });
  await firstFront;
  const solvers = await app.electron.evaluate(({ app }) =>
    app.getAppMetrics().filter(({ name }) => name === 'Orderfront solver'),
  );
  const killed = await ended(solvers.forEach(({ pid }) => process.kill(pid, 'SIGKILL')));
  expect(killed.failure.message).toContain('The calculation ended unexpectedly');
  expect(killed.planCount).toBeGreaterThan(0);
  expect((await plan(scenarioId)).status).toBe('done');

  const hopeless = await addScenario(api, smallShop({ required: true, deadline: 0 }));
  expect((await plan(hopeless)).failure.conflict).toMatchObject({ proven: true });

  const taken = join(app.folder, 'taken.xlsx');
  mkdirSync(taken);
  let refusal;
  await app.saveAs(
    () => void (refusal = api.exports.template().catch(String)),
    () => taken,
  );
  expect(await refusal).toContain(`${taken} was not saved`);
  const pdf = await app.savedFile(() => void api.exports.pdf({ name: 'Page' }));
  expect(readFileSync(pdf, 'latin1')).toMatch(/^%PDF/);

  await app.electron.evaluate(({ shell }) => void (shell.openPath = async (path) => void (globalThis.opened = path)));
  await app.chooseMenuItem('showLog');
  expect(readFileSync(await app.electron.evaluate(() => globalThis.opened), 'utf8')).toContain('Run 1 failed');
});
