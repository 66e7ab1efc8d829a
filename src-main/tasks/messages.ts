import type { ErrorData } from '#shared/api/errors.ts';

export type ToTask = { type: 'start'; name: string; input: unknown } | { type: 'stop' };

export type FromTask =
  { type: 'progress'; step: unknown } | { type: 'done'; output: unknown } | { type: 'failed'; error: ErrorData };

/** A process that runs `task.entry.ts`: Electron's utility process, or Node's child process. */
export interface TaskProcess {
  send(message: ToTask): void;
  onMessage(listener: (message: FromTask) => void): void;
  onExit(listener: () => void): void;
  kill(): void;
}
