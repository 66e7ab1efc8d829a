import fc from 'fast-check';

const FAMILIES = ['red', 'white', 'blue'];
const sometimes = (arbitrary, oneIn = 2) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });

/**
 * Small random problems. `rules: 'paper'` has whole numbers and no optional field;
 * `rules: 'all'` has every rule, with whole or fractional times, and may have no valid plan.
 */
export function arbitraryProblem({ maxOrders = 5, maxMachines = 3, rules = 'all' } = {}) {
  const all = rules === 'all';
  const optional = (arbitrary, oneIn) => (all ? sometimes(arbitrary, oneIn) : fc.constant(undefined));
  const shape = fc.record({
    orderCount: fc.noBias(fc.integer({ min: 1, max: maxOrders })),
    machineCount: fc.noBias(fc.integer({ min: 1, max: maxMachines })),
    parts: all ? fc.constantFrom(1, 4, 7) : fc.constant(1),
  });
  return shape.chain(({ orderCount, machineCount, parts }) => {
    const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
    const time = (min, max) => whole(min * parts, max * parts).map((value) => value / parts);
    const machineIds = Array.from({ length: machineCount }, (_, number) => `M${number + 1}`);
    const family = fc.constantFrom(...FAMILIES);
    const option = (machine) =>
      fc.record({ machine: fc.constant(machine), time: time(all ? 0 : 1, 12), cost: whole(0, 30) });
    const order = (number) =>
      fc.record({
        id: fc.constant(`O${number + 1}`),
        revenue: whole(0, 100),
        due: all ? fc.option(time(-5, 30), { nil: undefined }) : time(1, 30),
        tardinessCost: whole(0, 12).map((value) => value / 2),
        release: optional(time(-2, 20), 3),
        deadline: optional(time(5, 45), 3),
        family: all ? fc.option(family, { nil: undefined }) : fc.constant(undefined),
        required: optional(fc.constant(true), 7),
        options: fc
          .tuple(...machineIds.map((id) => fc.option(option(id), { freq: 4 })))
          .map((options) => options.filter(Boolean)),
      });
    const interval = fc.tuple(time(0, 40), time(1, 8)).map(([from, length]) => [from, from + length]);
    const machine = (id) =>
      fc.record({
        id: fc.constant(id),
        availableFrom: optional(time(0, 8), 3),
        initialFamily: optional(family),
        downtime: optional(fc.array(interval, { maxLength: 4 })),
      });
    const changeover = fc.record({
      machine: sometimes(fc.constantFrom(...machineIds), 3),
      from: fc.constantFrom(...FAMILIES, '*', null),
      to: fc.constantFrom(...FAMILIES, '*'),
      time: time(0, 10),
      cost: sometimes(whole(0, 40)),
    });
    const selector = ({ machine, from, to }) => `${machine} ${from} ${to}`;
    return fc
      .record({
        horizon: optional(time(25, 60), 5),
        machines: fc.tuple(...machineIds.map(machine)),
        orders: fc.tuple(...Array.from({ length: orderCount }, (_, number) => order(number))),
        changeovers: all ? fc.uniqueArray(changeover, { maxLength: 10, selector }) : fc.constant(undefined),
        pins: fc.array(optional(fc.nat(), 10), { minLength: orderCount, maxLength: orderCount }),
      })
      .map(({ pins, ...drawn }) => {
        const problem = JSON.parse(JSON.stringify({ format: 'orderfront-problem', version: 1, ...drawn }));
        problem.orders.forEach(({ id, options }, number) => {
          if (pins[number] === undefined || options.length === 0) return;
          const { machine } = options[pins[number] % options.length];
          (problem.machines.find((candidate) => candidate.id === machine).pinned ??= []).push(id);
        });
        return problem;
      });
  });
}
