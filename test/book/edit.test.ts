import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdit, nextKey, reverseEdit } from '#shared/book/edit.ts';
import { bookOf } from '../support/book.ts';

const book = bookOf({ orders: [{ id: 'A', customer: 'North' }, { id: 'B' }, { id: 'C' }] });

it('replaces, adds and removes whole rows, and keeps them sorted by key', () => {
  const put = [
    { key: nextKey(book.orders), id: 'D' },
    { key: 1, id: 'A2' },
  ];
  expect(applyEdit(book, { orders: { put, remove: [2] } }).orders).toEqual([
    { key: 1, id: 'A2' },
    { key: 3, id: 'C' },
    { key: 4, id: 'D' },
  ]);
});

it('leaves the old book as it was, and shares with it what the edit does not touch', () => {
  const edited = applyEdit(book, { orders: { remove: [1] } });
  expect(book.orders).toHaveLength(3);
  expect(edited.orders[0]).toBe(book.orders[1]);
  expect(edited.machines).toBe(book.machines);
  expect(edited.settings).toBe(book.settings);
});

it('takes any edit back', () => {
  const key = fc.integer({ min: 1, max: 6 });
  const rows = fc.uniqueArray(fc.record({ key, id: fc.string() }), { selector: (row) => row.key });
  const tableEdit = fc.record({ put: rows, remove: fc.array(key) }, { requiredKeys: [] });
  const settings = fc.constant({ ...book.settings, currency: 'JPY' });
  fc.assert(
    fc.property(fc.record({ orders: tableEdit, machines: tableEdit, settings }, { requiredKeys: [] }), (edit) => {
      expect(applyEdit(applyEdit(book, edit), reverseEdit(book, edit))).toEqual(book);
    }),
  );
});
