import { EventEmitter } from 'node:events';
import { onTestFinished } from 'vitest';
import { createLog } from '#main/service/log.ts';
import { startService } from '#main/service/service.ts';
import { forkTaskProcess } from '#main/tasks/child-process.ts';
import { createClient } from '#shared/api/transport/client.ts';
import { temporaryFolder } from './temporary-folder.ts';

/** Adds to a client: `next(name, matches?)` waits for an event, and `plan(scenarioId, settings?)` for a whole run. */
export function withHelpers(client) {
  const next = (name, matches = () => true) =>
    new Promise((resolve) => {
      const stop = client.onEvent(name, (payload) => {
        if (!matches(payload)) return;
        stop();
        resolve(payload);
      });
    });
  const ended = async (starting) => {
    const end = next('runChanged', ({ status }) => status !== 'running');
    await starting;
    return client.api.runs.open({ runId: (await end).id });
  };
  const plan = (scenarioId, settings) =>
    ended(client.api.runs.start({ scenarioId, settings: { algorithm: 'hpf', seed: 1, effort: 0.02, ...settings } }));
  return { ...client, next, ended, plan };
}

function connectWindow(service) {
  const wire = new EventEmitter();
  const end = (from, to) => ({
    send: (frame) => setImmediate(() => wire.emit(to, frame)),
    onFrame: (listener) => wire.on(from, listener),
    onClose: (listener) => wire.on('close', listener),
  });
  service.connect(end('up', 'down'));
  const client = createClient(end('down', 'up'), (error) => {
    throw error;
  });
  return withHelpers({ ...client, disconnect: () => wire.emit('close') });
}

/**
 * The real service, on real SQLite and task processes from the last build, with one window connected.
 * A saved file arrives as the `download` event.
 */
export async function startTestService(dataFolder = temporaryFolder()) {
  const log = createLog(dataFolder);
  const service = await startService({ dataFolder, log, spawnTaskProcess: () => forkTaskProcess(log.write) });
  onTestFinished(() => service.close());
  return { ...connectWindow(service), dataFolder, close: service.close, connectWindow: () => connectWindow(service) };
}
