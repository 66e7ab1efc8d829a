import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexProblem } from '#shared/planning/indexed-problem.ts';
import { nsga2 } from '#main/solver/paper/nsga2.ts';
import { exchangeGenes, invertGenes, recombine, shiftGene } from '#main/solver/paper/operators.ts';
import { paperParameters } from '#shared/planning/paper-parameters.ts';
import { PartialPlan, REJECT } from '#main/solver/paper/partial-plan.ts';
import { rankByFitness } from '#main/solver/paper/ranking.ts';
import { Random } from '#main/solver/random.ts';
import { generateProblem } from '#main/study/generate-problem.ts';

const genes = (length) => Int32Array.from({ length }, (_, gene) => gene + 1);

test.each([
  ['shift moves a gene later', shiftGene, 1, 4, [1, 3, 4, 5, 2, 6]],
  ['shift moves a gene earlier', shiftGene, 4, 1, [1, 5, 2, 3, 4, 6]],
  ['exchange swaps two genes', exchangeGenes, 1, 4, [1, 5, 3, 4, 2, 6]],
  ['inverse reverses a stretch', invertGenes, 4, 1, [1, 5, 4, 3, 2, 6]],
])('%s', (_, operator, one, other, expected) => {
  const list = genes(6);
  operator(list, one, other);
  expect([...list]).toEqual(expected);
});

test.each([
  ['Rule 6 shifts', [1, 1, 0], shiftGene],
  ['Rule 7 exchanges where there is no shift', [0, 1, 0], exchangeGenes],
  ['Rule 8 inverts where there is neither', [0, 0, 0], invertGenes],
])('%s', (_, [shiftProbability, exchangeProbability, inverseProbability], operator) => {
  const positions = [...genes(8).keys()];
  const outcome = (change) => {
    const list = genes(8);
    change(list);
    return list.join();
  };
  const possible = positions.flatMap((one) =>
    positions.filter((other) => other !== one).map((other) => outcome((list) => operator(list, one, other))),
  );
  const random = new Random(1);
  const parameters = { shiftProbability, exchangeProbability, inverseProbability };
  const seen = Array.from({ length: 2000 }, () => outcome((list) => recombine(list, parameters, random)));
  expect(new Set(seen)).toEqual(new Set(possible));
});

test("the parameters are the paper's unless they are given", () => {
  expect(paperParameters(100)).toMatchObject({ population: 100, generations: 250, mutationProbability: 0.01 });
  expect(paperParameters(101, { inverseProbability: 0 })).toMatchObject({ population: 200, inverseProbability: 0 });
});

test('ranks are those of peeling off one non-dominated layer after another', () => {
  const small = fc.integer({ min: 0, max: 6 });
  const individual = fc.record({ makespan: small, profit: small, missing: fc.constantFrom(0, 0, 0, 1) });
  const dominates = (a, b) =>
    a.missing === b.missing
      ? a.makespan <= b.makespan && a.profit >= b.profit && (a.makespan < b.makespan || a.profit > b.profit)
      : a.missing < b.missing;
  fc.assert(
    fc.property(fc.array(individual, { minLength: 1, maxLength: 30, size: 'max' }), (individuals) => {
      let left = rankByFitness(individuals);
      for (let rank = 0; left.length > 0; rank++) {
        const layer = left.filter((one) => !left.some((other) => dominates(other, one)));
        expect(left.slice(0, layer.length)).toEqual(layer);
        expect(new Set(layer.map((one) => one.rank))).toEqual(new Set([rank]));
        left = left.slice(layer.length);
      }
    }),
  );
});

test('within a layer the ends come first, then the least crowded', () => {
  const layer = [0, 1, 2, 6, 10].map((value) => ({ makespan: value, profit: value, missing: 0 }));
  expect(rankByFitness(layer).map(({ makespan }) => makespan)).toEqual([0, 10, 6, 2, 1]);
});

test("NSGA-II's children hold each order once, on an eligible machine or rejected", () => {
  const indexed = indexProblem(generateProblem({ orders: 15, machines: 4, seed: 1 }));
  const breeder = nsga2(new PartialPlan(indexed), paperParameters(15), new Random(1));
  const parents = [breeder.create(0), breeder.create(1)];
  const children = Array.from({ length: 100 }, (_, number) => breeder.breed(parents, number));
  for (const { list, choices } of children) {
    expect(list.toSorted()).toEqual(parents[0].list.toSorted());
    expect([...list].every((order, at) => choices[at] === REJECT || indexed.optionOrder[choices[at]] === order)).toBe(
      true,
    );
  }
  expect(new Set(children.map(({ profit }) => profit)).size).toBeGreaterThan(50);
});
