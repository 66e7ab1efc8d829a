import { readPreferences, writePreferences } from '#main/store/preferences.ts';
import type { Context, Handlers } from './context.ts';

export function preferenceHandlers({ store }: Context): Handlers<'preferences'> {
  return {
    get: () => readPreferences(store.db),
    set: (preferences) => writePreferences(store.db, preferences),
  };
}
