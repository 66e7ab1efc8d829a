import { expect, it } from 'vitest';
import { checkBook } from '#shared/book/check.ts';
import { bookOf } from '../support/book.ts';

/** One shift a day from 06:00 to 14:00; the product takes ten hours and costs 50. */
const findings = (...orders) =>
  checkBook(
    bookOf({
      orders: orders.map((order, number) => ({ id: `O${number + 1}`, product: 'P', revenue: 100, ...order })),
      routing: [{ product: 'P', machine: 'M1', time: 600, cost: 50 }],
      shifts: [{ days: [1, 2, 3, 4, 5], from: '06:00', to: '14:00' }],
    }),
  );

it.each([
  [{ due: '2027-03-22', deadline: '2027-03-23T08:00', revenue: 50 }, []],
  [{ product: 'Q' }, ['no-machine']],
  [{ revenue: 49 }, ['loses-money']],
  [{ due: '2027-03-21' }, ['overdue']],
  [{ deadline: '2027-03-23T07:59' }, ['impossible-deadline']],
  [{ release: '2027-03-26', deadline: '2027-03-28' }, ['impossible-deadline']],
  [{ revenue: 1, due: '2027-03-01' }, ['loses-money', 'overdue']],
])('finds in an order with %j: %j', (order, kinds) => {
  expect(findings(order).map(({ kind }) => kind)).toEqual(kinds);
});

it('points at the order, and puts first what leaves no plan at all', () => {
  expect(findings({ product: 'Q' }, { product: 'Q', required: true }, { revenue: 1, required: true })).toMatchObject([
    { order: 'O2', key: 2, blocking: true },
    { order: 'O1', key: 1, blocking: false },
    { order: 'O3', key: 3, blocking: false },
  ]);
});

it('passes over orders that the planner has settled', () => {
  const running = { machine: 'M1', timeLeft: 5 };
  expect(findings({ decision: 'forbid' }, { product: 'Q', done: true }, { revenue: 1, running })).toEqual([]);
});
