import { bookOf } from './book.ts';

/** Three orders of ten time units on one machine. `changes` are added to each order. */
export function smallShop(changes = {}) {
  return bookOf({
    settings: { clock: 'plain' },
    orders: ['A', 'B', 'C'].map((id, index) => ({ id, product: 'P', revenue: 100 * (index + 1), ...changes })),
    routing: [{ product: 'P', machine: 'M1', time: 10 }],
  });
}

/** Makes a scenario, and returns its id. */
export const addScenario = async (api, book = smallShop(), name = 'Week 12') =>
  (await api.scenarios.create({ name, book })).id;

/** Saves an edit that renames the first order. */
export async function renameFirstOrder(api, scenarioId, id) {
  const { book, revision: baseRevision } = await api.scenarios.open({ scenarioId });
  const edit = { orders: { put: [{ ...book.orders[0], id }] } };
  return api.edits.apply({ scenarioId, baseRevision, edit, label: `Rename to ${id}` });
}

export const orderIds = async (api, scenarioId) =>
  (await api.scenarios.open({ scenarioId })).book.orders.map(({ id }) => id);

/** Settings under which a run goes on until it is stopped. */
export const ENDLESS = { algorithm: 'hpf', seed: 1, threads: 1, paper: { generations: 1e9 } };
