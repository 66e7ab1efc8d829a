import { bookOf } from '../support/book.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { button, cell, expectRow, goTo, paste, scenarioMenu, type } from './support/grid.ts';
import { openBook } from './support/plan.ts';

async function startEmpty(page) {
  await button(page, 'Start empty').click();
  await button(page, 'Create').click();
  await expect(page.getByRole('textbox', { name: 'Order, row 1' })).toBeFocused();
}

async function openSample(page) {
  await button(page, 'Try the sample plant').click();
  await expect(cell(page, 1, 1)).toBeVisible();
}

test('a planner types and pastes a small shop, and finds it again after a restart', async ({ app, page }) => {
  await startEmpty(page);
  await type(page, 'A-1\tAcme\tCap\t1,200\t900\t\t24/3/27\n');
  await paste(page, 'Order\tCustomer\tProduct\tQuantity\r\n00123\tBolt\tLid\t5\r\nA-3\tBolt\tCap\t7\r\n');
  await expectRow(page, 1, ['A-1', 'Acme', 'Cap', '1,200', '900.00', '', '24 Mar 2027']);
  await expectRow(page, 2, ['00123', 'Bolt', 'Lid', '5']);

  await goTo(page, 'Machines');
  await type(page, 'Lathe\nMill\n');
  await goTo(page, 'Routing');
  await type(page, '\t1:30\t2\n');
  await expectRow(page, 1, ['Cap', '90', '2']);
  await expectAccessible(page);

  await goTo(page, 'Calendar');
  await type(page, 'lathe\t22\t6\n');
  await cell(page, 1, 8).getByRole('img').click();
  await expect(page.getByRole('region', { name: 'Working week' })).toContainText(/Lathe\s*32 h\s*Mill\s*168 h/);
  await expectAccessible(page);

  await goTo(page, 'Orders');
  await page.getByRole('button', { name: /^Data check/ }).click();
  await page.getByRole('button', { name: /00123.*No machine can make it/ }).click();
  await expect(cell(page, 2, 1)).toHaveAttribute('aria-selected', 'true');
  await expectAccessible(page);

  const restarted = await app.restart();
  await goTo(restarted, 'Routing');
  await expectRow(restarted, 1, ['Cap', '90', '2']);
  await expectRow(restarted, 2, ['Lid', '', '']);
});

test('a bad value is explained and kept for mending, and a bad paste changes nothing', async ({ page }) => {
  await openSample(page);
  await cell(page, 1, 4).click();
  await type(page, '8O0\n');
  await expect(page.getByRole('alert')).toHaveText('"8O0" is not a number. Write it like 1234.5.');
  await cell(page, 5, 2).click();
  await expect(page.getByRole('textbox', { name: 'Quantity, row 1' })).toHaveValue('8O0');
  await expectAccessible(page);
  await page.keyboard.press('ControlOrMeta+A');
  await type(page, '800\n');
  await expect(cell(page, 1, 4)).toHaveText('800');

  const before = await cell(page, 2, 4).textContent();
  await paste(page, '10\n-2\n');
  await expect(page.getByRole('alert')).toContainText('Nothing was changed. Row 3, Quantity: "-2" is below zero.');
  await expect(cell(page, 2, 4)).toHaveText(before);

  await cell(page, 2, 1).click();
  await type(page, `${await cell(page, 1, 1).textContent()}\n`);
  await expect(page.getByRole('grid').locator('..').getByRole('alert')).toContainText('Another order is called');
});

test('a planner fills down, copies, sorts, filters, deletes and undoes by keyboard', async ({ page }) => {
  await openSample(page);
  const second = await cell(page, 2, 2).textContent();
  await type(page, '\tZeta & Co\n');
  for (const key of [
    'ArrowUp',
    'ArrowRight',
    'Shift+ArrowDown',
    'Shift+ArrowDown',
    'ControlOrMeta+D',
    'ControlOrMeta+C',
  ]) {
    await page.keyboard.press(key);
  }
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^(Zeta & Co\r?\n){3}$/);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(cell(page, 2, 2)).toHaveText(second);
  await page.keyboard.press('ControlOrMeta+Y');
  await expect(cell(page, 3, 2)).toHaveText('Zeta & Co');

  await cell(page, 3, 2).click({ button: 'right' });
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await page.getByRole('menuitem', { name: /^Copy/ }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^(Zeta & Co\r?\n){3}$/);

  await page.keyboard.press('Shift+F10');
  await expectAccessible(page);
  await page.getByRole('menuitem', { name: 'Sort by Customer, rising' }).press('Enter');
  await page.keyboard.press('ControlOrMeta+ArrowDown');
  await expect(cell(page, 120, 2)).toHaveText('Zeta & Co');

  await page.keyboard.press('ControlOrMeta+F');
  await type(page, 'zeta\n');
  await expect(page.getByText('3 of 120 orders')).toBeVisible();
  await page.keyboard.press('End');
  await page.keyboard.press('Space');
  await expect(cell(page, 1, 1)).toContainText('Done');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.press('Delete');
  await expect(page.getByText('0 of 117 orders')).toBeVisible();
  await button(page, 'Undo: Delete 3 orders').click();
  await expect(page.getByText('3 of 120 orders')).toBeVisible();
});

