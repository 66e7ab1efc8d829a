import { parentPort, workerData } from 'node:worker_threads';
import { Shop } from '../shop/shop.ts';
import { Meter } from './budget.ts';
import type { FromThread, ThreadSetup, ToThread } from './crew.ts';
import { Hand } from './hand.ts';

const NEWS_INTERVAL_MS = 250;

const { problem, finishBy, single, seed, thread, stopFlag, sendsNews } = workerData as ThreadSetup;
const hand = new Hand(new Shop(problem, finishBy), single, new Meter(stopFlag), seed, thread);
const send = (message: FromThread) => parentPort?.postMessage(message);
let lastSent = 0;

if (sendsNews) {
  hand.searcher.onStage = () => {
    if (performance.now() - lastSent < NEWS_INTERVAL_MS) return;
    lastSent = performance.now();
    send({ news: hand.untold() });
  };
}

parentPort?.on('message', ({ task, plans }: ToThread) => {
  lastSent = performance.now();
  hand.learn(plans);
  send({ report: hand.perform(task) });
});
