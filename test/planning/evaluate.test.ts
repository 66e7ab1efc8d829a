import { describe, expect, it } from 'vitest';
import { evaluate } from '#shared/planning/evaluate.ts';

/** Worth 100 and taking 10 on M1, unless told otherwise. */
const order = (id, { time = 10, cost = 0, ...rest } = {}) => ({
  id,
  revenue: 100,
  options: [{ machine: 'M1', time, cost }],
  ...rest,
});

/** Runs the orders on M1 as they stand, or as `sequences` says. */
function run(orders, { machine = {}, sequences = { M1: orders.map(({ id }) => id) }, ...rest } = {}) {
  const machines = [{ id: 'M1', ...machine }, { id: 'M2' }];
  return evaluate({ format: 'orderfront-problem', version: 1, machines, orders, ...rest }, sequences);
}

const times = ({ schedule }) => schedule.map(({ changeoverStart, start, end }) => [changeoverStart, start, end]);
const broken = ({ violations }) => violations.map(({ rule, order }) => `${rule} ${order}`);

describe('starting', () => {
  it('runs orders back to back from the moment the machine is available', () => {
    expect(times(run([order('A'), order('B', { time: 2.5 })], { machine: { availableFrom: 4 } }))).toEqual([
      [4, 4, 14],
      [14, 14, 16.5],
    ]);
  });

  it('starts nothing before 0', () => {
    expect(times(run([order('A', { release: -5 })], { machine: { availableFrom: -9 } }))).toEqual([[0, 0, 10]]);
  });

  it('does not change over ahead of the release', () => {
    const evaluation = run([order('A', { family: 'red', release: 20 })], {
      machine: { initialFamily: 'white' },
      changeovers: [{ from: 'white', to: 'red', time: 5 }],
    });
    expect(times(evaluation)).toEqual([[20, 25, 35]]);
  });
});

describe('changeovers', () => {
  const changeoverTimes = (families, changeovers, initialFamily) =>
    run(
      families.map((family, number) => order(`O${number}`, { family })),
      { machine: { initialFamily }, changeovers },
    ).schedule.map(({ changeoverTime }) => changeoverTime);

  const pairs = [
    ['white', 'red'],
    ['white', '*'],
    ['*', 'red'],
    ['*', '*'],
  ];
  const byRank = ['M1', undefined]
    .flatMap((machine) => pairs.map(([from, to]) => ({ machine, from, to })))
    .map((entry, rank) => ({ ...entry, time: rank + 1 }));

  it.each(byRank)('takes $from → $to of machine $machine before every lower entry', ({ time }) => {
    expect(changeoverTimes(['red'], byRank.slice(time - 1).reverse(), 'white')).toEqual([time]);
  });

  it('ignores the entries of another machine', () => {
    expect(changeoverTimes(['red'], [{ machine: 'M2', from: 'white', to: 'red', time: 5 }], 'white')).toEqual([0]);
  });

  it('lets * fit only between two different families', () => {
    expect(changeoverTimes(['red', 'red', 'white'], [{ from: '*', to: '*', time: 5 }])).toEqual([0, 0, 5]);
  });

  it('charges a changeover within a family where an entry names it', () => {
    expect(changeoverTimes(['red', 'red'], [{ from: 'red', to: 'red', time: 2 }])).toEqual([0, 2]);
  });

  it('sets up a machine with no family yet by the entry from null', () => {
    expect(changeoverTimes(['red', 'red'], [{ from: null, to: 'red', time: 3 }])).toEqual([3, 0]);
  });

  it('keeps the family through an order that has none', () => {
    expect(changeoverTimes([undefined, 'red'], [{ from: 'white', to: '*', time: 5 }], 'white')).toEqual([0, 5]);
  });
});

