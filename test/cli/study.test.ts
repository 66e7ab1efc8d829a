import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { orderfront } from '../support/command-line.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

test("writes its figures beside the paper's, and resumes after a crash without redoing finished instances", async () => {
  const out = temporaryFolder();
  const study = () => orderfront(['study', '--groups', '20x2', '--instances', '2', '--threads', '1', '--out', out]);
  const written = (name) => readFileSync(join(out, name), 'utf8');

  const first = await study();
  expect(first).toMatchObject({ status: 0, stdout: expect.stringMatching(/Most profit +\| +\d+ \(4753\)/) });
  expect(written('table-3.csv')).toMatch(/^20,2,2,HPF-MPGA,\d+,\d+,4760,545$/m);
  expect(written('table-4.csv')).toMatch(/^20,2,2,NSGA-II,[\d.]+,0\.88$/m);
  expect(written('tables.md')).toMatch(/Table 1.*\(1\.84 ± 1\.52\).*Table 2.*\(0\.693 ± 0\.205\).*Table 3.*Table 4/s);
  expect(written('figure-2.svg')).toMatch(/^<svg.*20 orders on 2 machines/s);

  const [finished, cutOff] = written('runs.jsonl').split('\n');
  writeFileSync(join(out, 'runs.jsonl'), `${finished}\n${cutOff.slice(0, 100)}`);
  expect(await study()).toMatchObject({ status: 0, stdout: first.stdout, stderr: expect.stringMatching(/^1 of 2/) });
  expect(written('runs.jsonl').trim().split('\n')).toEqual([
    finished,
    cutOff.slice(0, 100),
    expect.stringContaining('"number":2'),
  ]);
});

test('a size that the paper does not have is refused, with the sizes that it has', async () => {
  expect(await orderfront(['study', '--groups', '20x2,30x3'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('200x20'),
  });
});
