import { expect, it, onTestFinished } from 'vitest';
import { Random } from '#main/solver/random.ts';
import { insertBook } from '#main/store/books.ts';
import { writeFront } from '#main/store/fronts.ts';
import { readRunBook } from '#main/store/run-books.ts';
import { deleteRuns, insertRun } from '#main/store/runs.ts';
import { deleteScenario } from '#main/store/scenarios.ts';
import { openStore } from '#main/store/store.ts';
import { generateProblem } from '#main/study/generate-problem.ts';
import { packFront } from '#shared/api/packed-front.ts';
import { bookFromProblem } from '#shared/book/from-problem.ts';
import { ENDLESS, smallShop } from '../support/small-shop.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

it('stores a table once for all the runs that share it, and drops it with the last of them', async () => {
  const { db, close } = await openStore(temporaryFolder());
  onTestFinished(close);
  const scenarioId = insertBook(db, 'Week 12', smallShop());
  const addRun = (book) => insertRun(db, { scenarioId, book, axis: {}, settings: ENDLESS, startedAt: 0 });
  const storedParts = () => db.prepare('SELECT count(*) FROM book_parts').pluck().get();

  const first = addRun(smallShop());
  const ofOneBook = storedParts();
  const second = addRun(smallShop({ due: 5 }));
  expect(storedParts()).toBe(ofOneBook + 1);
  deleteRuns(db, [first]);
  expect(storedParts()).toBe(ofOneBook);
  expect(readRunBook(db, second)).toEqual(smallShop({ due: 5 }));
  deleteScenario(db, scenarioId);
  expect(storedParts()).toBe(0);
});

it('keeps a week of the largest runs of 200 orders within its share of 200 MB a year, and frees it again', async () => {
  const { db, close } = await openStore(temporaryFolder());
  onTestFinished(close);
  const bytes = () => db.pragma('page_count', { simple: true }) * db.pragma('page_size', { simple: true });
  const scenarioId = insertBook(db, 'Week 12', smallShop());
  const before = bytes();

  // A new book each day, and 1,000 plans that share no sequence, so that little compresses.
  const random = new Random(1);
  const runIds = [1, 2, 3, 4, 5, 6, 7].map((seed) => {
    const problem = generateProblem({ orders: 200, machines: 20, seed });
    const ids = problem.orders.map(({ id }) => id);
    const front = Array.from({ length: 1000 }, () => {
      random.shuffle(ids);
      const sequences = Object.fromEntries(
        problem.machines.map(({ id }, at) => [id, ids.slice(10 * at, 10 * at + 10)]),
      );
      return { makespan: random.next(), profit: random.next(), ceiling: random.next(), sequences };
    });
    const runId = insertRun(db, {
      scenarioId,
      book: bookFromProblem(problem),
      axis: {},
      settings: ENDLESS,
      startedAt: 0,
    });
    writeFront(db, runId, packFront(front));
    return runId;
  });
  expect(((bytes() - before) * 365) / 7).toBeLessThan(200e6);
  deleteRuns(db, runIds);
  expect(bytes()).toBe(before);
});
