import { describe, expect, it } from 'vitest';
import { moveOrder, placeOf } from '#shared/planning/move.ts';

describe('moving an order', () => {
  const sequences = { M1: ['A', 'B', 'C'], M2: ['D'] };

  it('counts the new position without the order itself', () => {
    expect(moveOrder(sequences, 'A', { machine: 'M1', position: 1 }).M1).toEqual(['B', 'A', 'C']);
  });

  it('rejects it, and leaves out the machine that falls idle', () => {
    expect(moveOrder(sequences, 'D', null)).toEqual({ M1: ['A', 'B', 'C'] });
  });

  it('accepts it on an idle machine of any name, and leaves the old plan alone', () => {
    const place = { machine: '__proto__', position: 0 };
    expect(placeOf(moveOrder(sequences, 'E', place), 'E')).toEqual(place);
    expect(placeOf(sequences, 'E')).toBeNull();
  });
});
