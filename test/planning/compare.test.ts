import { describe, expect, it } from 'vitest';
import { comparePlans } from '#shared/planning/compare.ts';
import { evaluate } from '#shared/planning/evaluate.ts';

const machines = [{ id: 'M1' }, { id: 'M2' }];
const options = machines.map(({ id }) => ({ machine: id, time: 10 }));
const problem = { machines, orders: [...'ABCDE'].map((id) => ({ id, revenue: 100, options })) };

function changes(before, after, elapsed) {
  const found = comparePlans(evaluate(problem, before).schedule, evaluate(problem, after).schedule, elapsed);
  const ids = (list) => list.map((item) => (item.after ?? item).order).join('');
  return Object.fromEntries(Object.entries(found).map(([kind, list]) => [kind, ids(list)]));
}

describe('comparing two plans', () => {
  it('names the orders that enter, leave and change machine', () => {
    expect(changes({ M1: ['A', 'B'], M2: ['C'] }, { M1: ['A', 'C'], M2: ['D'] })).toEqual({
      entering: 'D',
      leaving: 'B',
      moved: 'C',
      shifted: '',
    });
  });

  it('counts an order that jumps the queue as one move, and those behind it as shifted', () => {
    expect(changes({ M1: [...'ABCDE'] }, { M1: [...'DABCE'] })).toMatchObject({ moved: 'D', shifted: 'ABC' });
  });

  it('sees no shift where only time 0 has moved on', () => {
    expect(changes({ M1: [...'ABC'] }, { M1: [...'BC'] }, 10)).toMatchObject({ leaving: 'A', moved: '', shifted: '' });
  });
});
