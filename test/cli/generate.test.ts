import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { generateProblem } from '#main/study/generate-problem.ts';
import { startOrderfront } from '../support/command-line.ts';

const large = 'generate --orders 2000 --machines 20 --seed 3 --eligibility nested --tardiness-cost whole'.split(' ');

test('a problem far larger than a pipe reaches a slow reader whole', async () => {
  const { child, ended } = startOrderfront(large);
  await once(child.stdout, 'data');
  child.stdout.pause();
  await setTimeout(200);
  child.stdout.resume();
  const settings = { orders: 2000, machines: 20, seed: 3, eligibility: 'nested', tardinessCost: 'whole' };
  expect((await ended).stdout).toBe(`${JSON.stringify(generateProblem(settings))}\n`);
});

test('a reader that leaves early causes no error', async () => {
  const { child, ended } = startOrderfront(large);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});
