import { sequenceOf, type Sequences } from './plan.ts';

/** A turn on a machine, counted in its sequence without the order that is to go there. */
export interface Place {
  machine: string;
  position: number;
}

/** Null for a rejected order. */
export function placeOf(sequences: Sequences, order: string): Place | null {
  for (const [machine, ids] of Object.entries(sequences)) {
    const position = ids.indexOf(order);
    if (position >= 0) return { machine, position };
  }
  return null;
}

export const samePlace = (a: Place | null, b: Place | null) => a?.machine === b?.machine && a?.position === b?.position;

/** The sequences with `order` in `place`, or rejected where that is null. It checks no rule: `evaluate` does. */
export function moveOrder(sequences: Sequences, order: string, place: Place | null): Sequences {
  const without = (ids: string[]) => ids.filter((id) => id !== order);
  const moved = new Map(Object.entries(sequences));
  const from = placeOf(sequences, order);
  if (from) moved.set(from.machine, without(sequenceOf(sequences, from.machine)));
  if (place) moved.set(place.machine, (moved.get(place.machine) ?? []).toSpliced(place.position, 0, order));
  return Object.fromEntries([...moved].filter(([, ids]) => ids.length > 0));
}
