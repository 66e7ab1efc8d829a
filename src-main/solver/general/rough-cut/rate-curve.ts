import { firstIndex } from '#shared/first-index.ts';
import type { CapacityProfile } from '#shared/planning/needs.ts';
import type { Downtime } from '#shared/planning/working-time.ts';

/** Something that adds `rate` from the time `from` on, except in its pauses. */
export interface Source {
  from: number;
  pauses: Downtime;
  rate: number;
}

const UNLIMITED: CapacityProfile = { from: Float64Array.of(-Infinity), capacity: Float64Array.of(Infinity) };

/** How much some sources have given together since time 0. Together they never give more than `most`. */
export class RateCurve {
  private readonly times = [0];
  private readonly totals = [0];
  private readonly rates = [0];

  constructor(sources: Source[], most = UNLIMITED) {
    const changes = new Map<number, number>(Array.from(most.from, (time) => [Math.max(0, time), 0]));
    for (const { from, pauses, rate } of sources) {
      const change = (time: number, by: number) => changes.set(time, (changes.get(time) ?? 0) + by);
      change(from, rate);
      pauses.forEach((edge, at) => change(Math.max(from, edge), at % 2 === 0 ? -rate : rate));
    }
    changes.delete(Infinity);
    let [rate, period] = [0, 0];
    for (const time of Float64Array.from(changes.keys()).sort()) {
      rate += changes.get(time) ?? 0;
      while (most.from[period + 1] <= time) period++;
      this.totals.push(this.at(time, this.times.length - 1));
      this.times.push(time);
      this.rates.push(rate > 1e-9 ? Math.min(rate, most.capacity[period]) : 0);
    }
  }

  totalAt(time: number): number {
    if (time <= 0 || time === Infinity) return time;
    return this.at(time, firstIndex(this.times.length, (at) => this.times[at] > time) - 1);
  }

  /** The first time at which it has given `total`, or the last at which it gives anything. */
  timeOf(total: number): number {
    const { times, totals, rates } = this;
    const piece = Math.max(0, firstIndex(totals.length, (at) => totals[at] >= total) - 1);
    return times[piece] + (rates[piece] > 0 ? (total - totals[piece]) / rates[piece] : 0);
  }

  private at(time: number, piece: number): number {
    return this.totals[piece] + this.rates[piece] * (time - this.times[piece]);
  }
}
