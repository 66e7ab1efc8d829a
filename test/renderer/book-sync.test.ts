import { expect, test } from 'vitest';
import { StaleEditError } from '#shared/api/errors.ts';
import { BookSync } from '#renderer/features/scenarios/book-sync.ts';
import { bookOf } from '../support/book.ts';

const addOrder = (key, id) => ({ orders: { put: [{ key, id }] } });

/** A window, and a service that keeps the rule of `edits.apply`: an edit counts only on the revision it was made on. */
function connect() {
  const window = { ids: [], failures: [], saved: [] };
  const saveFromAnywhere = (edit) => sync.receive(edit, window.saved.push(edit));
  const sync = new BookSync(bookOf(), 0, {
    async save(edit, _label, baseRevision) {
      await Promise.resolve();
      if (baseRevision !== window.saved.length) throw new StaleEditError();
      saveFromAnywhere(edit);
    },
    show: (book) => (window.ids = book.orders.map(({ id }) => id)),
    onFailure: (error) => window.failures.push(error.name),
  });
  return { sync, window, saveFromAnywhere };
}

test('edits show at once and are saved in their order', async () => {
  const { sync, window } = connect();
  const answers = [sync.edit(addOrder(1, 'A'), ''), sync.edit(addOrder(2, 'B'), '')];
  expect(window).toMatchObject({ ids: ['A', 'B'], saved: [] });
  expect(await Promise.all(answers)).toEqual([true, true]);
  expect(window).toEqual({ ids: ['A', 'B'], saved: [addOrder(1, 'A'), addOrder(2, 'B')], failures: [] });
});

test('no edit lands on top of another window’s change that was not yet shown', async () => {
  const { sync, window, saveFromAnywhere } = connect();
  // The second edit is made on revision 1, which is by chance the number that the other window's change gets.
  const answers = [sync.edit(addOrder(1, 'A'), ''), sync.edit(addOrder(1, 'A2'), '')];
  saveFromAnywhere(addOrder(1, 'theirs'));
  expect(await Promise.all(answers)).toEqual([false, false]);
  expect(window).toMatchObject({ ids: ['theirs'], failures: ['StaleEditError'] });

  expect(await sync.edit(addOrder(2, 'B'), '')).toBe(true);
  expect(window.ids).toEqual(['theirs', 'B']);
});
