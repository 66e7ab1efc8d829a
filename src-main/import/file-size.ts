import { InputError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';

export const megabytes = (bytes: number) => `${Math.ceil(bytes / 2 ** 20)} MB`;

export function checkFileSize(name: string, size: number): void {
  if (size === 0) throw new InputError(`${name}: the file is empty.`);
  if (size > LIMITS.fileBytes) {
    throw new InputError(
      `${name}: the file is too large: the limit is ${megabytes(LIMITS.fileBytes)}. Export fewer rows or columns.`,
    );
  }
}
