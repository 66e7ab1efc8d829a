import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { button, cell, goTo, scenarioMenu, type } from './support/grid.ts';

async function editSample(page, customer) {
  await cell(page, 1, 2).click();
  await type(page, `${customer}\n`);
}

test('a what-if copy is edited, saved to a file, deleted and opened again', async ({ app, page }) => {
  await button(page, 'Try the sample plant').click();
  const original = await cell(page, 1, 2).textContent();
  await scenarioMenu(page, 'Duplicate for a what-if…');
  await expectAccessible(page);
  await type(page, 'Copy\n');
  await expect(button(page, 'Scenario: Copy')).toBeVisible();
  await editSample(page, 'Only in the copy');
  await scenarioMenu(page, 'Rename…');
  await type(page, 'Night shift\n');
  await expect(button(page, 'Scenario: Night shift')).toBeVisible();
  expect(await app.savedFile(() => scenarioMenu(page, 'Export the data as a workbook'))).toMatch(
    /Night shift.*\.xlsx$/,
  );
  const file = await app.savedFile(() => scenarioMenu(page, 'Save to a file'));

  await scenarioMenu(page, 'Delete…');
  await button(page, 'Delete scenario').click();
  await expect(cell(page, 1, 2)).toHaveText(original);

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), scenarioMenu(page, 'Open a scenario file…')]);
  await chooser.setFiles(file);
  await expect(cell(page, 1, 2)).toHaveText('Only in the copy');
  await scenarioMenu(page, 'Sample plant');
  await expect(cell(page, 1, 2)).toHaveText(original);
});

test('a backup is restored by choice, and offered where the database is damaged', async ({ app, page }) => {
  async function restoreOwnBackup(window) {
    await button(window.getByRole('row', { name: /Made by you/ }), 'Restore…').click();
    await button(window, 'Restore this backup').click();
    await expect(cell(window, 1, 2)).toHaveText('Backed up');
  }
  await button(page, 'Try the sample plant').click();
  await editSample(page, 'Backed up');
  await button(page, 'Backups').click();
  await button(page, 'Back up now').click();
  await expect(page.getByRole('row', { name: /Made by you/ })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Close').click();
  await editSample(page, 'A mistake');
  await button(page, 'Backups').click();
  await restoreOwnBackup(page);

  const database = readdirSync(app.dataFolder).find((name) => /\.(db|sqlite3?)$/.test(name));
  const restarted = await app.restart({
    whileClosed: () => writeFileSync(join(app.dataFolder, database), 'not a database'.repeat(500)),
  });
  await expect(restarted.getByRole('alert')).toContainText('Your data could not be read');
  await restoreOwnBackup(restarted);
});

test('the theme is kept, the keys are listed, and a lost connection is explained', async ({ app, page }) => {
  await button(page, 'Try the sample plant').click();
  await button(page, 'Theme: system').click();
  await button(page, 'Theme: light').click();
  await page.keyboard.press('F1');
  await expect(page.getByRole('dialog')).toContainText(/Fill down\s*Ctrl\+D/);
  await expectAccessible(page);

  const restarted = await app.restart();
  await expect(button(restarted, 'Theme: dark')).toBeVisible();
  await expect(restarted.locator('html')).toHaveCSS('color-scheme', 'dark');
  await app.killService();
  await expect(restarted.getByRole('alertdialog')).toContainText('Everything that was saved is safe');
  await expectAccessible(restarted);
});

test('History marks a run out of date, reopens it with its own data, and deletes it', async ({ page }) => {
  await button(page, 'Start empty').click();
  await button(page, 'Create').click();
  await cell(page, 1, 1).click();
  await type(page, 'A\t\t\t\t700\n');
  await goTo(page, 'Machines');
  await type(page, 'M1\n');
  await goTo(page, 'Routing');
  await type(page, '\t60\n');
  await goTo(page, 'Plan');
  await button(page.getByRole('main'), 'Plan').first().click();
  await goTo(page, 'History');
  const run = page.getByRole('row', { name: /Finished/ });
  await expect(run).toContainText('700');
  await expect(run).not.toContainText('Out of date');

  await goTo(page, 'Orders');
  await cell(page, 1, 5).click();
  await type(page, '900\n');
  await goTo(page, 'History');
  await expect(run).toContainText('Out of date');
  await expectAccessible(page);
  await run.getByRole('button', { name: /^Open/ }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Plan');
  await expect(page.getByRole('main')).toContainText('700');

  await goTo(page, 'History');
  await page.getByLabel('Tick all runs').check();
  await button(page, 'Delete ticked runs…').click();
  await button(page, 'Delete 1 run').click();
  await expect(page.getByText('No runs yet')).toBeVisible();
});

test('the desktop’s menus reach the grids and dialogs @desktop', async ({ app, page }) => {
  await button(page, 'Try the sample plant').click();
  const original = await cell(page, 1, 2).textContent();
  await editSample(page, 'Changed');
  await expect(cell(page, 1, 2)).toHaveText('Changed');
  await app.chooseMenuItem('undo');
  await expect(cell(page, 1, 2)).toHaveText(original);
  await app.chooseMenuItem('backups');
  await expect(page.getByRole('dialog', { name: 'Backups' })).toBeVisible();
});
