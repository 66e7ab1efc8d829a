import { readFileSync } from 'node:fs';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test('saves the template, and keeps a scenario over a restart @both', async ({ app, page }) => {
  const template = await app.savedFile(() => page.getByRole('button', { name: 'Download a template' }).click());
  expect(template).toMatch(/Orderfront template\.xlsx$/);
  expect(readFileSync(template, 'latin1')).toMatch(/^PK/);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Try the sample plant' }).click();
  await expect(page.getByRole('navigation').first()).toBeVisible();

  const restarted = await app.restart();
  await expect(restarted.getByText('Sample plant', { exact: true }).first()).toBeVisible();
});
