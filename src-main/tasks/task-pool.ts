import type { Control } from '#shared/api/call.ts';
import { CancelledError, errorFromData } from '#shared/api/errors.ts';
import { InputError } from '#shared/errors.ts';
import type { FromTask, TaskProcess } from './messages.ts';
import type { TaskInput, TaskName, TaskOutput, TaskStep } from './tasks.ts';

/** How long a task may take to answer a stop before its process is ended. */
const STOP_GRACE_MS = 2000;
/** An idle process makes the next task start at once, but holds on to the memory of the last one. */
const IDLE_LIFE_MS = 5 * 60_000;
const MAX_IDLE = 2;
/** Stepping through plans cancels one task after another, and their processes must not pile up. */
const MAX_STOPPING = 2;

const processEnded = () =>
  new InputError(
    'The calculation ended unexpectedly, perhaps because the computer ran out of memory. Your data is safe. ' +
      'Try again; if it recurs, close other programs or use fewer threads.',
  );

interface Worker {
  process: TaskProcess;
  /** Null: the process has ended. */
  listener?: (message: FromTask | null) => void;
  idleTimer?: NodeJS.Timeout;
}

/** Gives each task a process to itself, so that none waits for another and a crash takes only one with it. */
export class TaskPool {
  readonly #spawn: () => TaskProcess;
  readonly #workers = new Set<Worker>();
  /** Oldest first. */
  readonly #stopping = new Set<Worker>();
  #closed = false;

  constructor(spawn: () => TaskProcess) {
    this.#spawn = spawn;
  }

  /** Has a process ready for the next task. */
  warmUp(): void {
    if (!this.#closed && this.#idle().length === 0) this.#release(this.#add());
  }

  /** After a stop, the task may still answer with what it has; otherwise this fails with `CancelledError`. */
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, onProgress }: Control<TaskStep<Name>> = {},
  ): Promise<TaskOutput<Name>> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted || this.#closed) throw new CancelledError();
      const worker = this.#idle()[0] ?? this.#add();
      worker.process.send({ type: 'start', name, input });
      clearTimeout(worker.idleTimer);
      let killTimer: NodeJS.Timeout | undefined;
      const stop = () => {
        worker.process.send({ type: 'stop' });
        killTimer = setTimeout(() => this.#kill(worker), STOP_GRACE_MS);
        if (this.#stopping.add(worker).size > MAX_STOPPING) this.#kill([...this.#stopping][0]);
      };
      signal?.addEventListener('abort', stop);
      worker.listener = (message) => {
        if (message?.type === 'progress') return onProgress?.(message.step as TaskStep<Name>);
        signal?.removeEventListener('abort', stop);
        clearTimeout(killTimer);
        this.#stopping.delete(worker);
        worker.listener = undefined;
        if (!message) return reject(signal?.aborted || this.#closed ? new CancelledError() : processEnded());
        // After a fault of ours the process may be in any state.
        if (message.type === 'failed' && message.error.kind === 'fault') this.#kill(worker);
        else this.#release(worker);
        if (message.type === 'done') resolve(message.output as TaskOutput<Name>);
        else reject(errorFromData(message.error));
      };
    });
  }

  close(): void {
    this.#closed = true;
    for (const worker of this.#workers) this.#kill(worker);
  }

  #idle(): Worker[] {
    return [...this.#workers].filter((worker) => !worker.listener);
  }

  #add(): Worker {
    const worker: Worker = { process: this.#spawn() };
    worker.process.onMessage((message) => worker.listener?.(message));
    worker.process.onExit(() => this.#drop(worker));
    this.#workers.add(worker);
    return worker;
  }

  #release(worker: Worker): void {
    if (this.#idle().length > MAX_IDLE) this.#kill(worker);
    else worker.idleTimer = setTimeout(() => this.#kill(worker), IDLE_LIFE_MS);
  }

  #kill(worker: Worker): void {
    worker.process.kill();
    this.#drop(worker);
  }

  #drop(worker: Worker): void {
    clearTimeout(worker.idleTimer);
    this.#workers.delete(worker);
    worker.listener?.(null);
  }
}
