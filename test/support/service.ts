import { EventEmitter } from 'node:events';
import { onTestFinished } from 'vitest';
import { createLog } from '#main/service/log.ts';
import { startService } from '#main/service/service.ts';
import { forkTaskProcess } from '#main/tasks/child-process.ts';
import { createClient } from '#shared/api/transport/client.ts';
import { withHelpers } from './client-helpers.ts';
import { temporaryFolder } from './temporary-folder.ts';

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
