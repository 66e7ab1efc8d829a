import { z } from 'zod';
import { call } from './call.ts';

const preferences = z.object({ theme: z.enum(['system', 'light', 'dark']) }).partial();

/** Choices that outlast a restart. The page's own storage does not: in the browser its address changes. */
export type Preferences = z.infer<typeof preferences>;

export const preferenceCalls = {
  get: call(z.void()).returns<Preferences>(),
  /** Changes those given, and leaves the others. */
  set: call(preferences).returns(),
};
