import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { writeFileSafely } from '#main/export/write-file-safely.ts';

let folder;
let path;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'orderfront-write-'));
  path = join(folder, 'plan.xlsx');
  writeFileSync(path, 'old');
});

afterEach(() => {
  chmodSync(folder, 0o700);
  rmSync(folder, { recursive: true });
});

const contents = () => readdirSync(folder).map((name) => `${name}: ${readFileSync(join(folder, name))}`);

it('replaces a file and leaves nothing beside it', async () => {
  await writeFileSafely(path, 'new');
  expect(contents()).toEqual(['plan.xlsx: new']);
});

it('says so where the folder is missing, or a folder has the name', async () => {
  await expect(writeFileSafely(join(folder, 'no', 'plan.csv'), 'new')).rejects.toThrow('its folder does not exist');
  await expect(writeFileSafely(folder, 'new')).rejects.toThrow(`${folder} was not saved`);
});

describe.skipIf(process.platform === 'win32')('on Linux and macOS', () => {
  /** Writes 100 kB in a process of its own, which can have a size limit and need not be root. Returns the error. */
  function writeAsUser(limit = 'unlimited') {
    const module = new URL('../../src-main/export/write-file-safely.ts', import.meta.url);
    const script = `
      const { writeFileSafely } = await import('${module}');
      if (process.getuid() === 0) process.setuid(65534);
      await writeFileSafely(process.argv[1], new Uint8Array(100_000)).catch((error) => console.log(String(error)));`;
    const node = [process.execPath, '--input-type=module', '--eval', script, path];
    return execFileSync('sh', ['-c', `ulimit -f ${limit} && exec "$@"`, 'sh', ...node], { encoding: 'utf8' });
  }

  it.each([
    ['room runs out half way', 0o777, 0o666, 50, 'there is no room for it on the disk'],
    ['the folder is read-only', 0o555, 0o666, undefined, 'the file or its folder is read-only'],
    ['the file is read-only', 0o777, 0o444, undefined, 'the file or its folder is read-only'],
  ])('keeps the old file when %s', (_, folderMode, fileMode, limit, cause) => {
    chmodSync(path, fileMode);
    chmodSync(folder, folderMode);
    expect(writeAsUser(limit)).toContain(`InputError: ${path} was not saved: ${cause}`);
    expect(contents()).toEqual(['plan.xlsx: old']);
  });

  it.each(['~$plan.xlsx', '.~lock.plan.xlsx#'])('keeps a file that %s marks as open', async (marker) => {
    writeFileSync(join(folder, marker), '');
    await expect(writeFileSafely(path, 'new')).rejects.toThrow('it is open in another program, such as Excel');
    expect(readFileSync(path, 'utf8')).toBe('old');
  });

  it('writes through a link and keeps the permissions', async () => {
    const link = join(folder, 'link.xlsx');
    symlinkSync(path, link);
    chmodSync(path, 0o640);
    await writeFileSafely(link, 'new');
    expect(contents()).toEqual(['link.xlsx: new', 'plan.xlsx: new']);
    expect(lstatSync(path).mode & 0o777).toBe(0o640);
  });
});
