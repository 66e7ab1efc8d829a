import { onTestFinished } from 'vitest';
import { connectTo } from '#main/hosts/browser/running-copy.ts';
import { startBrowserHost } from './browser-host.ts';
import { withHelpers } from './client-helpers.ts';

/** The built app in a process of its own, with one window's client. It is killed when the test ends. */
export async function startHostedApp(dataFolder, options) {
  const host = await startBrowserHost(dataFolder, options);
  onTestFinished(() => host.stop('SIGKILL'));
  return { ...withHelpers(await connectTo(host.address)), ...host };
}
