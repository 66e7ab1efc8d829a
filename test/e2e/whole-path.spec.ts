import { readFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { dropFiles } from './support/drop.ts';
import { expect, test } from './support/fixtures.ts';
import { button, goTo } from './support/grid.ts';

// On paper: the first two earn 500 and 400 and end at 30 on a press each. The third costs more than it brings.
const orders = ['orders.csv', 'Order,Product,Revenue,Due\n00123,Cap,600,100\n=7*6,Lid,450,100\nLoss,Cap,20,100\n'];
const routing = ['routing.csv', 'Product,Machine,Time,Cost\nCap,Press 1,30,100\nLid,Press 2,20,50\n'];

async function exportAs(app, format) {
  await button(app.page, 'Export').click();
  return readFileSync(await app.savedFile(() => app.page.getByRole('menuitem', { name: format, exact: true }).click()));
}

test('order files become an exported schedule, which is still there after a restart @both', async ({ app, page }) => {
  await expect(button(page, 'Try the sample plant')).toBeVisible();
  await dropFiles(page, orders, routing);
  await button(page.getByRole('dialog'), 'Import').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await goTo(page, 'Plan');
  await button(page.getByRole('main'), 'Plan').click();
  await expect(page.getByTestId('profit')).toContainText('900');
  await expect(page.getByTestId('accepted')).toContainText('2 of 3');
  await expect(button(page, 'Stop')).toBeHidden();

  const { Sheets } = read(await exportAs(app, /^Excel workbook/));
  const ordersOn = (sheet) => utils.sheet_to_json(Sheets[sheet]).map((row) => row.Order);
  expect([ordersOn('Schedule'), ordersOn('Rejected')]).toEqual([['00123', '=7*6'], ['Loss']]);

  const restarted = await app.restart();
  await goTo(restarted, 'Plan');
  await expect(restarted.getByTestId('profit')).toContainText('900');
  const rows = (await exportAs(app, 'CSV')).toString().trim().split('\r\n');
  expect(rows.map((row) => row.split(',').slice(0, 8).join())).toEqual([
    'order,machine,changeover_start,start,end,due,late,profit',
    '00123,Press 1,0,0,30,100,0,500',
    "'=7*6,Press 2,0,0,20,100,0,400",
  ]);
});
