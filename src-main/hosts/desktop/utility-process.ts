import { utilityProcess } from 'electron';
import { entryPath } from '#main/entry-path.ts';
import type { TaskProcess } from '#main/tasks/messages.ts';

export function forkUtilityProcess(log: (line: string) => void): TaskProcess {
  const child = utilityProcess.fork(entryPath('task'), [], { serviceName: 'Orderfront solver', stdio: 'pipe' });
  child.stdout?.resume();
  child.stderr?.on('data', (text) => log(`Task process: ${text}`));
  return {
    send: (message) => child.postMessage(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', listener),
    kill() {
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
}
