import { join } from 'node:path';
import { startBrowserHost } from '../../support/browser-host.ts';

/** The app as the browser host serves it. */
export async function launchInBrowser({ browser, contextOptions, dataFolder, saveFolder, files }) {
  const host = await startBrowserHost(dataFolder, { files });
  const context = await browser.newContext({ ...contextOptions, permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  return {
    page,
    async load() {
      await page.goto(host.address);
    },
    async openSecondTab() {
      const tab = await context.newPage();
      await tab.goto(host.address);
      return tab;
    },
    async savedFile(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(saveFolder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    killService: () => host.stop('SIGKILL'),
    async close() {
      await context.close();
      await host.stop();
    },
  };
}
