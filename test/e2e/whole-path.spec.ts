import { readFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { dropFiles } from './support/drop.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { button, goTo } from './support/grid.ts';
import { fillIn } from './support/plan.ts';

// One press. The first order earns 400 in two hours, the second 250 in four, and the third would lose 50.
const orders = `Order;Product;Quantity;Unit price;Due date;Late cost per day;Note
00123;Cap;120;5,00;24.03.2027;50;rush
=7*6;Cap;240;2,50;25.03.2027;50;
00125;Cap;60;1,25;26.03.2027;50;
`;
const routing = 'Product,Machine,Time per unit (min),Cost,Cost per hour\nCap,Press 1,1,50,75\n';

async function exported(app, format) {
  await button(app.page, 'Export').click();
  return readFileSync(await app.savedFile(() => app.page.getByRole('menuitem', { name: format }).click()));
}

test('order files become an exported schedule, and data and run outlast a restart @both', async ({ app }) => {
  let { page } = app;
  await expect(page.getByText('Drop your order files here')).toBeVisible();
  await dropFiles(page, ['routing.csv', routing], ['week 12.csv', orders]);
  const dialog = page.getByRole('dialog', { name: 'Import' });
  await expect(button(dialog, 'Import')).toBeFocused();
  await dialog.getByLabel('Plan starts').fill('soon');
  await button(dialog, 'Import').click();
  await expect(dialog.getByLabel('Plan starts')).toBeFocused();
  await dialog.getByLabel('Time zone').selectOption('Europe/Berlin');
  await dialog.getByLabel('Plan starts').fill('2027-03-22 06:00');
  // The reading for the new zone brings another default start, which must not replace the typed one.
  await expect(dialog.getByRole('status')).toContainText('Ready');
  await button(dialog, 'Import').click();

  await fillIn(page, 'Finish by', '26/03/2027');
  await button(page, 'Advanced').click();
  await fillIn(page, 'Seed', '7');
  await button(page, 'Done').click();
  await button(page, 'Plan 3 orders').click();
  await page.getByRole('button', { name: 'Most profit' }).click();
  await expect(button(page, 'Stop')).toBeHidden();
  await expect(page.getByTestId('accepted')).toContainText('2 of 3');
  await expect(page.getByTestId('finish')).toContainText(/22 Mar.*12:00/);
  await expect(page.getByRole('application', { name: 'Gantt chart' })).toBeVisible();
  await expectAccessible(page);

  const { Sheets } = read(await exported(app, /^Excel workbook/));
  const schedule = utils.sheet_to_json(Sheets.Schedule).sort((a, b) => b.Profit - a.Profit);
  expect(schedule).toMatchObject([
    { Order: '00123', Machine: 'Press 1', Profit: 400, Note: 'rush' },
    { Order: '=7*6', Machine: 'Press 1', Profit: 250 },
  ]);
  expect(utils.sheet_to_json(Sheets.Rejected)).toMatchObject([
    { Order: '00125', Reason: expect.stringContaining('loses money'), 'Break-even price': expect.any(Number) },
  ]);
  const csv = String(await exported(app, /^CSV$/));
  expect(csv).toContain(',Press 1,2027-03-22T06:00:00+01:00,');

  page = await app.restart();
  await expect(page.getByRole('button', { name: /week 12/ })).toBeVisible();
  await goTo(page, 'Orders');
  await expect(page.getByRole('gridcell', { name: '=7*6' })).toBeVisible();
  await goTo(page, 'Plan');
  await expect(page.getByTestId('accepted')).toContainText('2 of 3');
  expect(String(await exported(app, /^CSV$/))).toBe(csv);
  await expect(page.getByRole('textbox', { name: 'Finish by' })).toHaveValue('26/03/2027');
  await button(page, 'Advanced').click();
  await expect(page.getByRole('textbox', { name: 'Seed' })).toHaveValue('7');
});
