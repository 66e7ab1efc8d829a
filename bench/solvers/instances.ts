import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compile } from '#shared/book/compile.ts';
import { sampleBook } from '#shared/book/sample.ts';
import { InputError } from '#shared/errors.ts';
import { groupName } from '#main/study/design.ts';
import { generateProblem } from '#main/study/generate-problem.ts';

export interface Instance {
  name: string;
  file: string;
}

const SIZES = [
  { orders: 20, machines: 6 },
  { orders: 100, machines: 10 },
  { orders: 200, machines: 20 },
  { orders: 1000, machines: 20 },
];

/** Problems from the paper's generator, and the sample plant with its shifts and changeovers, written into `folder`. */
export function makeInstances(folder: string): Instance[] {
  const problems = [
    ...SIZES.map((size) => ({ name: groupName(size), problem: generateProblem({ ...size, seed: 1 }) })),
    { name: 'sample-plant', problem: compile(sampleBook()).problem },
  ];
  return problems.map(({ name, problem }) => {
    const file = join(folder, `${name}.json`);
    writeFileSync(file, JSON.stringify(problem));
    return { name, file };
  });
}

export function instancesIn(folder: string): Instance[] {
  const files = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => join(folder, name))
    .filter((file) => readFileSync(file, 'utf8').includes('"orderfront-problem"'));
  if (files.length === 0) throw new InputError(`${folder} holds no problem files.`);
  return files.map((file) => ({ name: basename(file, '.json'), file }));
}
