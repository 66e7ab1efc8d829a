/**
 * A message as bytes: the length of its JSON, the JSON, and then each byte array in it.
 * What JSON cannot hold is left as a stand-in and listed by its path, so no text of a user's can pass for one.
 */
type Path = (string | number)[];
type StandIn = [path: Path, kind: 'bytes' | 'number' | 'map' | 'undefined'];

const HEADER_BYTES = 4;

export function encodeFrame(message: unknown): Uint8Array<ArrayBuffer> {
  const standIns: StandIn[] = [];
  const blobs: Uint8Array[] = [];
  const path: Path = [0];
  const standIn = (kind: StandIn[1], value: unknown) => {
    standIns.push([[...path], kind]);
    return value;
  };
  const child = (key: string | number, value: unknown) => {
    if (typeof value === 'string' || Number.isFinite(value)) return value;
    path.push(key);
    const plain = toPlain(value);
    path.pop();
    return plain;
  };
  // Copies only what holds a stand-in, because a book has millions of values and none of them needs one.
  function toPlain(value: unknown): unknown {
    if (typeof value === 'number') return Number.isFinite(value) ? value : standIn('number', String(value));
    if (value === undefined) return typeof path.at(-1) === 'number' ? standIn('undefined', null) : value;
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Uint8Array) {
      blobs.push(value);
      return standIn('bytes', value.length);
    }
    if (value instanceof Map) return standIn('map', toPlain([...value]));
    if (Array.isArray(value)) {
      const before = standIns.length;
      const items = Array.from(value, (item, index) => child(index, item));
      return standIns.length > before ? items : value;
    }
    let fields = value as Record<string, unknown>;
    for (const key in value) {
      const plain = child(key, fields[key]);
      if (plain !== fields[key]) fields = { ...fields, [key]: plain };
    }
    return fields;
  }

  const json = new TextEncoder().encode(JSON.stringify([toPlain(message), standIns]));
  const frame = new Uint8Array(blobs.reduce((length, blob) => length + blob.length, HEADER_BYTES + json.length));
  new DataView(frame.buffer).setUint32(0, json.length);
  let offset = HEADER_BYTES;
  for (const part of [json, ...blobs]) {
    frame.set(part, offset);
    offset += part.length;
  }
  return frame;
}

function ownField(holder: unknown, key: string | number): unknown {
  if (typeof holder !== 'object' || holder === null || !Object.hasOwn(holder, key)) throw new Error('Damaged message.');
  return Reflect.get(holder, key);
}

export function decodeFrame(frame: Uint8Array): unknown {
  let offset = HEADER_BYTES + new DataView(frame.buffer, frame.byteOffset, frame.byteLength).getUint32(0);
  const root: [unknown, StandIn[]] = JSON.parse(new TextDecoder().decode(frame.subarray(HEADER_BYTES, offset)));
  const revive = {
    bytes: (length: unknown) => new Uint8Array(frame.subarray(offset, (offset += Number(length)))),
    number: Number,
    map: (entries: unknown) => new Map(entries as [unknown, unknown][]),
    undefined: () => undefined,
  };
  for (const [path, kind] of root[1]) {
    const holder = path.slice(0, -1).reduce(ownField, root);
    const key = path[path.length - 1];
    Reflect.set(holder as object, key, revive[kind](ownField(holder, key)));
  }
  return root[0];
}
