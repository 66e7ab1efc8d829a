import type { Book } from '#shared/book/book.ts';
import { compile, type Compiled } from '#shared/book/compile.ts';

const known = new WeakMap<Book, Compiled>();

/** The data check and the run look at the same book, and a large one takes a second to compile. */
export function compiledOf(book: Book): Compiled {
  const compiled = known.get(book) ?? compile(book);
  known.set(book, compiled);
  return compiled;
}
