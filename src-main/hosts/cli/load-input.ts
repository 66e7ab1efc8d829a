import { isProblemFile, readProblemFile } from '#main/import/problem-file/read-problem-file.ts';
import { readFromDisk } from '#main/import/read-from-disk.ts';
import type { Book } from '#shared/book/book.ts';
import { InputError } from '#shared/errors.ts';
import type { Problem } from '#shared/planning/problem.ts';
import type { InputFlags } from './input-flags.ts';

export interface Input {
  problem: Problem;
  /** Absent for a problem file. */
  book?: Book;
  warnings: string[];
}

export async function loadInput(paths: string[], _flags: InputFlags): Promise<Input> {
  const files = await Promise.all(paths.map(readFromDisk));
  if (files.length === 1 && isProblemFile(files[0])) return readProblemFile(files[0]);
  throw new InputError('Give one problem file.');
}
