import { expect, it } from 'vitest';
import { startTestService } from '../support/service.ts';

const file = (name, ...lines) => ({ name, bytes: new TextEncoder().encode(lines.join('\n')) });
const routing = file('routing.csv', 'Product,Machine,Time (min)', 'Cap,P1,30');
const orders = (...rows) => file('orders.csv', 'Order,Product,Revenue,Xq7', ...rows);
const start = { start: '2027-03-01T06:00', timeZone: 'UTC' };
const dueColumn = { columns: [{ header: 'Xq7', field: 'due' }] };

async function withScenario() {
  const { api } = await startTestService();
  const files = [orders('A,Cap,100,04/05/2027', 'B,Cap,200,05/06/2027'), routing];
  const choices = { ...start, ...dueColumn, dateOrder: 'dmy' };
  const { scenarioId } = await api.imports.asNewScenario({ name: 'Week 9', files, choices });
  const bookNow = async () => (await api.scenarios.open({ scenarioId })).book;
  return { api, bookNow, merge: { scenarioId, prune: ['orders'] } };
}

it("reads next week's file as last week's was confirmed, and merges it as one step to undo", async () => {
  const { api, bookNow, merge } = await withScenario();
  const before = await bookNow();
  const reading = { files: [orders('B,Cap,250,05/06/2027', 'C,Cap,300,06/07/2027')], choices: {} };
  const { questions, changes, revision, unrelated } = await api.imports.preview({ ...reading, merge });
  expect([questions, unrelated]).toEqual([[], false]);
  expect(changes.counts.orders).toMatchObject({ added: 1, changed: 1, gone: 1 });
  expect(await bookNow()).toEqual(before);

  await api.imports.merge({ ...reading, ...merge, revision });
  expect((await bookNow()).orders.map(({ id, revenue, due }) => [id, revenue, due])).toEqual([
    ['B', 250, '2027-06-05'],
    ['C', 300, '2027-07-06'],
  ]);
  expect(await api.edits.undo(merge)).toBe('Import orders.csv');
  expect(await bookNow()).toEqual(before);
});

it('changes nothing where a cell is bad, or the scenario has changed since the preview', async () => {
  const { api, bookNow, merge } = await withScenario();
  const before = await bookNow();
  const bad = { files: [orders('A,Cap,1,', 'B,Cap,8O0,'), routing], choices: start };
  const { revision } = await api.imports.preview({ ...bad, merge });
  await expect(api.imports.asNewScenario({ ...bad, name: 'Bad' })).rejects.toThrow(/orders.csv, row 3, Revenue: "8O0"/);
  await expect(api.imports.merge({ ...bad, ...merge, revision })).rejects.toThrow('"8O0"');
  const stale = { files: [orders('A,Cap,1,')], choices: {}, ...merge, revision: revision - 1 };
  await expect(api.imports.merge(stale)).rejects.toThrow('has changed since the preview');
  expect(await api.scenarios.list()).toHaveLength(1);
  expect(await bookNow()).toEqual(before);
});

it("asks afresh about another export's dates, and tells another shop's orders apart", async () => {
  const { api, merge } = await withScenario();
  const files = [file('other.csv', 'Order,Product,Due date', 'Z,Lid,04/05/2027'), routing];
  const asked = await api.imports.preview({ files, choices: {}, merge });
  expect(asked.questions).toMatchObject([{ choice: 'dateOrder' }]);
  expect((await api.imports.preview({ files, choices: { dateOrder: 'mdy' }, merge })).unrelated).toBe(true);
});
