import { gunzipSync, gzipSync } from 'node:zlib';

/** The quickest level: a run's front is saved again every few seconds. */
export const compress = (data: string | Uint8Array): Buffer => gzipSync(data, { level: 1 });

export const compressJson = (value: unknown): Buffer => compress(JSON.stringify(value));

export const expandJson = <Value>(blob: Buffer): Value => JSON.parse(gunzipSync(blob).toString());
