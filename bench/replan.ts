import { parseArgs } from 'node:util';
import { solve } from '#main/solver/solve.ts';
import { checkPromisesTask } from '#main/tasks/released.ts';
import { solveTask } from '#main/tasks/solve.ts';
import { unpackFront } from '#shared/api/packed-front.ts';
import type { Book } from '#shared/book/book.ts';
import { momentAt } from '#shared/book/clock.ts';
import { compile } from '#shared/book/compile.ts';
import { applyEdit } from '#shared/book/edit.ts';
import { sampleBook, sampleJobShop } from '#shared/book/sample.ts';
import { evaluate } from '#shared/planning/evaluate.ts';
import { balancedIndex } from '#shared/planning/front.ts';
import { layoutOf } from '#shared/planning/plan.ts';
import type { SolveSettings } from '#shared/planning/solve-settings.ts';
import { proposeProgress } from '#shared/release/progress.ts';
import { acceptSlipsEdit } from '#shared/release/promises.ts';
import { floorChanges } from '#shared/release/release-changes.ts';
import { releaseEdit } from '#shared/release/release-edit.ts';
import { releasedPlanOf } from '#shared/release/released-plan.ts';
import { replanEdit } from '#shared/release/replan-edit.ts';
import { largeJobShop } from './screens/large-job-shop.ts';

/** Releases a plan, lets a day pass with or without a breakdown, and times the replan as the app makes it. */

const { values } = parseArgs({ options: { effort: { type: 'string' }, only: { type: 'string' } } });
const SETTINGS: SolveSettings = { algorithm: 'auto', seed: 1, ...(values.effort && { effort: Number(values.effort) }) };
const DAY = 1440;

/** The balanced plan leaves orders out, which the replan can add. */
async function releaseBalanced(book: Book): Promise<Book> {
  const { front } = await solve(compile(book).problem, SETTINGS);
  return applyEdit(book, releaseEdit(book, layoutOf(front[balancedIndex(front)]), 0));
}

/** All but the last sixth of the orders are released, and those arrive afterwards. */
async function releaseMost(book: Book): Promise<Book> {
  const first = { ...book, orders: book.orders.slice(0, (book.orders.length * 5) / 6) };
  const { front } = await solve(
    compile({ ...first, settings: { ...book.settings, acceptAll: true } }).problem,
    SETTINGS,
  );
  return applyEdit(book, releaseEdit(book, layoutOf(front[front.length - 1]), 0));
}

const PLANTS: [name: string, release: () => Promise<Book>][] = [
  ['sample plant', () => releaseBalanced(sampleBook())],
  ['sample job shop', () => releaseBalanced(sampleJobShop())],
  ['large job shop', () => releaseMost(largeJobShop(1200))],
];

/** The machine with the most released work is down for two days. */
function breakdownIn(book: Book) {
  const { schedule } = releasedPlanOf(book);
  const workOn = (id: string) => schedule.reduce((sum, row) => sum + (row.machine === id ? row.end - row.start : 0), 0);
  const [machine] = book.machines.map(({ id }) => id).sort((a, b) => workOn(b) - workOn(a));
  return { machine, from: momentAt(book.settings, DAY), to: momentAt(book.settings, 3 * DAY) };
}

async function measure(released: Book, isBroken: boolean) {
  const began = performance.now();
  const seconds = () => Number(((performance.now() - began) / 1000).toFixed(2));
  const replan = {
    now: DAY,
    progress: proposeProgress(released)(DAY),
    breakdowns: isBroken ? [breakdownIn(released)] : [],
  };
  const progressed = applyEdit(released, replanEdit(released, replan));
  const { slips, layout } = await checkPromisesTask({ book: progressed, settings: SETTINGS });
  const checked = seconds();
  const book = applyEdit(progressed, acceptSlipsEdit(progressed, slips));
  let firstPlans: number | undefined;
  const outcome = await solveTask(
    { book, settings: SETTINGS, fromPlans: [layout] },
    { onProgress: ({ front }) => front && (firstPlans ??= seconds()) },
  );
  const all = seconds();
  const front = unpackFront(outcome.front);
  const gaps = front.map(({ ceiling, profit }) => (100 * ((ceiling ?? Infinity) - profit)) / Math.abs(ceiling ?? 1));
  const { problem } = compile(book);
  const moves = front.map(
    (plan) => floorChanges(book, evaluate(problem, layoutOf(plan))).filter(({ kind }) => kind === 'moved').length,
  );
  const fresh = (await solve(problem, SETTINGS)).front;
  // A new run proves ceilings only at its own finishes, so the replan's are compared with those of the next later one.
  const looser = front.flatMap(({ makespan, ceiling }) => {
    const later = fresh.find((plan) => plan.makespan >= makespan)?.ceiling;
    return later && ceiling && makespan >= fresh[0].makespan ? [(100 * (ceiling - later)) / Math.abs(later)] : [];
  });
  const range = (numbers: number[], digits = 0) =>
    [Math.min(...numbers), Math.max(...numbers)].map((each) => each.toFixed(digits)).join(' to ');
  return {
    operations: releasedPlanOf(released).schedule.length,
    slips: slips.length,
    'promises checked, s': checked,
    'first plans, s': firstPlans,
    'all, s': all,
    plans: front.length,
    profit: range(front.map(({ profit }) => profit)),
    'below ceiling, %': range(gaps, 1),
    "ceiling above a new run's, %": looser.length > 0 ? range(looser, 1) : '',
    moves: range(moves),
  };
}

const rows = [];
for (const [plant, release] of PLANTS.filter(([name]) => name.includes(values.only ?? ''))) {
  const released = await release();
  for (const isBroken of [false, true])
    rows.push({ plant, breakdown: isBroken, ...(await measure(released, isBroken)) });
}
console.table(rows);
