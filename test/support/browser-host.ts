import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/**
 * Starts the built browser host, and waits for its address. `wrapper` is a command to start it through.
 * Fails with the exit status and standard error where the host ends first.
 */
export async function startBrowserHost(dataFolder, { files = [], env = {}, wrapper = [] } = {}) {
  const [command, ...args] = [...wrapper, process.execPath, 'out/main/browser.cjs', '--data-dir', dataFolder, ...files];
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const exited = once(child, 'exit');
  const address = await new Promise((resolve, reject) => {
    createInterface(child.stdout).once('line', resolve);
    child.once('close', (status) => reject(Object.assign(new Error(stderr), { status })));
  });
  return {
    address,
    pid: child.pid,
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
