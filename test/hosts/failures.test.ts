import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openStore } from '#main/store/store.ts';
import { bookOf } from '../support/book.ts';
import { startHostedApp } from '../support/hosted-app.ts';
import { addScenario, ENDLESS, orderIds, renameFirstOrder } from '../support/small-shop.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const childrenOf = (pid) =>
  execFileSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' })
    .trim()
    .split('\n');

describe.skipIf(process.platform === 'win32')('on Linux and macOS', () => {
  it('ends a run with its last front when the solver is killed, and the next run works', async () => {
    const { api, next, ended, plan, pid } = await startHostedApp(temporaryFolder());
    const scenarioId = (await api.scenarios.createSample()).id;
    const firstFront = next('runProgress', ({ front }) => front);
    await api.runs.start({ scenarioId, settings: ENDLESS });
    const run = await ended(firstFront.then(() => process.kill(Number(childrenOf(pid)[0]), 'SIGKILL')));
    expect(run.status).toBe('failed');
    expect(run.failure.message).toContain('The calculation ended unexpectedly');
    expect(run.front.plans.length).toBeGreaterThan(0);
    expect((await plan(scenarioId)).status).toBe('done');
  });

  it('says so when the solver runs out of memory, and the next run works', async () => {
    const folder = temporaryFolder();
    const { api, plan } = await startHostedApp(folder, { env: { NODE_OPTIONS: '--max-old-space-size=48' } });
    // A small book with ten million options.
    const machines = Array.from({ length: 500 }, (_, number) => ({ id: `M${number}` }));
    const orders = Array.from({ length: 20_000 }, (_, number) => ({ id: `O${number}`, product: 'P' }));
    const routing = machines.map(({ id }) => ({ product: 'P', machine: id, time: 1 }));
    const run = await plan(await addScenario(api, bookOf({ machines, orders, routing })));
    expect(run.failure.message).toContain('ran out of memory');
    expect(readFileSync(join(folder, 'logs/orderfront.log'), 'utf8')).toContain('heap out of memory');
    expect((await plan(await addScenario(api))).status).toBe('done');
  });

  it('says so where the data folder is read-only, and leaves the database as it was', async () => {
    const folder = temporaryFolder();
    (await openStore(folder)).close();
    const before = readFileSync(join(folder, 'orderfront.db'));
    // Root may write anywhere, so the store is opened as another user once its code has loaded.
    const script = `
      const [{ openStore }, { toUserError }] = await Promise.all([
        import('#main/store/store.ts'),
        import('#main/service/user-error.ts'),
        import('better-sqlite3').then((sqlite) => new sqlite.default(':memory:')),
      ]);
      if (process.getuid() === 0) process.setuid(65534);
      await openStore(process.argv[1]).catch((error) => console.log(toUserError(error, 'FOLDER').message));`;
    chmodSync(folder, 0o555);
    const message = execFileSync(process.execPath, ['--input-type=module', '--eval', script, folder]).toString();
    chmodSync(folder, 0o700);
    expect(message).toContain('Orderfront may not write in FOLDER');
    expect(readFileSync(join(folder, 'orderfront.db')).equals(before)).toBe(true);
  });

  it('refuses an edit for which the disk has no room, and keeps the data as it was', async () => {
    const folder = temporaryFolder();
    const limited = await startHostedApp(folder, { wrapper: ['sh', '-c', 'ulimit -f 1000 && exec "$@"', 'sh'] });
    const scenarioId = await addScenario(limited.api);
    await expect(renameFirstOrder(limited.api, scenarioId, 'Z'.repeat(2e6))).rejects.toThrow(
      /full.*Nothing was changed/,
    );
    expect(await orderIds(limited.api, scenarioId)).toEqual(['A', 'B', 'C']);
    await renameFirstOrder(limited.api, scenarioId, 'Y');
    await limited.stop('SIGKILL');
    expect(await orderIds((await startHostedApp(folder)).api, scenarioId)).toEqual(['Y', 'B', 'C']);
  });
});

it('exits with status 2 and no stack trace where the data folder cannot be made', async () => {
  const file = join(temporaryFolder(), 'data');
  writeFileSync(file, 'a file');
  const { status, message } = await startHostedApp(file).catch((error) => error);
  expect([status, message.trim().split('\n')]).toEqual([2, [expect.stringContaining(`A file stands where ${file}`)]]);
});
