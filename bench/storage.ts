// The size of a year of daily runs, and how long a large book and front take to store and to send.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '#main/solver/random.ts';
import { solve } from '#main/solver/solve.ts';
import { insertBook, readBook, writeEdit } from '#main/store/books.ts';
import type { Database } from '#main/store/database.ts';
import { readFront, writeFront } from '#main/store/fronts.ts';
import { insertRun } from '#main/store/runs.ts';
import { openStore } from '#main/store/store.ts';
import { generateProblem } from '#main/study/generate-problem.ts';
import { packFront, unpackFront } from '#shared/api/packed-front.ts';
import { decodeFrame, encodeFrame } from '#shared/api/transport/frame.ts';
import type { Book } from '#shared/book/book.ts';
import { bookFromProblem } from '#shared/book/from-problem.ts';
import type { Front } from '#shared/planning/plan.ts';
import type { Problem } from '#shared/planning/problem.ts';

const DAYS = 365;
const settings = { algorithm: 'auto', seed: 1, effort: 2 } as const;

/** Returns the size of the database that `fill` leaves. */
async function megabytesAfter(fill: (db: Database) => void): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'orderfront-bench-'));
  const store = await openStore(folder);
  fill(store.db);
  store.close();
  const { size } = statSync(join(folder, 'orderfront.db'));
  rmSync(folder, { recursive: true });
  return `${(size / 2 ** 20).toFixed(0)} MB`;
}

const addRun = (db: Database, scenarioId: number, book: Book) =>
  insertRun(db, { scenarioId, book, settings, axis: {}, startedAt: Date.now() });

/** The worst case for compression: every plan holds every order, each time shuffled anew. */
function shuffledFront({ orders, machines }: Problem, plans: number): Front {
  const random = new Random(1);
  const places = orders.map((_, place) => place);
  const share = Math.ceil(orders.length / machines.length);
  return Array.from({ length: plans }, () => {
    random.shuffle(places);
    const ids = (number: number) => places.slice(number * share, (number + 1) * share).map((place) => orders[place].id);
    const sequences = Object.fromEntries(machines.map(({ id }, number) => [id, ids(number)]));
    return { makespan: random.next(), profit: random.next(), ceiling: random.next(), sequences };
  });
}

/** Each day has a wholly new book, so runs share nothing. */
function yearOf(front: Front): Promise<string> {
  const bookOfDay = (seed: number) => bookFromProblem(generateProblem({ orders: 200, machines: 20, seed }));
  const packed = packFront(front);
  return megabytesAfter((db) => {
    const scenarioId = insertBook(db, 'Plant', bookOfDay(0));
    for (let day = 1; day <= DAYS; day++) writeFront(db, addRun(db, scenarioId, bookOfDay(day)), packed);
  });
}

function timed<Result>(name: string, work: () => Result): Result {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  console.log(`  ${name}: ${Math.round((user + system) / 1000)} ms of CPU`);
  return result;
}

const daily = generateProblem({ orders: 200, machines: 20, seed: 1 });
const { front } = await solve(daily, settings);
console.log(`A year of daily runs, 200 orders on 20 machines`);
console.log(`  the engine's front of ${front.length} plans: ${await yearOf(front)}`);
console.log(`  1,000 shuffled plans: ${await yearOf(shuffledFront(daily, 1000))}`);

const large = generateProblem({ orders: 10_000, machines: 20, seed: 1 });
const book = bookFromProblem(large);
const largeFront = shuffledFront(large, 200);
console.log(`10,000 orders, ${book.routing.length} routing rows, 200 shuffled plans`);
const size = await megabytesAfter((db) => {
  const scenarioId = timed('store the book', () => insertBook(db, 'Plant', book));
  timed('read and send the book', () => decodeFrame(encodeFrame(readBook(db, scenarioId))));
  timed('save an edit', () => writeEdit(db, scenarioId, { orders: { put: [{ ...book.orders[0], revenue: 1 }] } }));
  const runId = timed('begin a run', () => addRun(db, scenarioId, book));
  const packed = timed('pack the front', () => packFront(largeFront));
  timed('store the front', () => writeFront(db, runId, packed));
  timed('read, send and unpack it', () => unpackFront(decodeFrame(encodeFrame(readFront(db, runId))) as typeof packed));
});
console.log(`  on disk: ${size}`);
