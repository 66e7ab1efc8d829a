import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { Random } from '#main/solver/random.ts';
import { ConnectionLostError } from '#shared/api/errors.ts';
import { startHostedApp } from '../support/hosted-app.ts';
import { addScenario, ENDLESS } from '../support/small-shop.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const KILLS = 50;
const IMPORTED_ORDERS = 2000;

const orderFile = {
  name: 'orders.csv',
  bytes: Buffer.from(
    ['order,revenue,machine,time', ...Array.from({ length: IMPORTED_ORDERS }, (_, n) => `O${n},100,M1,5`)].join('\n'),
  ),
};

/** Each kind of work begins, and is under way or just done when it returns. `acknowledged` gets what was confirmed. */
const WORK = {
  async edits() {},
  async run({ api, next }, { runScenario }, acknowledged) {
    const firstFront = next('runProgress', ({ front }) => front);
    acknowledged.runs.push((await api.runs.start({ scenarioId: runScenario, settings: ENDLESS })).id);
    await firstFront;
  },
  imports: ({ api }, _, acknowledged) =>
    new Promise((begun) => {
      const importing = async () => {
        for (;;) {
          const { scenarioId } = await api.imports.asNewScenario({ name: 'Import', files: [orderFile], choices: {} });
          acknowledged.imports.push(scenarioId);
          begun();
        }
      };
      acknowledged.endings.push(importing().catch((error) => (begun(), error)));
    }),
};

/** Edit N adds downtime row N and writes N into the first order, so half an edit would show. */
async function editWithoutEnd({ api }, scenarioId, from, acknowledged) {
  for (let revision = from; ; revision++) {
    const edit = {
      orders: { put: [{ key: 1, id: 'A', quantity: revision + 1 }] },
      downtime: { put: [{ key: revision + 1, from: 0, to: 1 }] },
    };
    acknowledged.revision = (
      await api.edits.apply({ scenarioId, baseRevision: revision, edit, label: 'Edit' })
    ).revision;
  }
}

/** Reads the file itself, once the app has recovered it. Returns the edited scenario's revision. */
async function expectNothingLost({ api }, folder, { editScenario, runScenario }, acknowledged) {
  const db = new Sqlite(join(folder, 'orderfront.db'), { readonly: true });
  const value = (query) => db.prepare(query).pluck().get(editScenario);
  expect([db.pragma('integrity_check', { simple: true }), db.pragma('foreign_key_check')]).toEqual(['ok', []]);
  const revision = value('SELECT revision FROM scenarios WHERE id = ?');
  expect(revision - acknowledged.revision).toBeOneOf([0, 1]);
  expect(value('SELECT count(*) FROM downtime WHERE scenario_id = ?')).toBe(revision);
  expect(value(`SELECT fields ->> 'quantity' FROM orders WHERE scenario_id = ? AND key = 1`) ?? 0).toBe(revision);
  db.close();

  const imported = (await api.scenarios.list()).filter(({ name }) => name.startsWith('Import'));
  expect(imported.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged.imports));
  expect(imported.filter(({ orderCount }) => orderCount !== IMPORTED_ORDERS)).toEqual([]);
  const runs = await api.runs.list({ scenarioId: runScenario });
  expect(runs.map(({ id, status }) => [id, status]).reverse()).toEqual(
    acknowledged.runs.map((id) => [id, 'interrupted']),
  );
  if (runs.length > 0) expect((await api.runs.open({ runId: runs[0].id })).front.plans.length).toBeGreaterThan(0);
  return revision;
}

it('loses nothing when killed fifty times during edits, imports and runs', { timeout: 600_000 }, async () => {
  const folder = temporaryFolder();
  const random = new Random(Number(process.env.PROPERTY_SEED ?? 2018));
  const acknowledged = { revision: 0, imports: [], runs: [], endings: [] };
  let app = await startHostedApp(folder);
  const scenarios = { editScenario: await addScenario(app.api), runScenario: await addScenario(app.api) };

  for (let kill = 0; kill < KILLS; kill++) {
    await WORK[['edits', 'run', 'edits', 'imports', 'edits'][kill % 5]](app, scenarios, acknowledged);
    const editing = editWithoutEnd(app, scenarios.editScenario, acknowledged.revision, acknowledged);
    acknowledged.endings.push(editing.catch((error) => error));
    await delay(random.next() * 100);
    await app.stop('SIGKILL');
    for (const ending of acknowledged.endings.splice(0)) expect(await ending).toBeInstanceOf(ConnectionLostError);
    app = await startHostedApp(folder);
    acknowledged.revision = await expectNothingLost(app, folder, scenarios, acknowledged);
  }
  expect(acknowledged.revision).toBeGreaterThan(KILLS);
  expect((await app.api.app.info()).damagedDatabase).toBeNull();
});
