import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { MIGRATIONS } from '#main/store/migrations.ts';
import { unpackFront } from '#shared/api/packed-front.ts';
import { compile } from '#shared/book/compile.ts';
import { evaluate } from '#shared/planning/evaluate.ts';
import { startTestService } from '../support/service.ts';
import { orderIds } from '../support/small-shop.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

// Made by the first release, and never made again: users' files are like these.
const FIXTURES = 'test/fixtures/version-1';

function folderWithOldDatabase() {
  const folder = temporaryFolder();
  copyFileSync(join(FIXTURES, 'orderfront.db'), join(folder, 'orderfront.db'));
  return folder;
}

async function expectSamplePlant(api, scenarioId) {
  const { book } = await api.scenarios.open({ scenarioId });
  expect([book.orders.length, book.machines.length, book.settings.released.schedule.length]).toEqual([120, 8, 84]);
  const [{ id: runId }] = await api.runs.list({ scenarioId });
  const run = await api.runs.open({ runId });
  const front = unpackFront(run.front);
  expect(front).toHaveLength(418);
  expect(run.editedPlans).toMatchObject([{ sequences: front.at(-1).sequences }]);
  expect(evaluate(compile(run.book).problem, front.at(-1).sequences)).toMatchObject({
    makespan: expect.closeTo(26_688),
    profit: expect.closeTo(126_918.626),
    violations: [],
  });
}

it('opens a database of the first release', async () => {
  const { api } = await startTestService(folderWithOldDatabase());
  const [sample, conflict, imported] = await api.scenarios.list();
  await expectSamplePlant(api, sample.id);
  expect(await api.runs.list({ scenarioId: conflict.id })).toMatchObject([{ failure: { conflict: { proven: true } } }]);
  expect(await orderIds(api, imported.id)).toEqual(['00123', '=7*6']);
  expect(await api.preferences.get()).toEqual({ theme: 'dark' });
});

it('opens a scenario file of the first release', async () => {
  const { api } = await startTestService();
  const file = { name: 'sample.orderfront', bytes: readFileSync(join(FIXTURES, 'sample.orderfront')) };
  await expectSamplePlant(api, (await api.scenarios.createFromFile(file)).id);
});

it('has not changed the first migration since it was released', () => {
  const layoutOf = (db) => {
    const layout = db.prepare('SELECT sql FROM sqlite_schema ORDER BY name').pluck().all();
    db.close();
    return layout;
  };
  const released = new Sqlite(join(folderWithOldDatabase(), 'orderfront.db'));
  expect(layoutOf(new Sqlite(':memory:').exec(MIGRATIONS[0]))).toEqual(layoutOf(released));
});
