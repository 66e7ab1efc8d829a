import { fork } from 'node:child_process';
import { setMaxListeners } from 'node:events';
import { entryPath } from '#main/entry-path.ts';
import type { Instance, InstanceResult } from './run-instance.ts';

type OnResult = (result: InstanceResult) => void;

function drain(queue: Instance[], onResult: OnResult, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const child = fork(entryPath('study-process'), {
      execArgv: [],
      signal,
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const sendNext = () => {
      const instance = queue.shift();
      if (instance) child.send(instance);
      else child.disconnect();
    };
    child.on('message', (result: InstanceResult) => {
      try {
        onResult(result);
        sendNext();
      } catch (error) {
        reject(error);
      }
    });
    child.on('error', (error) => (signal.aborted ? resolve() : reject(error)));
    child.on('exit', (status, killedBy) => {
      if (status === 0 || signal.aborted || killedBy === 'SIGINT') resolve();
      else reject(new Error(`A process of the study ended with ${killedBy ?? `status ${status}`}.`));
    });
    sendNext();
  });
}

/** Runs instances side by side. In processes, not threads, because Table 4 needs each run's own CPU time. */
export async function runInProcesses(
  instances: readonly Instance[],
  processes: number,
  onResult: OnResult,
  signal?: AbortSignal,
) {
  if (signal?.aborted) return;
  const queue = [...instances];
  const ending = new AbortController();
  const end = () => ending.abort();
  setMaxListeners(processes + 1, ending.signal);
  signal?.addEventListener('abort', end);
  try {
    await Promise.all(
      Array.from({ length: Math.min(processes, queue.length) }, () => drain(queue, onResult, ending.signal)),
    );
  } finally {
    signal?.removeEventListener('abort', end);
    end();
  }
}
