import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { read } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { solve } from '#main/solver/solve.ts';
import { generateProblem } from '#main/study/generate-problem.ts';
import { orderfront, startOrderfront } from '../support/command-line.ts';
import { expectValidFront, figuresOf, problemOf } from '../support/front.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const order = (id, revenue, time, more) => ({ id, revenue, options: [{ machine: 'M', time, cost: 10 }], ...more });

// The front: A (10 h, 90), B (18 h, 100), A and B (28 h, 190). C loses money.
const calendar = { timeUnit: 'hour', start: '2027-01-04T06:00', timeZone: 'Europe/Berlin' };
const shop = problemOf(['M'], [order('A', 100, 10), order('B', 110, 18), order('C', 4, 1)], calendar);
const generated = generateProblem({ orders: 30, machines: 4, seed: 1 });

function folderWith(problem) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'problem.json'), JSON.stringify(problem));
  return cwd;
}

const solveIn = (cwd, flags) => orderfront(['solve', 'problem.json', ...flags.split(' ')], { cwd });

test('prints the front as a table, with dates and what is proven', async () => {
  const { status, stdout, stderr } = await solveIn(folderWith(shop), '--algorithm exact');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout.split('\n')).toEqual([
    '3 orders on 1 machine: 3 plans, and it is proven that none is better.',
    '',
    'Plan  Makespan (hours)            Finish  Profit  Accepted  Late      Ceiling',
    '   1                10  2027-01-04 16:00   90.00         1     0  proven best',
    '   2                18  2027-01-05 00:00  100.00         1     0  proven best',
    '   3                28  2027-01-05 10:00  190.00         2     0  proven best  balanced, most profit',
    '',
  ]);
});

test('a date to finish by means the end of that day, and the picked plan is explained and exported', async () => {
  const cwd = folderWith(shop);
  const { stdout } = await solveIn(
    cwd,
    '--json --effort 0.1 --finish-by 2027-01-04 --pick 1 --explain --export plan.csv',
  );
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ format: 'orderfront-result', version: 1, algorithm: 'auto', seed: 1, ...calendar });
  expect(figuresOf(result.front)).toEqual([
    [10, 90],
    [18, 100],
  ]);
  expect(result.explained).toMatchObject({
    plan: 1,
    rejected: [{ order: 'B', breakEvenRevenue: null }, { order: 'C' }],
  });
  const [header, row] = readFileSync(join(cwd, 'plan.csv'), 'utf8').split(/\r?\n/);
  expect(header).toMatch(/^\uFEFForder,machine,changeover_start,start,end,due,late,profit/);
  expect(row).toMatch(/^A,M,.*,2027-01-04T16:00:00\+01:00,/);
});

test('exports a workbook, lists the rejected orders for people, and warns of idle flags', async () => {
  const cwd = folderWith(shop);
  const idle = '--skip-bad-rows --time-unit day --semicolons';
  const { stdout, stderr } = await solveIn(cwd, `--algorithm hpf --single --explain --export plan.xlsx ${idle}`);
  expect(stderr.match(/\S+(?= has no effect)/g)).toEqual(['--skip-bad-rows', '--time-unit', '--semicolons']);
  expect(stdout).toMatch(/Plan 1 rejects 1 order\.\n {2}C: \w+/);
  expect(read(readFileSync(join(cwd, 'plan.xlsx'))).SheetNames).toEqual(
    expect.arrayContaining(['Summary', 'Schedule', 'Rejected']),
  );
});

test("passes on the paper's parameters, and warns of those that the algorithm does not use", async () => {
  const flags =
    '--json --algorithm ifh --seed 7 --population 9 --generations 4 --makespan-weight 0.1 --crossover-probability 1';
  const { stdout, stderr } = await solveIn(folderWith(generated), flags);
  const paper = { population: 9, generations: 4, makespanWeight: 0.1 };
  expect(JSON.parse(stdout).front).toEqual((await solve(generated, { algorithm: 'ifh', seed: 7, paper })).front);
  expect(stderr).toBe('warning: --crossover-probability has no effect on --algorithm ifh.\n');
});

test.each(['auto', 'exact'])('%s gives the same bytes for the same effort', async (algorithm) => {
  const cwd = folderWith(generateProblem({ orders: 14, machines: 3, seed: 1 }));
  const [first, second] = await Promise.all(
    [1, 2].map(() => solveIn(cwd, `--json --algorithm ${algorithm} --effort 0.1`)),
  );
  expect(first.status).toBe(0);
  expect(second).toEqual(first);
});

test.each([
  ['--time 0', /--time.*above 0/],
  ['--finish-by 2027-02-30', /--finish-by 2027-02-30: .*not a date/],
  ['--export plan.pdf', /\.xlsx or \.csv/],
  ['--export nowhere/plan.csv', /folder does not exist/],
  ['--write-lp problem.json', /one of the input files/],
])('%s is refused before the run starts', async (flags, message) => {
  const { status, stdout, stderr } = await solveIn(
    folderWith(shop),
    `--algorithm hpf --generations 1000000000 ${flags}`,
  );
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('help lists the flags of a command', async () => {
  expect(await orderfront(['help', 'solve'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--effort') });
});

test('a pick past the front is an error that still prints the front', async () => {
  const cwd = folderWith(shop);
  const { status, stdout, stderr } = await solveIn(cwd, '--json --algorithm smf --pick 9 --export plan.csv');
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('--pick 9') });
  expectValidFront(shop, JSON.parse(stdout).front);
  expect(existsSync(join(cwd, 'plan.csv'))).toBe(false);
});

test('a required order that cannot be kept is named, with exit status 3', async () => {
  const problem = problemOf(['M'], [order('A', 100, 10, { required: true })]);
  expect(await solveIn(folderWith(problem), '--algorithm efam --finish-by 9.5')).toEqual({
    status: 3,
    stdout: '',
    stderr: expect.stringMatching(/^error: It is proven .*: A\./),
  });
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends the run with what it has found', async () => {
  // The flag with no effect brings a warning just before the run starts.
  const flags = '--json --algorithm hpf --generations 1000000000 --profit-weight 1'.split(' ');
  const { child, ended } = startOrderfront(['solve', 'problem.json', ...flags], { cwd: folderWith(generated) });
  await once(child.stderr, 'data');
  await setTimeout(200);
  child.kill('SIGINT');
  const { status, stdout, stderr } = await ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('Stopped after') });
  expectValidFront(generated, JSON.parse(stdout).front);
});
