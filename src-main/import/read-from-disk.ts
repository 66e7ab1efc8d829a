import { createReadStream } from 'node:fs';
import { InputError } from '#shared/errors.ts';
import type { OrderFile } from '#shared/import/result.ts';
import { LIMITS } from '#shared/limits.ts';
import { checkFileSize } from './file-size.ts';

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder. Name the files in it'],
  ['EACCES', 'you have no permission to read it'],
  ['EPERM', 'you have no permission to read it'],
  ['EBUSY', 'another program has locked it. Close it there'],
]);

/** Stops one byte past the size limit, so that a huge file or an endless pipe is refused without being held. */
export async function readFromDisk(path: string): Promise<OrderFile> {
  const chunks = await createReadStream(path, { end: LIMITS.fileBytes, highWaterMark: 2 ** 22 })
    .toArray()
    .catch((error: NodeJS.ErrnoException) => {
      throw new InputError(`${path}: ${REASONS.get(error.code ?? '') ?? `it cannot be read (${error.code})`}.`);
    });
  const bytes = Buffer.concat(chunks);
  checkFileSize(path, bytes.length);
  return { name: path, bytes };
}
