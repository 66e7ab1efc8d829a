import { computed, onScopeDispose, shallowRef, watch } from 'vue';
import type { Book } from '#shared/book/book.ts';
import { checkBook, type Finding } from '#shared/book/check.ts';
import { groupBy } from '#shared/book/collections.ts';
import { compile } from '#shared/book/compile.ts';
import { InputError } from '#shared/errors.ts';

/** The check waits for a pause of this many times its own cost, so that it never holds up typing in a large book. */
const PAUSE_PER_COST = 10;
const LONGEST_PAUSE_MS = 3000;

export interface Checked {
  findings: Finding[];
  /** About the book as a whole: what was assumed or left out, or why it cannot be planned at all. */
  warnings: string[];
}

function check(book: Book): Checked {
  try {
    const { problem, warnings } = compile(book);
    return { findings: checkBook(book, problem), warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { findings: [], warnings: [error.message] };
  }
}

/** The data check, kept up with a book as it is edited. */
export function useDataCheck(book: () => Book) {
  const checked = shallowRef<Checked>({ findings: [], warnings: [] });
  const findingsByKey = computed(() => groupBy(checked.value.findings, ({ key }) => key));
  let cost = 0;
  let timer: number | undefined;

  function run(): void {
    const began = performance.now();
    checked.value = check(book());
    cost = performance.now() - began;
  }

  function schedule(): void {
    clearTimeout(timer);
    timer = window.setTimeout(run, Math.min(LONGEST_PAUSE_MS, 50 + cost * PAUSE_PER_COST));
  }

  watch(book, schedule, { immediate: true });
  onScopeDispose(() => clearTimeout(timer));
  return { checked, findingsOf: (key: number) => findingsByKey.value.get(key) };
}
