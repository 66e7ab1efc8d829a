import { sequenceOf, type Front, type Plan } from '../planning/plan.ts';

/** A front as it is sent and stored: each id once, however many plans hold it. */
export interface PackedFront {
  machines: string[];
  orders: string[];
  plans: Omit<Plan, 'sequences'>[];
  /**
   * For each plan and machine, the length of the sequence and then its places in `orders`.
   * Each is 16 bits, low byte first, which `LIMITS.orders` leaves room for.
   */
  sequences: Uint8Array;
}

export function packFront(front: Front): PackedFront {
  const machines = [...new Set(front.flatMap((plan) => Object.keys(plan.sequences)))];
  const lists = front.flatMap((plan) => machines.map((machine) => sequenceOf(plan.sequences, machine)));
  const view = new DataView(new ArrayBuffer(2 * lists.reduce((count, ids) => count + 1 + ids.length, 0)));
  const places = new Map<string, number>();
  let written = 0;
  for (const ids of lists) {
    view.setUint16(2 * written++, ids.length, true);
    for (const id of ids) {
      let place = places.get(id);
      if (place === undefined) places.set(id, (place = places.size));
      view.setUint16(2 * written++, place, true);
    }
  }
  const plans = front.map(({ makespan, profit, ceiling }) => ({ makespan, profit, ceiling }));
  return { machines, orders: [...places.keys()], plans, sequences: new Uint8Array(view.buffer) };
}

/** Whether `sequences` holds just what the other fields promise. */
export function isWholeFront({ machines, orders, plans, sequences }: PackedFront): boolean {
  const view = new DataView(sequences.buffer, sequences.byteOffset, sequences.byteLength);
  let lists = 0;
  let left = 0;
  for (let offset = 0; offset + 2 <= view.byteLength; offset += 2) {
    const value = view.getUint16(offset, true);
    if (left === 0) [lists, left] = [lists + 1, value];
    else if (value < orders.length) left--;
    else return false;
  }
  return left === 0 && lists === plans.length * machines.length;
}

export function unpackFront({ machines, orders, plans, sequences }: PackedFront): Front {
  const view = new DataView(sequences.buffer, sequences.byteOffset, sequences.byteLength);
  let read = 0;
  const nextSequence = () => {
    const ids: string[] = [];
    for (let left = view.getUint16(2 * read++, true); left > 0; left--) {
      ids.push(orders[view.getUint16(2 * read++, true)]);
    }
    return ids;
  };
  return plans.map((figures) => ({
    ...figures,
    sequences: Object.fromEntries(machines.map((machine) => [machine, nextSequence()])),
  }));
}
