import { readBook, writeEdit, type RevisedBook } from '#main/store/books.ts';
import type { Store } from '#main/store/store.ts';
import type { UndoState } from '#shared/api/edits.ts';
import { StaleEditError } from '#shared/api/errors.ts';
import { applyEdit, reverseEdit, type BookEdit } from '#shared/book/edit.ts';
import { checkBookSize } from '#shared/book/size.ts';
import type { Emit } from './context.ts';

const MAX_STEPS = 200;
const MAX_BOOKS_IN_MEMORY = 3;

/** One thing that a planner did. Each of the two either saves its whole change or throws. */
export interface Step {
  label: string;
  apply(): void;
  revert(): void;
  /** A step on a run's plan leaves the history with that run. */
  runId?: number;
}

interface History {
  done: Step[];
  undone: Step[];
}

/** The one way to change a scenario: saves the change, tells the windows, and keeps it for undo. */
export class Editor {
  readonly #store: Store;
  readonly #emit: Emit;
  /** Least recently used first. */
  readonly #books = new Map<number, RevisedBook>();
  readonly #histories = new Map<number, History>();

  constructor(store: Store, emit: Emit) {
    this.#store = store;
    this.#emit = emit;
  }

  current(scenarioId: number): RevisedBook {
    const current = this.#books.get(scenarioId) ?? readBook(this.#store.db, scenarioId);
    this.#books.delete(scenarioId);
    this.#books.set(scenarioId, current);
    if (this.#books.size > MAX_BOOKS_IN_MEMORY) this.#books.delete([...this.#books.keys()][0]);
    return current;
  }

  /** Returns the new revision. */
  editBook(scenarioId: number, baseRevision: number, edit: BookEdit, label: string): number {
    const { book, revision } = this.current(scenarioId);
    if (revision !== baseRevision) throw new StaleEditError();
    const reverse = reverseEdit(book, edit);
    this.perform(scenarioId, {
      label,
      apply: () => this.#save(scenarioId, edit),
      revert: () => this.#save(scenarioId, reverse),
    });
    return revision + 1;
  }

  perform(scenarioId: number, step: Step): void {
    step.apply();
    this.#setHistory(scenarioId, { done: [...this.#history(scenarioId).done, step].slice(-MAX_STEPS), undone: [] });
  }

  undo(scenarioId: number): string | null {
    const { done, undone } = this.#history(scenarioId);
    const step = done.at(-1);
    if (!step) return null;
    step.revert();
    this.#setHistory(scenarioId, { done: done.slice(0, -1), undone: [...undone, step] });
    return step.label;
  }

  redo(scenarioId: number): string | null {
    const { done, undone } = this.#history(scenarioId);
    const step = undone.at(-1);
    if (!step) return null;
    step.apply();
    this.#setHistory(scenarioId, { done: [...done, step], undone: undone.slice(0, -1) });
    return step.label;
  }

  undoState(scenarioId: number): UndoState {
    const { done, undone } = this.#history(scenarioId);
    return { undo: done.at(-1)?.label ?? null, redo: undone.at(-1)?.label ?? null };
  }

  forgetRuns(runIds: number[]): void {
    const stays = ({ runId }: Step) => runId === undefined || !runIds.includes(runId);
    for (const [scenarioId, { done, undone }] of this.#histories) {
      this.#setHistory(scenarioId, { done: done.filter(stays), undone: undone.filter(stays) });
    }
  }

  forgetScenario(scenarioId: number): void {
    this.#books.delete(scenarioId);
    this.#histories.delete(scenarioId);
  }

  forgetAll(): void {
    this.#books.clear();
    this.#histories.clear();
  }

  #save(scenarioId: number, edit: BookEdit): void {
    const before = this.current(scenarioId);
    const after = { book: applyEdit(before.book, edit), revision: before.revision + 1 };
    checkBookSize(after.book);
    writeEdit(this.#store.db, scenarioId, edit);
    this.#books.set(scenarioId, after);
    this.#emit('bookChanged', { scenarioId, revision: after.revision, edit });
  }

  #history(scenarioId: number): History {
    return this.#histories.get(scenarioId) ?? { done: [], undone: [] };
  }

  #setHistory(scenarioId: number, history: History): void {
    this.#histories.set(scenarioId, history);
    this.#emit('undoStateChanged', { scenarioId, undoState: this.undoState(scenarioId) });
  }
}
