import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it, onTestFinished, vi } from 'vitest';
import { insertBook } from '#main/store/books.ts';
import { versionOf } from '#main/store/database.ts';
import { MIGRATIONS } from '#main/store/migrations.ts';
import { listScenarios } from '#main/store/scenarios.ts';
import { openStore } from '#main/store/store.ts';
import { startTestService } from '../support/service.ts';
import { addScenario, orderIds, renameFirstOrder, smallShop } from '../support/small-shop.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const DAY_MS = 86_400_000;

/** A closed data folder with one scenario and one backup of it. */
async function usedFolder() {
  const folder = temporaryFolder();
  const store = await openStore(folder);
  const scenarioId = insertBook(store.db, 'Week 12', smallShop());
  const backup = await store.backUp('manual');
  store.close();
  return { folder, file: join(folder, 'orderfront.db'), scenarioId, backup };
}

it('makes one backup a day, and keeps the last seven beside the other kinds', async () => {
  const { folder } = await usedFolder();
  const began = Date.now();
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  for (const day of [1, 2, 3, 4, 5, 6, 7, 8, 9, 9.00001]) {
    vi.setSystemTime(began + Math.round(day * DAY_MS));
    await (await startTestService(folder)).close();
  }
  const backups = await (await startTestService(folder)).api.backups.list();
  const daily = backups.filter(({ reason }) => reason === 'daily');
  expect(daily.map(({ madeAt }) => (madeAt - began) / DAY_MS)).toEqual([9, 8, 7, 6, 5, 4, 3]);
  expect(backups).toHaveLength(8);
});

it('restores a backup, and can take that back from the backup made just before', async () => {
  const { folder, scenarioId, backup } = await usedFolder();
  const { api, next } = await startTestService(folder);
  await renameFirstOrder(api, scenarioId, 'Z');
  await Promise.all([next('dataReplaced'), api.backups.restore(backup)]);
  expect(await orderIds(api, scenarioId)).toEqual(['A', 'B', 'C']);
  expect(await api.edits.undo({ scenarioId })).toBeNull();
  await api.backups.restore((await api.backups.list()).find(({ reason }) => reason === 'before-restore'));
  expect(await orderIds(api, scenarioId)).toEqual(['Z', 'B', 'C']);
});

it('keeps the present data where a backup is damaged or is not one of ours', async () => {
  const { folder, scenarioId, backup } = await usedFolder();
  truncateSync(join(folder, 'backups', backup.name), 5000);
  const { api } = await startTestService(folder);
  await renameFirstOrder(api, scenarioId, 'Z');
  await expect(api.backups.restore(backup)).rejects.toThrow('is damaged. Choose another backup');
  await expect(api.backups.restore({ name: '../orderfront.db' })).rejects.toThrow('There is no backup called');
  expect(await orderIds(api, scenarioId)).toEqual(['Z', 'B', 'C']);
});

it.each([
  ['overwritten', () => Buffer.from('not a database'.repeat(500))],
  ['emptied', () => Buffer.alloc(0)],
  ['cut off', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['damaged within', (bytes) => bytes.fill(0xff, 3 * 4096, 6 * 4096)],
])('sets aside a database that was %s, and offers the backup', async (_, damage) => {
  const { folder, file, scenarioId, backup } = await usedFolder();
  const damaged = damage(readFileSync(file));
  writeFileSync(file, damaged);
  const { api } = await startTestService(folder);
  const { damagedDatabase } = await api.app.info();
  expect(await api.backups.list()).toEqual([backup]);
  await api.backups.restore(backup);
  expect(await orderIds(api, scenarioId)).toEqual(['A', 'B', 'C']);
  expect(readFileSync(damagedDatabase).equals(damaged)).toBe(true);
  expect((await api.app.info()).damagedDatabase).toBeNull();
});

it('refuses a database from a newer version, and leaves it untouched', async () => {
  const { folder, file } = await usedFolder();
  new Sqlite(file).exec(`PRAGMA user_version = ${MIGRATIONS.length + 1}`).close();
  const before = readFileSync(file);
  await expect(startTestService(folder)).rejects.toThrow(`${file} was made by a newer version of Orderfront`);
  expect(readFileSync(file).equals(before)).toBe(true);
});

it('backs up before a migration, and stays at the old version where the migration fails', async () => {
  const { folder } = await usedFolder();
  await expect(openStore(folder, [...MIGRATIONS, 'DELETE FROM scenarios; nonsense'])).rejects.toThrow('syntax error');
  const store = await openStore(folder, [...MIGRATIONS, 'ALTER TABLE scenarios ADD COLUMN note TEXT']);
  onTestFinished(store.close);
  expect([versionOf(store.db), listScenarios(store.db).length]).toEqual([MIGRATIONS.length + 1, 1]);
  const [{ name, reason }] = store.backups();
  const backup = new Sqlite(join(folder, 'backups', name));
  expect([reason, versionOf(backup)]).toEqual(['before-migration', MIGRATIONS.length]);
  backup.close();
});

it('clears away a backup that was cut off', async () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'backups'));
  writeFileSync(join(folder, 'backups', '2027-01-04T06-00-00-000Z-daily.db.unfinished'), 'half');
  (await openStore(folder)).close();
  expect(readdirSync(join(folder, 'backups'))).toEqual([]);
});

it('keeps a second program off the same data', async () => {
  const { api, dataFolder } = await startTestService();
  await expect(startTestService(dataFolder)).rejects.toThrow('Orderfront is already running');
  expect(await addScenario(api)).toBe(1);
});
