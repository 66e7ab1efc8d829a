import { InputError } from '#shared/errors.ts';

const STORAGE_FAULTS: [code: RegExp, explain: (folder: string) => string][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, (folder) => `The disk that holds ${folder} is full. Free some space and try again.`],
  [
    /^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS)/,
    (folder) => `Orderfront may not write in ${folder}. Allow that, or choose another folder with --data-dir.`,
  ],
  [
    /^(EEXIST|ENOTDIR)/,
    (folder) => `A file stands where ${folder} needs a folder. Move it, or choose another --data-dir.`,
  ],
  [
    /^(SQLITE_IOERR|EIO|EFBIG)/,
    (folder) => `The disk that holds ${folder} reported an error, and may be full. Check it and try again.`,
  ],
  [
    /^(SQLITE_(BUSY|LOCKED)|EBUSY)/,
    (folder) => `Another program is using the database in ${folder}. Close it and try again.`,
  ],
  [
    /^SQLITE_(CORRUPT|NOTADB)/,
    (folder) => `The database in ${folder} is damaged. Start Orderfront again, and it will offer a backup.`,
  ],
];

/** Puts a failure of the data folder in words that a planner can act on, and leaves other errors as they are. */
export function toUserError(error: unknown, dataFolder: string): Error {
  if (!(error instanceof Error)) return new Error(String(error));
  const code = 'code' in error ? String(error.code) : '';
  const explain = STORAGE_FAULTS.find(([pattern]) => pattern.test(code))?.[1];
  return explain ? new InputError(`${explain(dataFolder)} Nothing was changed.`) : error;
}
