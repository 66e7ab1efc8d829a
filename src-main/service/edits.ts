import type { Context, Handlers } from './context.ts';

export function editHandlers({ editor }: Context): Handlers<'edits'> {
  return {
    apply: ({ scenarioId, baseRevision, edit, label }) => ({
      revision: editor.editBook(scenarioId, baseRevision, edit, label),
    }),
    undo: ({ scenarioId }) => editor.undo(scenarioId),
    redo: ({ scenarioId }) => editor.redo(scenarioId),
  };
}
