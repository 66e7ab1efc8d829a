import type { BookOrder } from '#shared/book/book.ts';

export interface ExtraColumn {
  header: string;
  textOf(order: BookOrder | undefined): string | undefined;
}

/** The columns that Orderfront does not know, in the order in which the orders first have them. */
export function extraColumns(orders: readonly BookOrder[]): ExtraColumn[] {
  // A file may have two columns with one header.
  const counts = new Map<string, number>();
  for (const { extra = [] } of orders) {
    const own = new Map<string, number>();
    for (const [header] of extra) own.set(header, (own.get(header) ?? 0) + 1);
    for (const [header, count] of own) counts.set(header, Math.max(count, counts.get(header) ?? 0));
  }
  return [...counts].flatMap(([header, count]) =>
    Array.from({ length: count }, (_, repeat) => ({
      header,
      textOf: (order?: BookOrder) => order?.extra?.filter(([name]) => name === header)[repeat]?.[1],
    })),
  );
}
