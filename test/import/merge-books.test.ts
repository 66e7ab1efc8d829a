import { expect, it } from 'vitest';
import { mergeBooks } from '#main/import/merge/merge-books.ts';
import { applyEdit } from '#shared/book/edit.ts';
import { bookOf } from '../support/book.ts';

const withoutKeys = (rows) => rows.map(({ key, ...row }) => row);

/** The files supply the fields that their rows name. */
function merge(current, { settings = {}, ...tables }, prune = ['orders']) {
  const fields = Object.entries(tables).map(([name, rows]) => [name, rows.flatMap((row) => Object.keys(row))]);
  const supplied = { tables: Object.fromEntries(fields), settings: Object.keys(settings) };
  const named = (tables.routing ?? []).map(({ machine }) => ({ id: machine }));
  const book = bookOf(current);
  const { edit, changes } = mergeBooks(book, bookOf({ settings, machines: named, ...tables }), supplied, prune);
  return { book: applyEdit(book, edit), changes, edit };
}

it('tells added, changed and gone orders apart by id', () => {
  const quantities = (entries) => Object.entries(entries).map(([id, quantity]) => ({ id, quantity }));
  const { book, changes } = merge(
    { orders: quantities({ A: 1, B: 2, C: 3 }) },
    { orders: quantities({ D: 4, B: 9, A: 1 }) },
  );
  expect(book.orders.map(({ key, id, quantity }) => `${key} ${id} ${quantity}`)).toEqual(['1 A 1', '2 B 9', '4 D 4']);
  expect(changes.counts.orders).toEqual({ added: 1, changed: 1, unchanged: 1, replaced: 0, gone: 1 });
  expect(changes.orders).toMatchObject({
    added: [{ id: 'D' }],
    changed: [{ before: { quantity: 2 }, after: { quantity: 9 }, fields: ['quantity'] }],
    gone: [{ id: 'C' }],
  });
});

it("keeps the planner's settings and every field that the file has no column for, but clears a blank cell", () => {
  const own = { lateCost: 50, decision: 'force', promised: true, running: { machine: 'M1', timeLeft: 5 } };
  const { book } = merge(
    { orders: [{ id: 'A', due: '2027-03-24', ...own }] },
    { orders: [{ id: 'A', due: undefined }] },
  );
  expect(book.orders).toStrictEqual([{ key: 1, id: 'A', ...own }]);
});

it("does not let last week's revenue hide this week's unit price", () => {
  const { book } = merge({ orders: [{ id: 'A', revenue: 100 }] }, { orders: [{ id: 'A', unitPrice: 3 }] });
  expect(book.orders).toEqual([{ key: 1, id: 'A', unitPrice: 3 }]);
});

const pinnedAndRouted = {
  orders: [{ id: 'A' }, { id: 'B' }],
  machines: [{ id: 'M1', pinned: ['B', 'A'] }],
  routing: [{ order: 'B', machine: 'M1', time: 5 }],
};

it("removes a gone order's routing and pin with it", () => {
  const { book } = merge(pinnedAndRouted, { orders: [{ id: 'A' }] });
  expect([book.routing, book.machines[0].pinned]).toEqual([[], ['A']]);
});

it('changes nothing where gone orders are kept and the rest is the same', () => {
  expect(merge(pinnedAndRouted, { orders: [{ id: 'A' }] }, []).edit).toEqual({});
});

it('replaces the routing of the products in the file, adds their new machines, and leaves the rest', () => {
  const { book } = merge(
    {
      orders: [{ id: 'A' }],
      machines: [{ id: 'M1', costPerHour: 40 }, { id: 'M2' }],
      routing: [
        { product: 'P', machine: 'M1', time: 5, cost: 7 },
        { product: 'P', machine: 'M2', time: 6 },
        { product: 'Q', machine: 'M2', time: 8 },
      ],
    },
    { routing: ['M1', 'M3'].map((machine) => ({ product: 'P', machine, timePerUnit: 2 })) },
  );
  expect(withoutKeys(book.routing)).toEqual([
    { product: 'P', machine: 'M1', timePerUnit: 2, cost: 7 },
    { product: 'Q', machine: 'M2', time: 8 },
    { product: 'P', machine: 'M3', timePerUnit: 2 },
  ]);
  expect(withoutKeys(book.machines)).toEqual([{ id: 'M1', costPerHour: 40 }, { id: 'M2' }, { id: 'M3' }]);
  expect(book.orders).toHaveLength(1);
});

it('keeps a breakdown that the planner entered, unless told to remove it', () => {
  const breakdown = { machine: 'M1', from: '2027-03-23', to: '2027-03-23' };
  const holiday = { from: '2027-03-26', to: '2027-03-26' };
  const downtimeAfter = (prune) =>
    withoutKeys(merge({ downtime: [breakdown] }, { downtime: [holiday] }, prune).book.downtime);
  expect(downtimeAfter([])).toEqual([breakdown, holiday]);
  expect(downtimeAfter(['downtime'])).toEqual([holiday]);
});

it('takes a new start, but not once a plan is released', () => {
  const files = { settings: { start: '2027-03-29T06:00' } };
  expect(merge({ settings: { currency: 'EUR' } }, files).book.settings).toMatchObject({
    ...files.settings,
    currency: 'EUR',
  });
  expect(merge({ settings: { released: { schedule: [] } } }, files).book.settings.start).toBe('2027-03-22T06:00');
});

it('refuses to mix plain numbers with dates', () => {
  expect(() => merge({}, { settings: { clock: 'plain' } })).toThrow('Import them as a new scenario');
});