test('markup in a name stays text in every grid, and a renamed machine is renamed in all', async ({ page }) => {
  const markup = '<img src=x onerror=alert(1)><b>A</b>';
  await startEmpty(page);
  await paste(page, `${markup}\t${markup}`);
  await goTo(page, 'Machines');
  await paste(page, `M1\t\t\t\t${markup}`);
  await goTo(page, 'Routing');
  await type(page, '\t5\n');
  await goTo(page, 'Calendar');
  await paste(page, 'M1\t6\t14');
  await button(page, 'Holidays and maintenance').click();
  await paste(page, 'M1\t1/1/2030\t2/1/2030');
  await button(page, 'Changeovers').click();
  await paste(page, `M1\t*\t${markup}\t10`);
  await goTo(page, 'Machines');
  await cell(page, 1, 1).click();
  await type(page, `${markup}\n`);

  async function expectText(row, ...columns) {
    for (const column of columns) await expect(cell(page, row, column)).toContainText(markup);
    await expect(page.getByRole('main').locator('img, b')).toHaveCount(0);
  }
  await expectText(1, 1, 5);
  await expectAccessible(page);
  await goTo(page, 'Orders');
  await page.getByRole('button', { name: /^Data check/ }).click();
  await expectText(1, 1, 2);
  await goTo(page, 'Routing');
  await expectText(0, 2);
  await expectText(1, 1);
  await button(page, 'Rows').click();
  await expectText(1, 2, 3);
  await goTo(page, 'Calendar');
  for (const table of ['Shifts', 'Holidays and maintenance', 'Changeovers']) {
    await button(page, table).click();
    await expectText(1, 1);
  }
});

test('a second tab sees each edit, and cannot overwrite one unseen', async ({ app, page }) => {
  await openSample(page);
  const other = await app.openSecondTab();
  await cell(other, 1, 2).click();
  await type(other, 'Second');
  await cell(page, 1, 2).click();
  await type(page, 'First\n');
  await expect(cell(other, 1, 2)).toHaveText('First');
  await type(other, '\n');
  await expect(other.getByRole('alert')).toContainText('Another window changed this cell to "First"');
  await type(other, '\n');
  await expect(cell(page, 1, 2)).toHaveText('Second');
});

test.describe('in German', () => {
  test.use({ locale: 'de-DE', colorScheme: 'dark' });

  test('numbers and dates are typed and shown the German way, in a book of dates or of plain numbers', async ({
    page,
  }) => {
    await startEmpty(page);
    await type(page, 'A\t\t\t1.200\t99,5\t\t3.4.27 14:30\n');
    await expectRow(page, 1, ['A', '', '', '1.200', '99,50', '', '03.04.2027, 14:30']);
    await expectAccessible(page);

    await scenarioMenu(page, 'New scenario…');
    await type(page, 'Plain\n');
    await expect(button(page, 'Scenario: Plain')).toBeVisible();
    await goTo(page, 'Settings');
    await page.getByLabel('Times are').selectOption('Plain numbers');
    await page.getByLabel('Time unit').selectOption('hours');
    await page.getByLabel('Currency').fill('eur');
    await page.getByLabel('Assumed late cost').fill('viel');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText('"viel" is not a number');
    await expectAccessible(page);
    await goTo(page, 'Orders');
    await type(page, 'A\t\t\t\t\t\t12,5\n');
    await expect(cell(page, 0, 5)).toHaveText('Revenue (EUR)');
    await expect(cell(page, 0, 7)).toHaveText('Due (h)');
    await expect(cell(page, 1, 7)).toHaveText('12,5');
  });
});

test('changeovers are edited as a matrix, which shows what a * gives each pair', async ({ page }) => {
  const orders = ['Blue', 'Red'].map((family) => ({ id: family, family }));
  const changeovers = [{ from: '*', to: '*', time: 30, cost: 5 }];
  await openBook(page, bookOf({ orders, machines: [{ id: 'M1' }], changeovers }));
  await goTo(page, 'Calendar');
  await button(page, 'Changeovers').click();
  await page.getByLabel('Show changeovers as').selectOption('Matrix of times');
  await expectRow(page, 1, ['Blue', '', '30', '30']);
  await cell(page, 2, 2).click();
  await type(page, '1h\n');
  await page.getByLabel('Machine', { exact: true }).selectOption('M1');
  await expectRow(page, 2, ['Red', '60', '', '30']);
  await cell(page, 1, 3).click();
  await type(page, '10\n');
  await expectAccessible(page);
  await page.getByLabel('Show changeovers as').selectOption('List');
  await expectRow(page, 2, ['All machines', 'Red', 'Blue', '60', '5.00']);
  await expectRow(page, 3, ['M1', 'Blue', 'Red', '10', '5.00']);
});
