import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '#shared/errors.ts';

/** SQLite's own check sees broken pages, but not a changed byte inside a value. */
function unlessDamaged<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    throw new InputError('This part of the saved data is damaged. Restore a backup to get it back.', { cause });
  }
}

export const parseStored = <Value>(json: string): Value => unlessDamaged(() => JSON.parse(json));

/** The quickest level: a run's front is saved again every few seconds. */
export const compress = (data: string | Uint8Array): Buffer => gzipSync(data, { level: 1 });

export const expand = (blob: Buffer): Buffer => unlessDamaged(() => gunzipSync(blob));

export const compressJson = (value: unknown): Buffer => compress(JSON.stringify(value));

export const expandJson = <Value>(blob: Buffer): Value => parseStored(expand(blob).toString());
