import type { Book } from '#shared/book/book.ts';
import { compile, type Compiled } from '#shared/book/compile.ts';
import { InputError } from '#shared/errors.ts';
import { indexProblem } from '#shared/planning/indexed-problem.ts';

const known = new WeakMap<Book, Compiled>();

/** The data check and the run look at the same book, and a large one takes a second to compile. */
export function compiledOf(book: Book): Compiled {
  const compiled = known.get(book) ?? compile(book);
  known.set(book, compiled);
  return compiled;
}

const FEWEST_ROWS_PREPARED = 20_000;
const letWindowDraw = () => new Promise((resolve) => setTimeout(resolve));

/** Compiles a large book ahead of its first view, in steps between which the window stays alive. */
export async function prepare(book: Book): Promise<void> {
  if (book.orders.length + book.routing.length < FEWEST_ROWS_PREPARED) return;
  try {
    await letWindowDraw();
    const { problem } = compiledOf(book);
    await letWindowDraw();
    indexProblem(problem);
    await letWindowDraw();
  } catch (error) {
    // The data check reports it.
    if (!(error instanceof InputError)) throw error;
  }
}
