import type { Progress } from '#shared/planning/solve-settings.ts';
import { Archive } from '../search/archive.ts';
import type { Candidate, Shop } from '../shop/shop.ts';
import type { Publisher } from './publisher.ts';

const MOST_PLANS = 120;
/** Orders in all the plans of one preview, so that showing a large problem does not slow its search. */
const MOST_ORDERS_SHOWN = 200_000;
/** Previews wait this many times as long as they take to make. */
const REST_FACTOR = 20;
const LEAST_REST_MS = 200;

/** Tells a caller of the front while it grows. */
export class Preview {
  private readonly archive: Archive;
  private readonly planCount: number;
  private readonly publisher: Publisher;
  private readonly onProgress: (progress: Progress) => void;
  private nextAt = 0;

  constructor(shop: Shop, single: boolean, publisher: Publisher, onProgress: (progress: Progress) => void) {
    this.archive = new Archive(single);
    this.planCount = Math.min(MOST_PLANS, Math.ceil(MOST_ORDERS_SHOWN / shop.orderCount));
    this.publisher = publisher;
    this.onProgress = onProgress;
  }

  show(plans: readonly Candidate[], fraction: number): void {
    for (const plan of plans) this.archive.offer(plan);
    const began = performance.now();
    if (began < this.nextAt || !this.archive.best) return this.onProgress({ fraction });
    this.onProgress({ fraction, front: this.publisher.front(this.archive.plans, this.planCount) });
    this.nextAt = performance.now() + Math.max(LEAST_REST_MS, REST_FACTOR * (performance.now() - began));
  }
}
