import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { _electron, expect } from '@playwright/test';

export const electronPath = () => createRequire(import.meta.url)('electron');

/** Stands in for the user at the native save dialog, who takes the name that is offered. */
function answerSaveDialogs({ dialog }) {
  dialog.showSaveDialog = (_window, { defaultPath }) =>
    new Promise((resolve) => {
      globalThis.saveDialog = { name: defaultPath.split(/[\\/]/).at(-1), resolve };
    });
}

/** The app in real Electron. */
export async function launchOnDesktop({ contextOptions, dataFolder, saveFolder, files, appPath = '.', flags = [] }) {
  const { locale, timezoneId, colorScheme, viewport } = contextOptions;
  const args = [appPath, `--data-dir=${dataFolder}`, `--lang=${locale}`, ...flags, ...files];
  const electron = await _electron.launch({ executablePath: electronPath(), args, locale, timezoneId, colorScheme });
  const page = await electron.firstWindow();
  await electron.evaluate(answerSaveDialogs);

  /** Runs `action`, and gives the dialog that it opens the path made from the offered name. */
  async function saveAs(action, pathOf) {
    await electron.evaluate(() => (globalThis.saveDialog = undefined));
    await action();
    const offeredName = () => electron.evaluate(() => globalThis.saveDialog?.name);
    await expect.poll(offeredName).toBeTruthy();
    const filePath = pathOf(await offeredName());
    await electron.evaluate((_, filePath) => globalThis.saveDialog.resolve({ filePath }), filePath);
    return filePath;
  }

  return {
    page,
    electron,
    saveAs,
    async load() {
      await page.waitForLoadState();
      if (viewport) await page.setViewportSize(viewport);
    },
    async savedFile(action) {
      const path = await saveAs(action, (name) => {
        rmSync(join(saveFolder, name), { force: true });
        return join(saveFolder, name);
      });
      await expect.poll(() => existsSync(path)).toBe(true);
      return path;
    },
    chooseMenuItem: (id) =>
      electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id),
    close: () => electron.close(),
  };
}
