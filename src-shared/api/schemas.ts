import { z } from 'zod';
import type { Sequences } from '../planning/plan.ts';

export const id = z.int().positive();
export const displayName = z.string().trim().min(1).max(200);

const sequenceEntries = z.array(z.tuple([z.string(), z.array(z.string())]));

/** Not `z.record`, which would drop a machine called `__proto__`. */
export const sequencesSchema = z.custom<Sequences>(
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    sequenceEntries.safeParse(Object.entries(value)).success,
  'expected lists of order ids by machine',
);

export interface FileContents {
  name: string;
  bytes: Uint8Array;
}

export const fileSchema: z.ZodType<FileContents> = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) });

/** The name that a file was saved under, or null where the user cancelled the dialog. */
export type SavedFile = { name: string } | null;
