import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '#shared/planning/evaluate.ts';
import { nameSequences } from '#shared/planning/indexed-problem.ts';
import { LIST_RULES } from '#shared/planning/solve-settings.ts';
import { decode, newIndividual, ordersToList, sequencesOf } from '#main/solver/paper/individual.ts';
import { indexCheapestFirst, listRule } from '#main/solver/paper/list-rules.ts';
import { lsMpga } from '#main/solver/paper/ls-mpga.ts';
import { paperParameters } from '#shared/planning/paper-parameters.ts';
import { PartialPlan } from '#main/solver/paper/partial-plan.ts';
import { Random } from '#main/solver/random.ts';
import { arbitraryProblem } from '../support/arbitrary-problem.ts';
import { figuresOf, problemOf } from '../support/front.ts';

/** The plan that a rule makes of the orders as the problem lists them. */
function applyRule(rule, problem, weights) {
  const plan = new PartialPlan(indexCheapestFirst(problem));
  const individual = newIndividual(ordersToList(plan.indexed));
  decode(individual, plan, listRule(rule, plan, paperParameters(1, weights)));
  return { ...individual, sequences: nameSequences(plan.indexed, sequencesOf(individual, plan.indexed)) };
}

// Free at 0, 1, 2 and 3; the order would end at 20, 30, 5 and 6, and earn 50, 100, 10 and 90.
const fourWays = problemOf(
  ['A', 'B', 'C', 'D'].map((id, availableFrom) => ({ id, availableFrom })),
  [
    {
      id: 'O',
      revenue: 100,
      options: [
        { machine: 'A', time: 20, cost: 50 },
        { machine: 'B', time: 29, cost: 0 },
        { machine: 'C', time: 3, cost: 90 },
        { machine: 'D', time: 3, cost: 10 },
      ],
    },
  ],
);

test.each([
  ['efam', 'is free first', 'A'],
  ['hpf', 'earns most', 'B'],
  ['smf', 'ends first', 'C'],
  ['ifh', 'balances profit and makespan', 'D'],
])('%s takes the machine that %s', (rule, _, machine) => {
  expect(applyRule(rule, fourWays).sequences).toEqual({ [machine]: ['O'] });
});

test("IFH's weights lean it towards profit or towards makespan", () => {
  expect(applyRule('ifh', fourWays, { makespanWeight: 0 }).sequences).toEqual({ B: ['O'] });
  expect(applyRule('ifh', fourWays, { profitWeight: 0 }).sequences).toEqual({ C: ['O'] });
});

test.each(LIST_RULES)('%s rejects an order whose lateness eats its margin, unless it is required', (rule) => {
  const order = { id: 'O', revenue: 10, due: 0, tardinessCost: 2, options: [{ machine: 'M', time: 5 }] };
  expect(applyRule(rule, problemOf(['M'], [order])).sequences).toEqual({});
  expect(applyRule(rule, problemOf(['M'], [{ ...order, required: true }])).sequences).toEqual({ M: ['O'] });
});

/** What each rule minimises, straight from the paper, with figures from evaluate(). */
const CRITERIA = {
  efam: ({ free }) => free,
  hpf: ({ profit }) => -profit,
  smf: ({ end }) => end,
  ifh: ({ profit, end, makespan }, { revenue, options }) => {
    const margin = revenue - Math.min(...options.map(({ cost }) => cost));
    const longest = Math.max(...options.map(({ time }) => time));
    return (margin - profit) / (Math.abs(margin) || 1) + (2 * Math.max(0, end - makespan)) / (longest || 1);
  },
};

function candidatesFor(problem, sequences, order) {
  const { makespan, schedule } = evaluate(problem, sequences);
  return order.options.flatMap(({ machine }) => {
    const after = evaluate(problem, { ...sequences, [machine]: [...sequences[machine], order.id] });
    const { end, profit } = after.schedule.find((row) => row.order === order.id);
    const { availableFrom = 0 } = problem.machines.find(({ id }) => id === machine);
    const free = schedule.findLast((row) => row.machine === machine)?.end ?? availableFrom;
    const fits = !after.violations.some((violation) => violation.order === order.id) && (profit > 0 || order.required);
    return fits ? [{ machine, free, end, profit, makespan }] : [];
  });
}

test.each(LIST_RULES)('%s gives each order a best candidate machine, under every rule of a plan', (rule) => {
  fc.assert(
    fc.property(arbitraryProblem({ maxOrders: 8, maxMachines: 4 }), (problem) => {
      const made = applyRule(rule, problem);
      const sequences = Object.fromEntries(problem.machines.map(({ id, pinned = [] }) => [id, [...pinned]]));
      for (const order of Array.from(made.list, (number) => problem.orders[number])) {
        const candidates = candidatesFor(problem, sequences, order);
        const machine = Object.keys(made.sequences).find((id) => made.sequences[id].includes(order.id));
        expect(machine === undefined).toBe(candidates.length === 0);
        if (machine === undefined) continue;
        const score = (candidate) => CRITERIA[rule](candidate, order);
        expect(score(candidates.find((candidate) => candidate.machine === machine))).toBeCloseTo(
          Math.min(...candidates.map(score)),
          9,
        );
        sequences[machine].push(order.id);
      }
      expect(figuresOf([made])).toEqual(figuresOf([evaluate(problem, made.sequences)]));
    }),
  );
});

test("a child that reuses its parent's choices has the plan that its whole list gives", () => {
  fc.assert(
    fc.property(
      arbitraryProblem({ maxOrders: 12 }),
      fc.constantFrom(...LIST_RULES),
      fc.nat(),
      (problem, rule, seed) => {
        const plan = new PartialPlan(indexCheapestFirst(problem));
        const parameters = paperParameters(problem.orders.length);
        const breeder = lsMpga(rule, plan, parameters, new Random(seed));
        const child = breeder.breed([breeder.create(1)], 0);
        const afresh = newIndividual(child.list);
        decode(afresh, plan, listRule(rule, plan, parameters));
        expect(child).toEqual(afresh);
      },
    ),
  );
});
