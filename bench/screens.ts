import { parseArgs } from 'node:util';
import type { Page } from '@playwright/test';
import { generateProblem } from '#main/study/generate-problem.ts';
import { bookFromProblem } from '#shared/book/from-problem.ts';
import { timeKeys, timeScrolling, type Timing } from './screens/measure.ts';
import { withApp } from './screens/open-app.ts';

/** Times the screens on a generated book, at 1920 × 1080 and with no graphics card. */

const { values } = parseArgs({
  options: { orders: { type: 'string', default: '10000' }, machines: { type: 'string', default: '100' } },
});

function report(action: string, { steps, cpu }: Timing): void {
  const sorted = steps.toSorted((a, b) => a - b);
  const figures = [0.5, 0.95].map((share) => sorted[Math.floor(share * sorted.length)]).concat(cpu);
  console.log(`| ${action} | ${figures.map((figure) => figure.toFixed(1)).join(' | ')} |`);
}

const goTo = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('button', { name, exact: true }).click();
const repeat = (times: number, ...keys: string[]) => Array.from({ length: times }, () => keys).flat();

async function timePlanScreen(page: Page): Promise<void> {
  const button = (name: string) => page.getByRole('main').getByRole('button', { name, exact: true });
  await goTo(page, 'Plan');
  await button('Plan').click();
  await button('Stop').waitFor();
  await button('Plan').waitFor();

  const plans = Number(await page.getByRole('slider').getAttribute('aria-valuemax'));
  if (plans < 2) throw new Error('The run found no plans to choose between. Try again on a quieter computer.');

  // The plans at this end of the front hold most orders.
  await button('Most profit').click();
  report('Choose a plan', await timeKeys(page.getByRole('slider'), repeat(15, 'ArrowLeft', 'End')));

  const gantt = page.getByRole('application', { name: 'Gantt chart' });
  report('Scroll the whole Gantt down', await timeScrolling(gantt, { left: 0, top: 24 }));
  report('Zoom the Gantt', await timeKeys(gantt, [...repeat(5, '+', '+', '+', '-', '-', '-'), '+', '+', '+']));
  report('Scroll the zoomed Gantt sideways', await timeScrolling(gantt, { left: 40, top: 0 }));
  await gantt.press('ArrowRight');
  await gantt.press('Space');
  report('Move an order one place', await timeKeys(gantt, repeat(30, 'ArrowRight')));
  await gantt.press('Escape');
}

async function timeGrids(page: Page): Promise<void> {
  const scroller = page.locator('.grid-scroller');
  const field = scroller.getByRole('textbox');
  await goTo(page, 'Orders');
  await page.getByRole('button', { name: /^Data check/ }).waitFor();
  report('Scroll the orders', await timeScrolling(scroller, { left: 0, top: 40 }));
  report('Move down one order', await timeKeys(field, repeat(60, 'ArrowDown')));

  await goTo(page, 'Routing');
  await page.getByRole('grid', { name: 'Routing matrix' }).waitFor();
  report('Scroll the matrix down', await timeScrolling(scroller, { left: 0, top: 40 }));
  if (await scroller.evaluate(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)) {
    report('Scroll the matrix sideways', await timeScrolling(scroller, { left: 40, top: 0 }));
  }
}

const problem = generateProblem({ orders: Number(values.orders), machines: Number(values.machines), seed: 1 });
console.log(`${values.orders} orders on ${values.machines} machines; milliseconds a step or a frame\n`);
console.log('| Action | Median | 95th percentile | CPU |\n|---|--:|--:|--:|');
await withApp(bookFromProblem(problem), async (page) => {
  await timeGrids(page);
  await timePlanScreen(page);
});
