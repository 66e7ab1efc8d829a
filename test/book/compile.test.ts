import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '#shared/book/compile.ts';
import { bookFromProblem } from '#shared/book/from-problem.ts';
import { evaluate } from '#shared/planning/evaluate.ts';
import { arbitraryProblem } from '../support/arbitrary-problem.ts';
import { bookOf } from '../support/book.ts';

const HOUR = 60;
const machines = [{ id: 'M1' }, { id: 'M2' }];
const routing = [
  { product: 'P', machine: 'M1', time: 60, cost: 30 },
  { product: 'P', machine: 'M2', time: 90, cost: 50 },
];
const order = (id, rest) => ({ id, product: 'P', revenue: 1000, lateCost: 0, ...rest });
const compiled = (tables) => compile(bookOf({ machines, routing, ...tables }));
const orderOf = (fields, tables) => compiled({ orders: [order('A', fields)], ...tables }).problem.orders[0];

describe('routing', () => {
  it('adds up setup, time and time per unit, and prices the whole time', () => {
    const row = { setup: 20, time: 10, timePerUnit: 1.5, cost: 5, costPerUnit: 2, costPerHour: 40 };
    expect(orderOf({ quantity: 40 }, { routing: [{ product: 'P', machine: 'M1', ...row }] }).options).toEqual([
      { machine: 'M1', time: 90, cost: 5 + 80 + 60 },
    ]);
  });

  it("takes the machine's cost per hour unless the row has its own", () => {
    const { options } = orderOf(undefined, {
      machines: machines.map((machine) => ({ ...machine, costPerHour: 60 })),
      routing: [
        { product: 'P', machine: 'M1', time: 30 },
        { product: 'P', machine: 'M2', time: 30, costPerHour: 0 },
      ],
    });
    expect(options.map(({ cost }) => cost)).toEqual([30, 0]);
  });

  it("prices hours by a plain book's own unit", () => {
    const settings = { clock: 'plain', timeUnit: 'day' };
    const tables = { settings, routing: [{ product: 'P', machine: 'M1', time: 2, costPerHour: 10 }] };
    expect(orderOf(undefined, tables).options[0].cost).toBe(480);
  });

  it("lets an order's own rows replace its product's, for that order alone", () => {
    const { problem } = compiled({
      orders: [order('A'), order('B')],
      routing: [...routing, { order: 'A', product: 'P', machine: 'M2', time: 5 }],
    });
    expect(problem.orders.map(({ options }) => options.map(({ time }) => time))).toEqual([[5], [60, 90]]);
  });

  it('keeps an order with no routing, and names it', () => {
    const { problem, warnings } = compiled({ orders: [order('A', { product: 'Q' })] });
    expect(problem.orders[0].options).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('A (Q)')]);
  });

  it('takes the quicker of two rows for one machine, and says so', () => {
    const { problem, warnings } = compiled({
      orders: [order('A')],
      routing: [routing[0], { ...routing[0], time: 45 }],
    });
    expect(problem.orders[0].options).toEqual([{ machine: 'M1', time: 45, cost: 30 }]);
    expect(warnings).toEqual([expect.stringContaining('one machine twice')]);
  });
});

describe('money', () => {
  it('values an order by its revenue, else by unit price × quantity', () => {
    expect(orderOf({ unitPrice: 3, quantity: 7 }).revenue).toBe(1000);
    expect(orderOf({ revenue: undefined, unitPrice: 3, quantity: 7 }).revenue).toBe(21);
  });

  it('spreads a late cost over the day, or takes it per time unit in a plain book', () => {
    expect(orderOf({ lateCost: 720 }).tardinessCost).toBe(0.5);
    expect(orderOf({ lateCost: 720 }, { settings: { clock: 'plain' } }).tardinessCost).toBe(720);
  });

  it('assumes a value and a late cost where there are none, and warns of both', () => {
    const { problem, warnings } = compiled({ orders: [{ id: 'A', product: 'P', due: '2027-03-24' }] });
    expect(problem.orders[0]).toMatchObject({ revenue: 150, tardinessCost: 3 / 1440 });
    expect(warnings).toEqual([
      expect.stringMatching(/assumed.* 100 more/),
      expect.stringMatching(/assumed.* 2% .*day/),
    ]);
  });

  it('takes both assumptions from the settings', () => {
    const settings = { clock: 'plain', assumedMargin: 350, assumedLateRate: 0.25 };
    expect(orderOf({ revenue: undefined, lateCost: undefined, due: 5 }, { settings })).toMatchObject({
      revenue: 400,
      tardinessCost: 100,
    });
  });

  it('takes a zero as given', () => {
    const { problem, warnings } = compiled({ orders: [order('A', { revenue: 0, due: '2027-03-24' })] });
    expect(problem.orders[0]).toMatchObject({ revenue: 0, tardinessCost: 0 });
    expect(warnings).toEqual([]);
  });
});

