import type { Book, BookMachine, BookOrder } from '#shared/book/book.ts';
import { withoutAbsent } from '#shared/collections.ts';
import type { BookEdit } from '#shared/book/edit.ts';

function withPins(machine: BookMachine, pinned: string[]): BookMachine {
  return withoutAbsent({ ...machine, pinned: pinned.length > 0 ? pinned : undefined });
}

function machinesWithout({ machines }: Book, orders: ReadonlySet<string>): BookMachine[] {
  return machines
    .filter(({ pinned }) => pinned?.some((id) => orders.has(id)))
    .map((machine) => withPins(machine, machine.pinned?.filter((id) => !orders.has(id)) ?? []));
}

/** Makes a machine's sequence start with `orders`, which no other machine keeps pinned. */
export function pinEdit(book: Book, machine: BookMachine, orders: string[]): BookEdit {
  const settled = new Set(book.orders.filter((order) => order.running || order.done).map(({ id }) => id));
  const pins = orders.filter((id) => !settled.has(id));
  const others = machinesWithout(book, new Set(pins)).filter(({ key }) => key !== machine.key);
  return { machines: { put: [...others, withPins(machine, pins)] } };
}

/** Frees the orders after it too: they could not keep their places without it. */
export function unpinEdit({ machines }: Book, order: string): BookEdit {
  const put = machines.flatMap((machine) => {
    const { pinned = [] } = machine;
    return pinned.includes(order) ? [withPins(machine, pinned.slice(0, pinned.indexOf(order)))] : [];
  });
  return { machines: { put } };
}

export function decisionEdit(book: Book, order: BookOrder, decision: BookOrder['decision']): BookEdit {
  const unpinned = decision === 'forbid' ? machinesWithout(book, new Set([order.id])) : [];
  return {
    orders: { put: [withoutAbsent({ ...order, decision })] },
    ...(unpinned.length > 0 && { machines: { put: unpinned } }),
  };
}
