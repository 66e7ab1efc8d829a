import type { Book } from '../book/book.ts';
import type { Decisions } from '../planning/explanation.ts';

export function decisionsIn({ orders, settings }: Book): Decisions {
  const forbidden = orders.filter(({ decision }) => decision === 'forbid').map(({ id }) => id);
  return { forbidden, released: settings.released };
}