describe('downtime', () => {
  const withDowntime = (downtime, orders, rest) =>
    times(run(orders, { machine: { downtime, initialFamily: 'white' }, ...rest }));

  it('pauses the changeover and the processing, and resumes each', () => {
    const downtime = [
      [2, 10],
      [15, 20],
    ];
    const changeovers = [{ from: 'white', to: 'red', time: 5 }];
    expect(withDowntime(downtime, [order('A', { family: 'red' })], { changeovers })).toEqual([[0, 13, 28]]);
  });

  it('ends work that is done just as a downtime starts, and starts the next after it', () => {
    expect(withDowntime([[10, 30]], [order('A'), order('B')])).toEqual([
      [0, 0, 10],
      [30, 30, 40],
    ]);
  });

  it('is not pushed over a downtime by rounding', () => {
    const [, [, , end]] = withDowntime([[0.3, 50]], [order('A', { time: 0.1 }), order('B', { time: 0.2 })]);
    expect(end).toBeCloseTo(0.3);
  });

  it('counts overlapping downtime once, in whatever order it is given', () => {
    const downtime = [
      [6, 12],
      [4, 8],
    ];
    expect(withDowntime(downtime, [order('A')])).toEqual([[0, 0, 18]]);
  });
});

describe('what a plan must keep', () => {
  it('allows an order only on a machine among its options', () => {
    expect(broken(run([order('A')], { sequences: { M2: ['A'] } }))).toEqual(['ineligible A']);
  });

  it('allows an order to end on its deadline but not after', () => {
    expect(broken(run([order('A', { deadline: 10 }), order('B', { deadline: 19.9 })]))).toEqual(['deadline B']);
  });

  it('holds every order to the horizon', () => {
    expect(broken(run([order('A'), order('B', { deadline: 99 })], { horizon: 10 }))).toEqual(['deadline B']);
  });

  it('lets an order be rejected unless it is required', () => {
    expect(broken(run([order('A'), order('B', { required: true })], { sequences: {} }))).toEqual(['required B']);
  });

  it.each([
    [['B', 'A', 'C'], []],
    [
      ['A', 'B'],
      ['pinned B', 'pinned A'],
    ],
    [['B', 'C', 'A'], ['pinned A']],
    [['B'], ['pinned A']],
  ])('with B and A pinned, finds in %j the faults %j', (M1, faults) => {
    const orders = ['A', 'B', 'C'].map((id) => order(id));
    expect(broken(run(orders, { machine: { pinned: ['B', 'A'] }, sequences: { M1 } }))).toEqual(faults);
  });

  it('names unknown and repeated orders, and counts neither', () => {
    const evaluation = run([order('A')], { sequences: { M1: ['A', 'A', 'X'], M9: ['Y'] } });
    expect(broken(evaluation).sort()).toEqual(['repeated A', 'unknown X', 'unknown Y']);
    expect(evaluation).toMatchObject({ profit: 100, makespan: 10 });
  });
});

describe('figures', () => {
  it('takes cost, changeover cost and lateness from the revenue', () => {
    const evaluation = run([order('A', { cost: 20, family: 'red', due: 11, tardinessCost: 1.5 })], {
      machine: { initialFamily: 'white' },
      changeovers: [{ from: 'white', to: 'red', time: 5, cost: 7 }],
    });
    expect(evaluation.profit).toBe(100 - 20 - 7 - 1.5 * 4);
  });

  it('pays nothing for being early, and charges nothing with no due date', () => {
    expect(run([order('A', { due: 50, tardinessCost: 3 }), order('B', { tardinessCost: 3 })]).profit).toBe(200);
  });

  it('counts the lateness that an overdue order already has, even into a loss', () => {
    expect(run([order('A', { due: -50, tardinessCost: 2 })]).profit).toBe(-20);
  });

  it('measures the makespan from 0 to the last end on any machine', () => {
    const onM2 = order('B', { release: 30, options: [{ machine: 'M2', time: 5 }] });
    expect(run([order('A'), onM2], { sequences: { M1: ['A'], M2: ['B'] } }).makespan).toBe(35);
  });

  it('gives the empty plan no profit and no makespan, though a machine starts late', () => {
    expect(run([], { machine: { availableFrom: 8 } })).toMatchObject({ profit: 0, makespan: 0 });
  });

  it('takes any text as an id', () => {
    const machines = [{ id: '__proto__' }, { id: 'constructor' }];
    const orders = [order('toString', { options: [{ machine: '__proto__', time: 3 }] })];
    const sequences = Object.fromEntries([['__proto__', ['toString']]]);
    expect(run(orders, { machines, sequences })).toMatchObject({ profit: 100, makespan: 3, violations: [] });
  });
});
