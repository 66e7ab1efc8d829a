import type { Control } from '#shared/api/call.ts';
import { errorToData } from '#shared/api/errors.ts';
import type { FromTask, ToTask } from './messages.ts';
import { TASKS, type TaskName } from './tasks.ts';

interface UtilityPort {
  on(event: 'message', listener: (event: { data: ToTask }) => void): void;
  postMessage(message: FromTask): void;
}

// Only Electron's utility process has it.
const { parentPort } = process as { parentPort?: UtilityPort };
const send = (message: FromTask) => void (parentPort ? parentPort.postMessage(message) : process.send?.(message));
let stopper = new AbortController();

async function receive(message: ToTask) {
  if (message.type === 'stop') return stopper.abort();
  stopper = new AbortController();
  const task = TASKS[message.name as TaskName] as (input: unknown, control: Required<Control<unknown>>) => unknown;
  const onProgress = (step: unknown) => send({ type: 'progress', step });
  try {
    send({ type: 'done', output: await task(message.input, { signal: stopper.signal, onProgress }) });
  } catch (error) {
    send({ type: 'failed', error: errorToData(error) });
  }
}

if (parentPort) {
  // Inside the port's callback, Electron takes a task that fails at once for an unhandled rejection, and ends us.
  parentPort.on('message', ({ data }) => setImmediate(receive, data));
} else {
  process.on('message', receive);
  process.on('disconnect', () => process.exit());
  // Ctrl+C reaches the whole process group; it is for the host to save the run and then end us.
  process.on('SIGINT', () => {});
}
