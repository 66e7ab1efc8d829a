import { expect, it } from 'vitest';
import { safeFileName } from '#main/service/file-name.ts';
import { ConnectionLostError, StaleEditError } from '#shared/api/errors.ts';
import { applyEdit } from '#shared/book/edit.ts';
import { sampleBook } from '#shared/book/sample.ts';
import { InputError } from '#shared/errors.ts';
import { startTestService } from '../support/service.ts';
import { addScenario, orderIds, renameFirstOrder, smallShop } from '../support/small-shop.ts';

it('has the book, its edits, the open scenario and the preferences after a restart', async () => {
  const first = await startTestService();
  expect(await first.api.scenarios.lastOpened()).toBeNull();
  const sample = await first.api.scenarios.createSample();
  const scenarioId = await addScenario(first.api);
  await renameFirstOrder(first.api, scenarioId, `'); DROP TABLE orders; --`);
  await first.api.preferences.set({ theme: 'dark' });
  await first.api.preferences.set({});
  await first.close();

  const { api } = await startTestService(first.dataFolder);
  expect(await api.scenarios.lastOpened()).toBe(scenarioId);
  expect(await orderIds(api, scenarioId)).toEqual([`'); DROP TABLE orders; --`, 'B', 'C']);
  expect((await api.scenarios.open({ scenarioId: sample.id })).book).toEqual(sampleBook());
  expect(sample.currency).toBe('EUR');
  expect(await api.preferences.get()).toEqual({ theme: 'dark' });
});

it('duplicates a scenario under a free name, and leaves the copy alone when the first goes', async () => {
  const { api } = await startTestService();
  const scenarioId = await addScenario(api);
  const copy = await api.scenarios.duplicate({ scenarioId });
  expect(copy).toMatchObject({ name: 'Week 12 (2)', orderCount: 3, machineCount: 1 });
  await renameFirstOrder(api, scenarioId, 'Z');
  await api.scenarios.delete({ scenarioId });
  await api.scenarios.rename({ scenarioId: copy.id, name: ' Week 12 ' });
  expect(await api.scenarios.list()).toMatchObject([{ id: copy.id, name: 'Week 12' }]);
  expect(await orderIds(api, copy.id)).toEqual(['A', 'B', 'C']);
  await expect(api.scenarios.open({ scenarioId })).rejects.toThrow('This scenario has been deleted');
});

it('tells a second window of an edit, and refuses one that it made on the old book', async () => {
  const { api, connectWindow } = await startTestService();
  const second = connectWindow();
  const scenarioId = await addScenario(api);
  const changed = second.next('bookChanged');
  await renameFirstOrder(api, scenarioId, 'Z');
  const { revision, edit } = await changed;
  expect([revision, applyEdit(smallShop(), edit).orders[0].id]).toEqual([1, 'Z']);

  const stale = { scenarioId, baseRevision: 0, edit: { orders: { remove: [1] } }, label: 'Remove' };
  await expect(second.api.edits.apply(stale)).rejects.toBeInstanceOf(StaleEditError);
  expect(await orderIds(api, scenarioId)).toEqual(['Z', 'B', 'C']);
});

it('undoes and redoes edits in turn, and drops the redo after a new edit', async () => {
  const { api } = await startTestService();
  const scenarioId = await addScenario(api);
  await renameFirstOrder(api, scenarioId, 'Y');
  await renameFirstOrder(api, scenarioId, 'Z');
  expect(await api.edits.undo({ scenarioId })).toBe('Rename to Z');
  expect(await api.edits.undo({ scenarioId })).toBe('Rename to Y');
  expect(await api.edits.undo({ scenarioId })).toBeNull();
  expect((await api.scenarios.open({ scenarioId })).book).toEqual(smallShop());
  await api.edits.redo({ scenarioId });
  expect(await orderIds(api, scenarioId)).toEqual(['Y', 'B', 'C']);
  await renameFirstOrder(api, scenarioId, 'X');
  expect((await api.scenarios.open({ scenarioId })).undoState).toEqual({ undo: 'Rename to X', redo: null });
});

it('refuses a malformed edit and one past the limits, and saves neither', async () => {
  const { api } = await startTestService();
  const scenarioId = await addScenario(api);
  const apply = (edit) => api.edits.apply({ scenarioId, baseRevision: 0, edit, label: 'Edit' });
  const machines = Array.from({ length: 501 }, (_, key) => ({ key, id: `M${key}` }));
  await expect(apply({ machines: { put: machines } })).rejects.toThrow('at most 500 machines');
  await expect(apply({ routing: { put: [{ key: 1, machine: 'M1', time: -1 }] } })).rejects.toThrow('put[0].time');
  await expect(api.scenarios.constructor()).rejects.toBeInstanceOf(InputError);
  expect(await api.scenarios.open({ scenarioId })).toMatchObject({ revision: 0, book: smallShop() });
});

it('fails the calls under way, and later ones, when the connection goes', async () => {
  const { api, disconnect } = await startTestService();
  const underWay = api.scenarios.list();
  disconnect();
  await expect(underWay).rejects.toBeInstanceOf(ConnectionLostError);
  await expect(api.scenarios.list()).rejects.toBeInstanceOf(ConnectionLostError);
});

it.each([
  ['../../Week 12: A/B.xlsx', '-..-Week 12- A-B.xlsx'],
  ['con.orderfront', '_con.orderfront'],
  ['...csv', 'Orderfront.csv'],
  [`${'w'.repeat(60)}.pdf`, `${'w'.repeat(55)}.pdf`],
])('makes a plain file name of %s', (name, safe) => expect(safeFileName(name)).toBe(safe));
