import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const BIN = join(import.meta.dirname, '../../bin/orderfront.js');

/** Starts the built command line. `ended` gives its exit status and all that it wrote. */
export function startOrderfront(args, options = {}) {
  const child = spawn(process.execPath, [BIN, ...args], options);
  const written = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (written[stream] += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...written })) };
}

export const orderfront = (args, options) => startOrderfront(args, options).ended;
