import { expect } from './fixtures.ts';

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export async function goTo(page, view) {
  await button(page.getByRole('navigation', { name: 'Main' }), view).click();
  await expect(page.getByRole('heading', { level: 1, name: view })).toBeVisible();
}

export async function scenarioMenu(page, item) {
  await page.getByRole('button', { name: /^Scenario: / }).click();
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

/** Rows and columns count from 1, as the planner sees them. */
export const cell = (page, row, column) =>
  page.locator(`[role=grid] [aria-rowindex="${row + 1}"] [aria-colindex="${column + 1}"]`);

/** Types as a planner would: a tab is the Tab key, and a line break is Enter. */
export async function type(page, text) {
  for (const part of text.split(/([\t\n])/)) {
    if (part === '\t' || part === '\n') await page.keyboard.press(part === '\t' ? 'Tab' : 'Enter');
    else await page.keyboard.type(part);
  }
}

export async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+V');
}

export async function expectRow(page, row, texts) {
  for (const [at, text] of texts.entries()) await expect(cell(page, row, at + 1)).toHaveText(text);
}
