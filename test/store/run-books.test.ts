import { expect, it, onTestFinished } from 'vitest';
import { insertBook } from '#main/store/books.ts';
import { readRunBook } from '#main/store/run-books.ts';
import { deleteRuns, insertRun } from '#main/store/runs.ts';
import { deleteScenario } from '#main/store/scenarios.ts';
import { openStore } from '#main/store/store.ts';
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
