import { fork } from 'node:child_process';
import { entryPath } from '#main/entry-path.ts';
import type { TaskProcess } from './messages.ts';

/** A task process for hosts without Electron. */
export function forkTaskProcess(log: (line: string) => void): TaskProcess {
  const child = fork(entryPath('task'), {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  child.stderr?.on('data', (text) => log(`Task process: ${text}`));
  child.on('error', (error) => log(`Task process: ${error.message}`));
  return {
    send: (message) => child.send(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('close', listener),
    kill: () => child.kill('SIGKILL'),
  };
}