describe('dates', () => {
  it('reads a bare due date or deadline as the end of its day, and a release as its start', () => {
    expect(orderOf({ release: '2027-03-23', due: '2027-03-23', deadline: '2027-03-24' })).toMatchObject({
      release: 18 * HOUR,
      due: 42 * HOUR,
      deadline: 66 * HOUR,
    });
  });

  it('keeps a time of day, midnight too, and a date before the start', () => {
    expect(orderOf({ due: '2027-03-22T00:00' }).due).toBe(-6 * HOUR);
  });

  it('counts real time across a clock change', () => {
    expect(orderOf({ due: '2027-03-29T06:00' }).due).toBe(167 * HOUR);
  });

  it('starts a machine on the morning of a bare date', () => {
    const { problem } = compiled({ machines: [{ id: 'M1', availableFrom: '2027-03-23', initialFamily: 'red' }] });
    expect(problem.machines).toEqual([{ id: 'M1', availableFrom: 18 * HOUR, initialFamily: 'red' }]);
  });
});

describe("the planner's decisions", () => {
  it.each([
    [{}, undefined, 2],
    [{ required: true }, true, 2],
    [{ promised: true }, true, 2],
    [{ decision: 'force' }, true, 2],
    [{ decision: 'forbid', required: true, promised: true }, undefined, 0],
  ])('makes an order with %j required: %s, with %i options', (fields, required, optionCount) => {
    expect(orderOf(fields).required).toBe(required);
    expect(orderOf(fields).options).toHaveLength(optionCount);
  });

  it('leaves out a done order and its pin', () => {
    const orders = [order('A', { done: true }), order('B')];
    const { problem, warnings } = compiled({ orders, machines: [{ id: 'M1', pinned: ['A', 'B'] }, { id: 'M2' }] });
    expect(problem.orders.map(({ id }) => id)).toEqual(['B']);
    expect(problem.machines[0].pinned).toEqual(['B']);
    expect(warnings).toEqual([]);
  });

  it('drops a pin that cannot hold, and says so', () => {
    const orders = [order('A', { decision: 'forbid' })];
    const { problem, warnings } = compiled({ orders, machines: [{ id: 'M1', pinned: ['A'] }, { id: 'M2' }] });
    expect(problem.machines[0].pinned).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('Order A is pinned to M1')]);
  });

  it('finishes running work first and at once, and changes over from its family', () => {
    const running = { machine: 'M1', timeLeft: 25 };
    const { problem } = compiled({
      orders: [
        order('A', { family: 'blue' }),
        order('R', { family: 'red', running, release: '2027-04-01', deadline: '2027-03-01' }),
      ],
      machines: [{ id: 'M1', initialFamily: 'white', pinned: ['A'] }, { id: 'M2' }],
      changeovers: [
        { from: '*', to: '*', time: 99 },
        { from: 'red', to: 'red', time: 99 },
        { from: 'red', to: 'blue', time: 5 },
      ],
    });
    const { schedule, violations } = evaluate(problem, { M1: ['R', 'A'] });
    expect(problem.machines[0].pinned).toEqual(['R', 'A']);
    expect(schedule.map(({ end }) => end)).toEqual([25, 90]);
    expect(violations).toEqual([]);
  });
});

it('reads a changeover with no From as one for a machine with no family yet', () => {
  expect(compiled({ changeovers: [{ to: 'red', time: 5 }] }).problem.changeovers).toEqual([
    { from: null, to: 'red', time: 5 },
  ]);
});

it('refuses one id on two orders', () => {
  expect(() => compiled({ orders: [order('A'), order('A')] })).toThrow('Two orders are called "A"');
});

it('gives any plan the same times, figures and faults after a problem has been through a book', () => {
  fc.assert(
    fc.property(arbitraryProblem(), fc.infiniteStream(fc.nat()), (problem, picks) => {
      const sequences = Object.fromEntries(problem.machines.map(({ id }) => [id, []]));
      for (const { id } of problem.orders) sequences[`M${picks.next().value % 4}`]?.push(id);
      const [before, after] = [problem, compile(bookFromProblem(problem)).problem].map((p) => evaluate(p, sequences));
      expect(after).toEqual(before);
    }),
  );
});
