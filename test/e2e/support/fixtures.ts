import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { findChromium } from '../../../scripts/programs.ts';
import { launchInBrowser } from './browser-app.ts';
import { launchOnDesktop } from './desktop-app.ts';

export { expect };

const CHROMIUM_FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];

/**
 * `page` shows the app on a fresh data folder. `app` has:
 * - `restart({ files?, whileClosed? })`: closes the app, starts it on the same data and returns the new page
 * - `savedFile(action)`: runs an action that saves a file, and returns that file's path
 * - `dataFolder`, `folder` (for the test's own files), `isDesktop`, and what browser-app.ts or desktop-app.ts adds
 *
 * An uncaught error in the page fails the test.
 */
export const test = base.extend({
  launchOptions: [{ executablePath: findChromium(), args: CHROMIUM_FLAGS }, { scope: 'worker' }],
  locale: 'en-GB',
  timezoneId: 'Europe/Berlin',

  // Started only where it is used, unlike Playwright's own `browser`.
  sharedBrowser: [
    async ({ playwright, launchOptions }, use, { project }) => {
      const browser = project.name === 'chromium' ? await playwright.chromium.launch(launchOptions) : null;
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  app: async ({ sharedBrowser: browser, locale, timezoneId, colorScheme, viewport }, use, testInfo) => {
    const isDesktop = !browser;
    testInfo.skip(isDesktop && Boolean(process.env.ORDERFRONT_NO_ELECTRON), process.env.ORDERFRONT_NO_ELECTRON);
    const folder = mkdtempSync(join(tmpdir(), 'orderfront-'));
    const [dataFolder, saveFolder] = [join(folder, 'data'), join(folder, 'saved')];
    mkdirSync(saveFolder);
    const options = { browser, contextOptions: { locale, timezoneId, colorScheme, viewport }, dataFolder, saveFolder };
    const pageErrors = [];
    const app = { folder, dataFolder, isDesktop, restart };

    async function start(launch) {
      Object.assign(app, await (isDesktop ? launchOnDesktop : launchInBrowser)({ ...options, files: [], ...launch }));
      app.page.setDefaultTimeout(30_000);
      app.page.on('pageerror', (error) => pageErrors.push(error.stack));
      await app.load();
      return app.page;
    }

    async function restart({ whileClosed, ...launch } = {}) {
      await app.close();
      await whileClosed?.();
      return start(launch);
    }

    await start();
    await use(app);
    if (testInfo.status !== testInfo.expectedStatus) {
      await app.page.screenshot({ path: testInfo.outputPath('failure.png'), timeout: 5000 }).catch(() => {});
    }
    await app.close();
    rmSync(folder, { recursive: true, force: true });
    expect(pageErrors).toEqual([]);
  },

  page: ({ app }, use) => use(app.page),
});

/** No violation of WCAG 2.1 A or AA on the page as it is now, once its fades and slides have ended. */
export async function expectAccessible(page) {
  await page.evaluate(async () => {
    const ending = document.getAnimations().filter(({ effect }) => effect.getComputedTiming().endTime < Infinity);
    await Promise.allSettled(ending.map((animation) => animation.finished));
  });
  // Outside legacy mode axe opens a second page, which the desktop app does not allow.
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'], preload: false })
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'])
    .setLegacyMode()
    .analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  expect(found).toEqual([]);
}
