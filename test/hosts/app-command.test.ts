import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connectTo } from '#main/hosts/browser/running-copy.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

/** The Node that started npm, which may be too old for SQLite. */
const node = process.env.npm_node_execpath ?? process.execPath;

async function orderfront(args, env = {}) {
  const child = spawn(node, ['bin/orderfront.js', ...args], { env: { ...process.env, ...env } });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  // Its streams close once the host behind it has ended too.
  const closed = once(child, 'close');
  const end = async (signal) => {
    child.kill(signal);
    return { status: (await closed)[0], stderr };
  };
  onTestFinished(() => end('SIGTERM'));
  const [address] = await once(createInterface(child.stdout), 'line');
  return { address, closed, end };
}

it('hands its files to the page, and a second start hands over to the first', async () => {
  const folder = temporaryFolder();
  const [monday, tuesday] = ['monday.csv', 'tuesday.csv'].map((name) => join(folder, name));
  for (const file of [monday, tuesday]) writeFileSync(file, 'order');
  const first = await orderfront([monday, '--browser', '--data-dir', folder]);
  const second = await orderfront([tuesday, '--browser', '--data-dir', folder]);
  expect([second.address, (await second.closed)[0]]).toEqual([first.address, 0]);

  const { api } = await connectTo(first.address);
  expect((await api.app.takeLaunchFiles()).map(({ name }) => name)).toEqual([basename(monday), basename(tuesday)]);
  expect(await api.app.takeLaunchFiles()).toEqual([]);
});

it('refuses a mistyped command as a missing file, before it opens anything', () => {
  const { status, stderr } = spawnSync(node, ['bin/orderfront.js', 'slove'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, 'error: slove: there is no such file.\n']);
});

describe.runIf(process.platform === 'linux')('on Linux', () => {
  it('falls back to the browser and says why, where there is no display', async () => {
    const app = await orderfront(['--data-dir', temporaryFolder()], { DISPLAY: '', WAYLAND_DISPLAY: '' });
    expect((await fetch(app.address)).status).toBe(200);
    expect(await app.end('SIGINT')).toEqual({ status: 0, stderr: expect.stringContaining('There is no display') });
  });

  it('falls back where Electron cannot start, and leaves no host behind when it is killed', async () => {
    const folder = temporaryFolder();
    const app = await orderfront(['--data-dir', folder], { DISPLAY: 'unused', ELECTRON_OVERRIDE_DIST_PATH: folder });
    expect((await app.end('SIGKILL')).stderr).toContain('Electron could not start');
    await expect(fetch(app.address)).rejects.toThrow();
  });
});
