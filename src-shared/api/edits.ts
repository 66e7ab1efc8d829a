import { z } from 'zod';
import type { BookEdit } from '../book/edit.ts';
import { bookEditSchema } from './book-schema.ts';
import { call } from './call.ts';
import { id } from './schemas.ts';

/** The labels of the steps that undo and redo would take, or null where there is none. */
export interface UndoState {
  undo: string | null;
  redo: string | null;
}

const scenario = z.object({ scenarioId: id });

/** A scenario has one history, for edits of its book and of its plans alike. It lasts until the app closes. */
export const editCalls = {
  /** Is on disk when it answers. Fails with `StaleEditError` where the book is no longer at `baseRevision`. */
  apply: call(scenario.extend({ baseRevision: z.int(), edit: bookEditSchema, label: z.string() })).returns<{
    revision: number;
  }>(),
  /** Answers with the label of the step taken back, or null where there was none. */
  undo: call(scenario).returns<string | null>(),
  redo: call(scenario).returns<string | null>(),
};

export interface EditEvents {
  /**
   * Sent to every window for every change of a book, be it an edit, an import or an undo.
   * `applyEdit` leads from the book at `revision - 1` to the book at `revision`.
   */
  bookChanged: { scenarioId: number; revision: number; edit: BookEdit };
  undoStateChanged: { scenarioId: number; undoState: UndoState };
}
