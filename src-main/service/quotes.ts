import type { Context, Handlers } from './context.ts';

export function quoteHandlers({ editor, tasks }: Context): Handlers<'quotes'> {
  return {
    quote: ({ scenarioId, enquiry }, { signal }) =>
      tasks.run('quote', { book: editor.current(scenarioId).book, enquiry }, { signal }),
  };
}
