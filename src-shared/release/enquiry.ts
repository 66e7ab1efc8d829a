import type { Book, BookOrder, Moment } from '../book/book.ts';
import { axisOf, momentAt, timeOf } from '../book/clock.ts';
import { groupBy, withoutAbsent } from '../collections.ts';
import { compile } from '../book/compile.ts';
import { applyEdit, nextKey, type BookEdit } from '../book/edit.ts';
import { routingOf } from '../book/routing.ts';
import { InputError } from '../errors.ts';
import { evaluate } from '../planning/evaluate.ts';
import { DEADLINE_TOLERANCE } from '../planning/indexed-problem.ts';
import { moveOrder } from '../planning/move.ts';
import type { Slot } from '../planning/quote.ts';
import { carriedOver, elapsedSinceRelease, releasedOrder, releasedPlanOf } from './released-plan.ts';

export interface Enquiry {
  /** The id that the order would have. */
  id: string;
  customer?: string;
  /** A product, or in a book whose routing is by order, the order to repeat. */
  item: { product: string } | { likeOrder: string };
  quantity: number;
  wanted?: Moment;
  /** For the whole quantity. */
  price?: number;
  /** Work on it cannot begin earlier, and orders that begin earlier are not held up. */
  notBefore?: Moment;
}

/** The enquiry as an order of the book. Its family is that of the product's latest order. */
export function enquiryEdit(book: Book, enquiry: Enquiry): BookEdit {
  const { id, customer, item, quantity, wanted, price, notBefore } = enquiry;
  if (book.orders.some((order) => order.id === id)) {
    throw new InputError(`There is already an order ${id}. Give the new one another name.`);
  }
  const model = book.orders.findLast((order) =>
    'product' in item ? order.product === item.product && order.family !== undefined : order.id === item.likeOrder,
  );
  const order = withoutAbsent<BookOrder>({
    key: nextKey(book.orders),
    id,
    customer,
    product: 'product' in item ? item.product : model?.product,
    quantity,
    revenue: price,
    due: wanted,
    release: notBefore,
    family: model?.family,
  });
  const rows = model && 'likeOrder' in item ? routingOf(book).rowsOf(model) : [];
  const routing = rows.map((row, at) => ({ ...row, key: nextKey(book.routing) + at, order: id }));
  return { orders: { put: [order] }, routing: { put: routing } };
}

/** The wanted date where the slot keeps it; else the slot's end, which in a calendar book is a whole day. */
export function promisedDate({ settings }: Book, { wanted }: Enquiry, { end }: Slot): Moment {
  const keeps = (moment: Moment) => end <= timeOf(axisOf(settings), moment, 'end') + DEADLINE_TOLERANCE;
  if (wanted !== undefined && keeps(wanted)) return wanted;
  const moment = momentAt(settings, end);
  return typeof moment === 'string' ? moment.split('T')[0] : moment;
}

/** Adds the order as promised, and gives it its slot in the released plan, so that the next quote allows for it. */
export function promiseEdit(book: Book, enquiry: Enquiry, slot: Slot): BookEdit {
  const edit = enquiryEdit(book, { ...enquiry, wanted: promisedDate(book, enquiry, slot) });
  const released = releasedPlanOf(book);
  const { problem } = compile(applyEdit(book, edit));
  const sequences = moveOrder(carriedOver(problem, released), enquiry.id, slot);
  const elapsed = elapsedSinceRelease(book.settings);
  const retimed = evaluate(problem, sequences)
    .schedule.filter(({ machine }) => machine === slot.machine)
    .map((row) => releasedOrder(row, elapsed));
  const replaced = new Set(retimed.map((row) => row.order));
  const rows = [...released.schedule.filter((row) => !replaced.has(row.order)), ...retimed];
  const schedule = [...groupBy(rows, (row) => row.machine).values()].flat();
  return {
    ...edit,
    orders: { put: edit.orders?.put?.map((order) => ({ ...order, promised: true })) },
    settings: { ...book.settings, released: { ...released, schedule } },
  };
}
